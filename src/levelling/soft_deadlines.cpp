// A level without lateness is fixed at once, by hard deadlines. One whose least lateness is proven
// but positive stays *open*, since it may be possible to share that lateness among its dates in
// several ways. It then remains in the objective of the later searches, with a weight so large that
// it cannot get worse. A level whose lateness is not proven is fixed as it stands.
#include "levelling/soft_deadlines.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "levelling/lateness.hpp"
#include "objectives/objectives.hpp"
#include "plan/reach.hpp"
#include "solver/run.hpp"
#include "tightspan/check.hpp"

namespace tightspan::levelling {
namespace {

// Higher shares meet more dates of a hard plan, but leave less time to shorten its schedule.
/// The fraction of the effort for all searches on lateness together.
constexpr double share_for_lateness = 0.7;
/// The fraction of what is left of that for a level which is not the last.
constexpr double share_for_earlier_level = 0.6;
/// The same for choosing the shortest among the schedules of least lateness.
constexpr double share_for_ties = 0.4;
/// While the weights add up to no more than this, no objective can pass `max_objective`.
constexpr std::int64_t most_total_weight = max_objective / max_time;

constexpr std::string_view out_of_reach = "even without limits on resources";
constexpr std::string_view proven_clash = "with the resources at hand, unless other dates give way";
constexpr std::string_view not_found =
    "by any schedule found in the time; a longer search may help";

/// Requires a valid schedule.
Schedule in_activity_order(const Problem& problem, const Schedule& schedule) {
    std::unordered_map<std::string_view, const ScheduledActivity*> by_id;
    for (const ScheduledActivity& entry : schedule) by_id.emplace(entry.id, &entry);
    Schedule ordered;
    ordered.reserve(schedule.size());
    for (const Activity& activity : problem.activities) ordered.push_back(*by_id.at(activity.id));
    return ordered;
}

class DeadlineChooser {
public:
    DeadlineChooser(const plan::Layout& layout, const Schedule& earliest,
                    const SolveOptions& options, const core::Effort& effort)
        : layout_(layout),
          options_(options),
          effort_(effort),
          budget_(effort_for(with_share(options, effort, share_for_lateness))),
          choice_{layout.problem} {
        std::map<std::pair<plan::SoftDeadline::Kind, bool>, Level> levels;
        for (const plan::SoftDeadline& soft : layout.soft_deadlines) {
            const DueDate& date = dates_.emplace_back(soft, earliest);
            levels[{soft.kind, date.is_out_of_reach}].dates.push_back(dates_.size() - 1);
            choice_.reasons.push_back(date.is_out_of_reach ? out_of_reach : not_found);
        }
        for (auto& [rank, level] : levels) levels_.push_back(std::move(level));
        for (const ScheduledActivity& entry : earliest)
            least_makespan_ = std::max(least_makespan_, entry.end);
    }

    DeadlineChoice choose() && {
        if (levels_.empty()) return std::move(choice_);
        if (options_.start_from) {
            // The search for the makespan refuses an invalid schedule, and says what is wrong.
            if (!check(layout_.problem, *options_.start_from).passed()) return std::move(choice_);
            schedule_ = in_activity_order(layout_.problem, *options_.start_from);
        }
        for (Level& level : levels_) {
            if (!settle(level)) return std::move(choice_);
        }
        if (!open_.empty()) break_ties();
        fix_open_levels();
        note_clashes();
        choice_.schedule = std::move(schedule_);
        return std::move(choice_);
    }

private:
    struct Level {
        /// Positions in `dates_`.
        std::vector<std::size_t> dates;
        /// Whether its lateness is proven to be the least that the earlier levels allow.
        bool is_proven = false;
    };

    [[nodiscard]] Time lateness_of(const Level& level) const {
        Time total = 0;
        for (const std::size_t k : level.dates) total += dates_[k].lateness(schedule_);
        return total;
    }

    /// Returns false if no schedule was found.
    bool settle(Level& level) {
        if (schedule_.empty() || lateness_of(level) > 0) {
            if (!weights_with(level)) fix_open_levels();
            minimise(level);
            if (schedule_.empty()) return false;
        }
        if (lateness_of(level) == 0) {
            fix(level);
            return true;
        }
        open_.push_back(&level);
        if (!level.is_proven) fix_open_levels();
        return true;
    }

    void fix(const Level& level) {
        for (const std::size_t k : level.dates) {
            const Time end = dates_[k].time + dates_[k].lateness(schedule_);
            for (const ActivityId id : dates_[k].activities) {
                std::optional<Time>& deadline = choice_.problem.activities[id].deadline;
                deadline = std::min(deadline.value_or(max_time), end);
            }
        }
    }

    void fix_open_levels() {
        for (const Level* const level : std::exchange(open_, {})) fix(*level);
    }

    /// The weight of each open level, if `last` has weight 1: one period of it outweighs all the
    /// lateness of the later levels. Returns nothing if the weights would be too large.
    [[nodiscard]] std::optional<std::vector<std::int64_t>> weights_with(const Level& last) const {
        std::vector<std::int64_t> weights(open_.size());
        Time later = open_.empty() ? 0 : lateness_of(last);
        std::int64_t spare = most_total_weight - std::ssize(last.dates);
        for (std::size_t k = open_.size(); k-- > 0;) {
            weights[k] = later + 1;
            if (weights[k] > spare / std::ssize(open_[k]->dates)) return std::nullopt;
            spare -= weights[k] * std::ssize(open_[k]->dates);
            later += weights[k] * lateness_of(*open_[k]);
        }
        return weights;
    }

    /// Adds the open levels and `last` to the problem. Returns the proven part of the objective,
    /// which is that of the open levels.
    Time add_levels(LatenessProblem& problem, const Level& last) const {
        const std::vector<std::int64_t> weights =
            weights_with(last).value_or(std::vector<std::int64_t>());
        for (const std::size_t k : last.dates) problem.add(dates_[k], 1);
        Time proven = 0;
        for (std::size_t open = 0; open < weights.size(); ++open) {
            for (const std::size_t k : open_[open]->dates) problem.add(dates_[k], weights[open]);
            proven += weights[open] * lateness_of(*open_[open]);
        }
        return proven;
    }

    void minimise(Level& level) {
        LatenessProblem problem(choice_.problem);
        const Time proven = add_levels(problem, level);
        const bool is_last = &level == &levels_.back();
        level.is_proven = search(problem, proven, is_last ? 1 : share_for_earlier_level);
    }

    void break_ties() {
        const Level none;
        if (!weights_with(none)) return;
        LatenessProblem problem(choice_.problem);
        const Time proven = add_levels(problem, none);
        problem.break_ties_by_makespan();
        search(problem, proven, share_for_ties);
    }

    /// Improves `schedule_`, and returns whether its lateness is proven to be the least.
    bool search(const LatenessProblem& lateness, Time proven, double share) {
        SolveOptions own = with_share(for_side_problem(options_), budget_, share);
        own.proven_bound = proven;
        own.hint = options_.hint;
        if (!own.hint && choice_.has_new_schedule) own.hint = options_.start_from;
        if (!schedule_.empty()) own.start_from = lateness.with_milestones(schedule_);
        // The caller's progress is in terms of the makespan, on which nothing is known yet.
        own.on_progress = [&](const Progress& /*now*/) {
            if (options_.on_progress)
                options_.on_progress({effort_.seconds(), std::nullopt, least_makespan_});
        };
        const Problem& problem = lateness.problem();
        solver::Run run(problem, objectives::objective_of(problem), own);
        run.work(solver::methods().front().members);
        Result result = run.result(false);
        charge(effort_, result);
        charge(budget_, result);
        if (!result.objective) return false;
        schedule_ = lateness.without_milestones(std::move(result.schedule));
        choice_.has_new_schedule = true;
        return result.status == Status::optimal;
    }

    // If a level's lateness is least, then none of its dates can be met unless another date of this
    // or an earlier level is later than it is now.
    void note_clashes() {
        std::vector<std::pair<ActivityId, Time>> held;
        for (const Level& level : levels_) {
            for (const std::size_t k : level.dates) {
                for (const ActivityId id : dates_[k].activities)
                    held.emplace_back(id, dates_[k].time + dates_[k].lateness(schedule_));
            }
            if (!level.is_proven || lateness_of(level) == 0 ||
                !plan::axis_hides_no_schedule(layout_, held))
                continue;
            for (const std::size_t k : level.dates) {
                if (!dates_[k].is_out_of_reach) choice_.reasons[k] = proven_clash;
            }
        }
    }

    const plan::Layout& layout_;
    const SolveOptions& options_;
    const core::Effort& effort_;
    /// The part of `effort_` that the searches on lateness may use.
    core::Effort budget_;
    DeadlineChoice choice_;
    std::vector<DueDate> dates_;
    std::vector<Level> levels_;
    std::vector<const Level*> open_;
    Time least_makespan_ = 0;
    /// The best schedule so far. It is empty until there is one.
    Schedule schedule_;
};

}  // namespace

DeadlineChoice choose_soft_deadlines(const plan::Layout& layout, const Schedule& earliest,
                                     const SolveOptions& options, const core::Effort& effort) {
    return DeadlineChooser(layout, earliest, options, effort).choose();
}

}  // namespace tightspan::levelling
