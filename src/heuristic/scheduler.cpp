#include "heuristic/scheduler.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace tightspan::heuristic {
namespace {

using presolve::end_of_time;

/// Counting sort pays while there are at most this many times for each task.
constexpr int most_times_per_task = 16;

int steps_per_task(const Instance& instance, ProfileKind kind) {
    const int arcs = static_cast<int>(instance.arcs.size()) / std::max(instance.size(), 1);
    return arcs + (kind == ProfileKind::vector ? 50 : 250);
}

}  // namespace

Scheduler::Scheduler(const Instance& instance, const presolve::Graph& graph, ProfileKind kind)
    : instance_(instance),
      forward_(instance, graph, Direction::forward),
      backward_(instance, graph, Direction::backward),
      forward_decoder_(make_decoder(instance, forward_, Direction::forward, kind)),
      backward_decoder_(make_decoder(instance, backward_, Direction::backward, kind)),
      release_(instance.size()),
      backward_release_(instance.size()),
      steps_per_task_(steps_per_task(instance, kind)),
      keys_(instance.size()) {
    std::ranges::transform(instance.tasks, release_.begin(), &presolve::Task::release);
}

Candidate Scheduler::list_by(std::vector<int> modes, std::span<const Tick> priority) {
    const int size = instance_.size();
    Candidate candidate{
        {}, {std::vector<Tick>(size), std::move(modes)}, std::vector<Tick>(size + 1), {}};
    const presolve::Solution& solution = candidate.solution;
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

Tick Scheduler::run(Decoder& decoder, Candidate& candidate, std::span<const Tick> release) {
    steps_ += steps_per_task_ * (std::ssize(candidate.order) + 2);
    return decoder.decode(candidate, release);
}

void Scheduler::decode(Candidate& candidate) {
    const Tick makespan = run(*forward_decoder_, candidate, release_);
    candidate.fitness = {0, {makespan, makespan}};
}

void Scheduler::justify(Candidate& candidate) {
    decode(candidate);
    turn_round(candidate, Direction::backward, candidate.fitness.score.makespan);
    const Tick makespan = run(*backward_decoder_, candidate, backward_release_);
    candidate.fitness = {0, {makespan, makespan}};
    turn_round(candidate, Direction::forward, makespan);
}

// Lists the tasks by decreasing end. The sort is stable, and so keeps to the arcs on ties.
void Scheduler::turn_round(Candidate& candidate, Direction next, Tick makespan) {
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
    sorted_.resize(order.size());
    if (makespan <= most_times_per_task * std::ssize(order)) {
        counts_.assign(makespan + 2, 0);
        for (const int task : order) ++counts_[keys_[task] + 1];
        std::partial_sum(counts_.begin(), counts_.end(), counts_.begin());
        for (const int task : order) sorted_[counts_[keys_[task]]++] = task;
    } else {
        packed_.clear();
        for (const int task : order) {
            packed_.push_back(static_cast<std::uint64_t>(keys_[task]) << 32 | packed_.size());
        }
        std::ranges::sort(packed_);
        std::ranges::transform(packed_, sorted_.begin(), [&](std::uint64_t entry) {
            return order[static_cast<std::uint32_t>(entry)];
        });
    }
    order.swap(sorted_);
}

}  // namespace tightspan::heuristic
