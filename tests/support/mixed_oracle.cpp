// The search lists every execution of each activity that ends within a window of time: its mode,
// its team and its pieces. It then decides one activity after another, and strikes from the other
// lists what no longer fits or cannot beat the best schedule. The window widens until it holds an
// optimal schedule for certain.
#include "support/mixed_oracle.hpp"

#include <algorithm>
#include <set>

namespace tightspan::testing::mixed {
namespace {

Time last_date(const Problem& problem) {
    Time date = 0;
    for (const Activity& each : problem.activities)
        date = std::max({date, each.release, each.due.value_or(0), each.baseline.value_or(0)});
    for (const Project& project : problem.projects) date = std::max(date, project.release);
    for (const Resource& resource : problem.resources) {
        for (const CapacityStep step : resource.steps) date = std::max(date, step.from);
    }
    for (const Calendar& calendar : problem.calendars) {
        for (const Break pause : calendar.breaks) date = std::max(date, pause.to);
    }
    for (const Store& store : problem.stores) {
        for (const Delivery delivery : store.deliveries) date = std::max(date, delivery.time);
    }
    return date;
}

Time longest_setup(const Problem& problem) {
    Time longest = 0;
    for (const Resource& resource : problem.resources) {
        for (const FamilySetup& each : resource.sequence.family_setups)
            longest = std::max(longest, each.time);
        for (const PairSetup each : resource.sequence.pair_setups)
            longest = std::max(longest, each.time);
    }
    return longest;
}

/// A time by which some optimal schedule ends. After the last date, a period can be cut out of a
/// schedule at no cost unless work, a setup or a lag needs it. Of the work of an activity that
/// stretches without limit, only the least is needed, or one period.
Time sufficient_window(const Problem& problem, const Definitions& definitions) {
    Time window = last_date(problem) + 1;
    Time last_deadline = 0;
    for (ActivityId id = 0; id < std::ssize(problem.activities); ++id) {
        const Activity& activity = problem.activities[id];
        Time work = 1;
        for (const Staffing& each : definitions.staffings(id))
            work = std::max(work, each.most_work == last_time ? each.least_work : each.most_work);
        window += work + longest_setup(problem) *
                             (activity.splitting ? activity.splitting->most_pieces : 1);
        last_deadline = std::max(last_deadline, activity.deadline.value_or(max_time));
    }
    for (const Link& link : problem.links)
        window += std::max<Time>({0, link.min_lag, -link.max_lag.value_or(0)});
    return std::min(window, last_deadline);
}

class Search {
public:
    Search(const Problem& problem, std::int64_t most_steps)
        : problem_(problem),
          definitions_(problem),
          most_steps_(most_steps),
          decided_(problem.activities.size()) {
        for (std::size_t level = 0; level < definitions_.levels().size(); ++level) {
            for (const ObjectiveTerm term : definitions_.levels()[level])
                makespan_weights_.at(level) += term.kind == TermKind::makespan ? term.weight : 0;
        }
    }

    Answer run() && {
        const Time enough = sufficient_window(problem_, definitions_);
        for (ActivityId id = 0; id < std::ssize(decided_); ++id) {
            if (definitions_.staffings(id).empty() && !definitions_.omission(id)) return {true};
        }
        const bool makespan_leads = definitions_.levels().front() == ObjectiveLevel{{}};
        for (Time window = 4; steps_ <= most_steps_; window += window / 2) {
            window_ = std::min({window, enough, last_time});
            search_window();
            if (window_ == enough || (best_ && makespan_leads))
                return {steps_ <= most_steps_, std::move(best_)};
            if (window_ == last_time) break;
        }
        return {false, std::move(best_)};
    }

private:
    /// For each undecided activity, the executions that are left to it.
    using Choices = std::vector<std::vector<const Execution*>>;

    void search_window() {
        executions_.assign(decided_.size(), {});
        Choices choices(decided_.size());
        for (ActivityId id = 0; id < std::ssize(decided_); ++id) {
            list_executions(id);
            if (executions_[id].empty()) return;
            for (const Execution& each : executions_[id]) choices[id].push_back(&each);
            std::ranges::stable_sort(choices[id], {},
                                     [&](const Execution* each) { return with({}, 0, *each); });
        }
        extend(choices);
    }

    void list_executions(ActivityId id) {
        if (const auto omission = definitions_.omission(id)) executions_[id].push_back(*omission);
        std::set<std::pair<int, std::vector<Amount>>> seen;
        std::vector<Piece> pieces;
        for (const Staffing& staffing : definitions_.staffings(id)) {
            // It makes no difference which member of a team fills which place.
            if (!seen.emplace(staffing.mode, staffing.use).second) continue;
            for (Time time = 0; time <= window_ && staffing.least_work == 0; ++time)
                offer(id, staffing, {{Piece{time, time}}});
            add_pieces(id, staffing, pieces, 0);
        }
    }

    void offer(ActivityId id, const Staffing& staffing, std::span<const Piece> pieces) {
        const std::optional<Execution> own = definitions_.execution(id, staffing, pieces);
        if (own && definitions_.fits(id, *own, decided_)) executions_[id].push_back(*own);
    }

    /// Pieces that touch are left out, since one longer piece does all that they do.
    void add_pieces(ActivityId id, const Staffing& staffing, std::vector<Piece>& pieces,
                    Time work_before) {
        const std::optional<Splitting>& splitting = problem_.activities[id].splitting;
        if (std::ssize(pieces) == (splitting ? splitting->most_pieces : 1)) return;
        const auto is_open = [&](Time period) { return (staffing.open >> period & 1) != 0; };
        for (Time start = pieces.empty() ? 0 : pieces.back().end + 1; start < window_; ++start) {
            Time work = work_before;
            for (Time end = start + 1; is_open(start) && end <= window_; ++end) {
                if (!is_open(end - 1)) continue;
                if (++work > staffing.most_work || ++steps_ > most_steps_) break;
                pieces.push_back({start, end});
                if (work >= staffing.least_work) offer(id, staffing, pieces);
                if (work < staffing.most_work) add_pieces(id, staffing, pieces, work);
                pieces.pop_back();
            }
        }
    }

    /// A lower bound on the costs once `own` has joined executions with these costs and makespan.
    [[nodiscard]] Costs with(Costs costs, Time makespan, const Execution& own) const {
        for (std::size_t level = 0; level < costs.size(); ++level) {
            costs[level] +=
                own.costs[level] + makespan_weights_[level] * std::max<Time>(own.end - makespan, 0);
        }
        return costs;
    }

    [[nodiscard]] bool beats_best(const Costs& costs) const {
        return !best_ || costs < best_->costs;
    }

    /// No execution in the list is cheaper than this at any level, or ends sooner.
    static Execution ideal_of(const std::vector<const Execution*>& list) {
        Execution ideal = *list.front();
        for (const Execution* const each : list) {
            ideal.end = std::min(ideal.end, each->end);
            for (std::size_t level = 0; level < ideal.costs.size(); ++level)
                ideal.costs[level] = std::min(ideal.costs[level], each->costs[level]);
        }
        return ideal;
    }

    void extend(const Choices& choices) {
        Costs least = definitions_.costs(decided_);
        if (++steps_ > most_steps_ || !beats_best(least)) return;
        Time makespan = 0;
        for (const Execution* const each : decided_)
            makespan = std::max(makespan, each == nullptr ? 0 : each->end);
        Choices left;
        std::optional<ActivityId> next;
        for (ActivityId id = 0; id < std::ssize(decided_); ++id) {
            if (decided_[id] != nullptr) continue;
            left.resize(decided_.size());
            steps_ += std::ssize(choices[id]);
            for (const Execution* const each : choices[id]) {
                if (beats_best(with(least, makespan, *each)) &&
                    definitions_.fits(id, *each, decided_))
                    left[id].push_back(each);
            }
            if (left[id].empty()) return;
            const Execution ideal = ideal_of(left[id]);
            least = with(least, makespan, ideal);
            makespan = std::max(makespan, ideal.end);
            if (!next || left[id].size() < left[*next].size()) next = id;
        }
        if (!next) {
            if (definitions_.completes(decided_))
                best_ = {least, definitions_.schedule_of(decided_)};
            return;
        }
        for (const Execution* const each : left[*next]) {
            if (!beats_best(least)) break;
            decided_[*next] = each;
            extend(left);
        }
        decided_[*next] = nullptr;
    }

    const Problem& problem_;
    Definitions definitions_;
    std::int64_t most_steps_;
    Costs makespan_weights_{};
    Time window_ = 0;
    std::vector<std::vector<Execution>> executions_;
    Executions decided_;
    std::optional<Best> best_;
    std::int64_t steps_ = 0;
};

}  // namespace

Answer search_exhaustively(const Problem& problem, std::int64_t most_steps) {
    return Search(problem, most_steps).run();
}

}  // namespace tightspan::testing::mixed
