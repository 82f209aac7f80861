#include "decoders/scheduler.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace tightspan::decoders {
namespace {

using core::end_of_time;

bool is_reversible(const Instance& instance, const Network& network) {
    const auto is_free = [](const core::Task& task) {
        return task.release == 0 && task.deadline == end_of_time;
    };
    const auto is_constant = [](const core::Renewable& resource) {
        return resource.steps.size() == 1;
    };
    return instance.has({core::Trait::reversible}) && network.lagged.empty() &&
           network.unenforced.empty() && std::ranges::all_of(instance.tasks, is_free) &&
           std::ranges::all_of(instance.renewables, is_constant);
}

std::vector<const core::Rule*> used_rules(const Instance& instance) {
    std::vector<const core::Rule*> used(instance.rules.begin(), instance.rules.end());
    std::erase_if(used, [&](const core::Rule* rule) { return !rule->is_used(instance); });
    return used;
}

/// Null unless a rule has a decoder of its own.
core::Rule::DecoderMaker special_decoder(std::span<const core::Rule* const> rules) {
    core::Rule::DecoderMaker last = nullptr;
    for (const core::Rule* const rule : rules) {
        if (rule->decoder() != nullptr) last = rule->decoder();
    }
    return last;
}

int steps_per_task(const Instance& instance, ProfileKind kind) {
    return static_cast<int>(instance.arcs.size()) / std::max(instance.size(), 1) +
           steps_to_place(kind);
}

/// The first time after which a deadline, a due date or the end of a project can matter.
Tick first_date(const Instance& instance) {
    Tick first = instance.projects.empty() ? end_of_time : 0;
    for (const core::Task& task : instance.tasks)
        first = std::min({first, task.deadline, task.due});
    return first;
}

}  // namespace

Scheduler::Scheduler(const Instance& instance, const core::Graph& graph, ProfileKind kind)
    : Scheduler(instance, graph, kind, Margin::around(instance, Direction::forward),
                Margin::around(instance, Direction::backward), /*is_whole=*/true) {}

Scheduler::Scheduler(const Instance& instance, const Margin& before, const Margin& after)
    : Scheduler(instance, core::Graph(instance), usable_profiles(instance).front(), before, after,
                /*is_whole=*/false) {
    forward_fitter_.emplace(instance, after);
    backward_fitter_.emplace(instance, before);
}

Scheduler::Scheduler(const Instance& instance, const core::Graph& graph, ProfileKind kind,
                     const Margin& before, const Margin& after, bool is_whole)
    : instance_(instance),
      rules_(used_rules(instance)),
      forward_(instance, graph, Direction::forward),
      backward_(instance, graph, Direction::backward),
      is_reversible_(is_reversible(instance, forward_)),
      has_modes_(instance.has_modes()),
      release_(before.distances),
      backward_release_(after.distances),
      first_date_(first_date(instance)),
      keys_(instance.size()) {
    const core::Rule::DecoderMaker special = special_decoder(rules_);
    const Breaks breaks = instance.calendars.empty() ? Breaks::ignored : Breaks::observed;
    forward_decoder_ = special == nullptr
                           ? make_decoder(instance, forward_, before.capacities, kind, breaks)
                           : special(instance, forward_);
    // The backward pass only reorders the list, so it may ignore a rule that has its own decoder.
    // It then ignores calendars and capacity steps too, which such a rule may let a task work
    // around.
    mirrors_dates_ = is_whole && special == nullptr && !is_reversible_;
    backward_decoder_ =
        mirrors_dates_ ? make_decoder(instance, backward_, before.capacities, kind, breaks)
                       : make_decoder(instance, backward_, after.capacities, kind, Breaks::ignored);
    steps_per_task_ = steps_per_task(instance, special == nullptr ? kind : ProfileKind::steps);
}

Candidate Scheduler::list_by(std::vector<int> modes, std::span<const Tick> priority) {
    const int size = instance_.size();
    Candidate candidate{{},
                        {std::vector<Tick>(size), std::move(modes)},
                        std::vector<Tick>(size + 1),
                        end_of_time,
                        {}};
    const core::Solution& solution = candidate.solution;
    using Entry = std::pair<Tick, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> eligible;
    std::vector<int> waits(size);
    for (int task = 0; task < size; ++task) {
        if (!solution.runs(task)) continue;
        forward_.for_each_predecessor(
            task, [&](int other) { waits[task] += solution.runs(other) ? 1 : 0; });
        if (waits[task] == 0) eligible.emplace(priority[task], task);
    }
    while (!eligible.empty()) {
        const int task = eligible.top().second;
        eligible.pop();
        candidate.order.push_back(task);
        backward_.for_each_predecessor(task, [&](int next) {
            if (solution.runs(next) && --waits[next] == 0) eligible.emplace(priority[next], next);
        });
    }
    steps_ += 2 * steps_per_task_ * std::ssize(candidate.order);
    return candidate;
}

Tick Scheduler::run(Direction direction, Candidate& candidate, std::span<const Tick> release,
                    ModeChooser* chooser) {
    steps_ += steps_per_task_ * (std::ssize(candidate.order) + 2);
    const bool is_forward = direction == Direction::forward;
    Decoder& decoder = is_forward ? *forward_decoder_ : *backward_decoder_;
    const Tick makespan = chooser == nullptr ? decoder.decode(candidate, release)
                                             : decoder.decode(candidate, release, *chooser);
    steps_ += decoder.take_steps();
    std::optional<MarginFitter>& fitter = is_forward ? forward_fitter_ : backward_fitter_;
    return fitter && makespan < end_of_time ? fitter->length(candidate, makespan) : makespan;
}

void Scheduler::decode(Candidate& candidate, ModeChooser* chooser) {
    decode(candidate, release_, chooser);
}

void Scheduler::decode_from(Candidate& candidate, std::span<const Tick> not_before) {
    chosen_release_.resize(release_.size());
    std::ranges::transform(release_, not_before, chosen_release_.begin(), std::ranges::max);
    decode(candidate, chosen_release_, nullptr);
}

void Scheduler::decode(Candidate& candidate, std::span<const Tick> release, ModeChooser* chooser) {
    const Tick makespan = run(Direction::forward, candidate, release, chooser);
    rate(candidate, makespan, makespan < end_of_time ? violation_of_lags(candidate) : 0);
}

std::int64_t Scheduler::violation_of_lags(const Candidate& candidate) const {
    const core::Solution& solution = candidate.solution;

    std::int64_t total = 0;
    for (const core::Arc& arc : forward_.unenforced) {
        if (!solution.runs(arc.from) || !solution.runs(arc.to)) continue;
        const Tick lack = arc.after(candidate.time_of(arc.from, arc.from_point)) -
                          candidate.time_of(arc.to, arc.to_point);
        total += std::max(lack, 0);
    }
    return total;
}

void Scheduler::rate(Candidate& candidate, Tick makespan, std::int64_t violation) const {
    Fitness& fitness = candidate.fitness;
    candidate.makespan = makespan;
    if (makespan == end_of_time) {
        fitness = {INT64_MAX, {}};
        return;
    }
    for (const core::Rule* const rule : rules_)
        violation += rule->violation(instance_, candidate.solution);
    if (!is_reversible_ && makespan > first_date_) {
        for (const int task : candidate.order)
            violation += std::max(candidate.end[task] - instance_.tasks[task].deadline, 0);
    }
    fitness.violation = violation;
    instance_.objective.evaluate(instance_, candidate.solution, makespan, fitness.score);
    fitness.sum_of_ends =
        has_modes_ ? std::reduce(candidate.end.begin(), candidate.end.end(), std::int64_t{0}) : 0;
}

void Scheduler::justify(Candidate& candidate, ModeChooser* chooser) {
    decode(candidate, chooser);
    if (candidate.makespan == end_of_time) return;
    if (!is_reversible_) {
        unjustified_ = candidate;
        if (!forward_fitter_) mirror_deadlines(candidate);
        if (mirrors_dates_) backward_decoder_->mirror_about(candidate.makespan);
    }
    reverse_list(candidate, Direction::backward, candidate.makespan);
    const Tick makespan = run(Direction::backward, candidate, backward_release_, chooser);
    if (makespan < end_of_time) reverse_list(candidate, Direction::forward, makespan);
    if (is_reversible_) {
        rate(candidate, makespan, 0);
        return;
    }
    if (makespan < end_of_time) decode(candidate, chooser);
    if (makespan == end_of_time || candidate.fitness > unjustified_.fitness)
        std::swap(candidate, unjustified_);
}

void Scheduler::justify_anchored(Candidate& candidate, const core::Solution& schedule) {
    for (const int task : candidate.order) {
        candidate.solution.start[task] = schedule.start[task];
        candidate.end[task] = schedule.end(instance_, task);
    }
    Tick makespan = run_anchored(Direction::forward, candidate);
    for (const Direction direction : {Direction::backward, Direction::forward}) {
        if (makespan == end_of_time) break;
        if (direction == Direction::backward) {
            candidate.makespan = makespan;
            mirror_deadlines(candidate);
            if (mirrors_dates_) backward_decoder_->mirror_about(makespan);
        }
        std::ranges::reverse(candidate.order);
        for (const int task : candidate.order) {
            Tick& start = candidate.solution.start[task];
            start = makespan - std::exchange(candidate.end[task], makespan - start);
        }
        makespan = run_anchored(direction, candidate);
    }
    // The list no longer enforces any arc.
    std::int64_t violation = 0;
    for (const core::Arc& arc : instance_.arcs)
        violation += makespan < end_of_time ? shortfall_of(instance_, candidate.solution, arc) : 0;
    rate(candidate, makespan, violation);
}

// Requires a candidate whose times count in this direction. Its list is sorted by those times
// alone, since only then is every task sure to find its old place free.
Tick Scheduler::run_anchored(Direction direction, Candidate& candidate) {
    const core::Solution& solution = candidate.solution;
    const auto [least, most] = std::ranges::minmax(solution.start);
    sorter_.sort(candidate.order, solution.start, least, most);
    for (int place = 0; const int task : candidate.order) keys_[task] = place++;
    chosen_release_ = direction == Direction::forward ? release_ : backward_release_;
    for (const auto* arcs : {&network(direction).unenforced, &network(direction).lagged}) {
        for (const core::Arc& arc : *arcs) {
            if (!solution.runs(arc.from) || !solution.runs(arc.to) ||
                keys_[arc.from] < keys_[arc.to])
                continue;
            const std::int64_t slack = std::int64_t{candidate.time_of(arc.to, arc.to_point)} -
                                       candidate.time_of(arc.from, arc.from_point) - arc.lag;
            chosen_release_[arc.to] =
                std::max(chosen_release_[arc.to], core::clamped(solution.start[arc.to] - slack));
        }
    }
    return run(direction, candidate, chosen_release_, nullptr);
}

// Sets the release dates of the backward pass, so that no task is shifted past its deadline, past
// the current end of its project, or further past its due date.
void Scheduler::mirror_deadlines(const Candidate& candidate) {
    if (candidate.makespan <= first_date_) {
        std::ranges::fill(backward_release_, 0);
        return;
    }
    const std::vector<Tick> ends = project_ends(instance_, candidate.solution);
    for (const int id : candidate.order) {
        const core::Task& task = instance_.tasks[id];
        const Tick latest = task.project == core::no_project
                                ? task.deadline
                                : std::min(task.deadline, ends[task.project]);
        const Tick unpunished = std::max(task.due, candidate.end[id]);
        backward_release_[id] = std::max(candidate.makespan - std::min(latest, unpunished), 0);
    }
}

// Reorders the list by decreasing end, for a pass in the other direction. The sort is stable, so
// tasks with equal ends still respect the arcs.
void Scheduler::reverse_list(Candidate& candidate, Direction next, Tick makespan) {
    std::vector<int>& order = candidate.order;
    std::ranges::reverse(order);
    for (int task = 0; task < instance_.size(); ++task)
        keys_[task] = makespan - candidate.end[task];
    if (!forward_.lagged.empty()) {
        for (const int task : order) {
            network(next).for_each_predecessor(task, [&](int other) {
                if (candidate.solution.runs(other))
                    keys_[task] = std::max(keys_[task], keys_[other]);
            });
        }
    }
    sorter_.sort(order, keys_, 0, makespan);
}

}  // namespace tightspan::decoders
