#include "workers/hint.hpp"

#include <algorithm>
#include <unordered_map>

#include "cp/model.hpp"
#include "decoders/scheduler.hpp"
#include "decoders/timing.hpp"
#include "rules/selection/selector.hpp"
#include "tightspan/error.hpp"
#include "workers/timing_search.hpp"
#include "workers/track_record.hpp"

namespace tightspan::workers {
namespace {

/// After this many conflicts without an answer, the engine gives up the later half of the
/// assumptions.
constexpr int conflicts_per_repair = 300;

/// 0 for a task without a hint.
Tick start_in_ticks(const Instance& instance, const Hint& hint, int task) {
    return static_cast<Tick>(
        std::clamp<Time>(hint.starts[task].value_or(0) / instance.tick, 0, instance.horizon));
}

std::vector<int> modes_for(const SharedState& shared, const Hint& hint) {
    const Instance& instance = shared.instance;
    std::vector<int> modes = shared.presolved.first_modes;
    for (int id = 0; id < instance.size(); ++id) {
        const bool is_left_out = instance.tasks[id].optional && !hint.starts[id];
        modes[id] = is_left_out ? core::absent : hint.modes[id].value_or(modes[id]);
    }
    core::Random random(0);
    if (rules::Selector selector(instance, random); selector.has_choices()) {
        const auto is_met = [&](const core::Rule* rule) {
            return rule->violation(instance, {std::vector<Tick>(modes.size()), modes}) == 0;
        };
        if (!std::ranges::all_of(instance.rules, is_met)) selector.reselect(modes, 0);
    }
    return modes;
}

/// A task without a hint is listed just in time for its successors, or else last.
std::vector<Tick> priorities_for(const Instance& instance, const core::Graph& graph,
                                 const Hint& hint) {
    std::vector<Tick> priority(instance.size(), core::end_of_time);
    for (auto task = graph.order().rbegin(); task != graph.order().rend(); ++task) {
        Tick& own = priority[*task];
        own = core::clamped((instance.tasks[*task].deadline - instance.tasks[*task].shortest()) *
                            instance.tick);
        for (const int position : graph.arcs_from(*task)) {
            const core::Arc& arc = instance.arcs[position];
            own = std::min(own, core::clamped(priority[arc.to] -
                                              instance.least_distance(arc) * instance.tick));
        }
        own = hint.starts[*task].value_or(own);
    }
    return priority;
}

class HintRepair final : public Worker {
public:
    HintRepair(SharedState& shared, Hint hint) : shared_(shared), hint_(std::move(hint)) {}

    void run(core::Effort& effort) override {
        if (!model_) begin(effort);
        cp::Search& search = model_->search();
        while (!is_done_ && !effort.exhausted()) {
            const cp::Outcome outcome = search.solve(assumptions_, effort, conflict_limit_);
            if (outcome == cp::Outcome::undecided && search.conflicts() < conflict_limit_) continue;
            conflict_limit_ = search.conflicts() + conflicts_per_repair;
            if (outcome == cp::Outcome::solved) shared_.board.offer(model_->solution());
            is_done_ = outcome == cp::Outcome::solved || assumptions_.empty() ||
                       model_->engine().refuted();
            if (is_done_) break;
            if (outcome == cp::Outcome::refuted) {
                std::erase(assumptions_, search.core().front());
            } else {
                assumptions_.resize(assumptions_.size() / 2);
            }
        }
        if (is_done_) model_.reset();
        record_.end_turn(effort);
    }

    [[nodiscard]] double share_factor() const override {
        return is_done_ ? 0 : record_.share_factor();
    }

private:
    /// The assumptions come in the order of the hinted starts, so the earlier tasks stay put.
    void begin(core::Effort& effort) {
        model_.emplace(shared_.instance, Score{}, shared_.parameters, effort);
        std::vector<int> hinted;
        for (int task = 0; task < shared_.instance.size(); ++task) {
            if (hint_.starts[task]) hinted.push_back(task);
        }
        std::ranges::stable_sort(hinted, {}, [&](int task) { return hint_.starts[task]; });
        for (const int task : hinted) {
            const cp::TaskVariables& variables = model_->variables()[task];
            const Tick start = start_in_ticks(shared_.instance, hint_, task);
            if (const std::optional<int> mode = hint_.modes[task])
                assumptions_.push_back(variables.modes[*mode]);
            assumptions_.push_back(variables.start.at_least(start));
            assumptions_.push_back(variables.start.at_most(start));
        }
    }

    SharedState& shared_;
    Hint hint_;
    std::optional<cp::Model> model_;
    std::vector<cp::Lit> assumptions_;
    std::int64_t conflict_limit_ = conflicts_per_repair;
    bool is_done_ = false;
    TrackRecord record_{{.patience = 1e9, .least_factor = 0.05}};
};

}  // namespace

Hint read_hint(const SharedState& shared, const Schedule& schedule) {
    const Instance& instance = shared.instance;
    std::unordered_map<std::string_view, int> task_of;
    for (int task = 0; task < instance.size(); ++task)
        task_of[shared.problem.activities[task].id] = task;
    Hint hint{std::vector<std::optional<Tick>>(instance.size()),
              std::vector<std::optional<int>>(instance.size())};
    // Positions in `Activity::modes`.
    std::vector<int> originals(instance.size(), -1);
    bool knows_any = schedule.empty();
    for (const ScheduledActivity& entry : schedule) {
        const auto found = task_of.find(entry.id);
        if (found == task_of.end()) continue;
        knows_any = true;
        const int task = found->second;
        hint.starts[task] = core::clamped(entry.start);
        originals[task] = std::max(entry.mode, 0) - 1;
    }
    for (const auto& [task, removed, better] : shared.presolved.dominated_modes) {
        if (originals[task] == removed) originals[task] = better;
    }
    for (int task = 0; task < instance.size(); ++task) {
        const auto& modes = instance.tasks[task].modes;
        const auto mode = std::ranges::find(modes, originals[task], &core::TaskMode::original);
        if (mode != modes.end()) hint.modes[task] = static_cast<int>(mode - modes.begin());
        if (modes.empty()) hint.starts[task].reset();
    }
    if (!knows_any)
        throw InputError("the hint names no activity of this problem; its first is " +
                         schedule.front().id);
    return hint;
}

bool repair_by_decoding(SharedState& shared, const Hint& hint) {
    const Instance& instance = shared.instance;
    if (!instance.has({core::Trait::decodable})) return false;
    const core::Graph graph(instance);
    decoders::Scheduler scheduler(instance, graph, decoders::usable_profiles(instance).front());
    scheduler.stop_with(shared.run);
    const decoders::Candidate list =
        scheduler.list_by(modes_for(shared, hint), priorities_for(instance, graph, hint));
    std::vector<Tick> starts(instance.size());
    bool is_repaired = false;
    // The schedule that keeps the starts comes first, so that it stays unless the other is better.
    for (const bool keeps_starts : {true, false}) {
        for (int task = 0; task < instance.size(); ++task)
            starts[task] = keeps_starts ? start_in_ticks(instance, hint, task) : 0;
        decoders::Candidate candidate = list;
        scheduler.decode_from(candidate, starts);
        if (candidate.fitness.violation > 0) continue;
        core::Incumbent repaired{std::move(candidate.solution), std::move(candidate.fitness.score)};
        core::Effort effort = shared.run.turn();
        if (timing_search.can_take(instance)) decoders::optimise_timing(instance, repaired, effort);
        shared.board.offer(std::move(repaired.solution));
        is_repaired = true;
    }
    return is_repaired;
}

std::unique_ptr<Worker> make_hint_repair(SharedState& shared, Hint hint) {
    return std::make_unique<HintRepair>(shared, std::move(hint));
}

}  // namespace tightspan::workers
