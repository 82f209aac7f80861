#include "rules/sequences/turns.hpp"

#include <algorithm>

namespace tightspan::rules {
namespace {

constexpr int steps_per_searched_task = 40;

}  // namespace

Turns::Turns(const core::Instance& instance, const decoders::Network& network)
    : sequencing_(*instance.sequencing),
      network_(network),
      operations_(instance.size()),
      leaders_(instance.size()),
      followers_(instance.size()),
      rankings_(sequencing_.orders.size()),
      is_placed_(instance.size()),
      refused_at_(instance.size()),
      entered_(instance.size()),
      left_(instance.size()) {
    for (int k = 0; k < std::ssize(sequencing_.machines); ++k) {
        const core::Machine& machine = sequencing_.machines[k];
        for (const auto& [first, second] : machine.successions) {
            leaders_[machine.users[second]].push_back(machine.users[first]);
            followers_[machine.users[first]].push_back({k, machine.users[second]});
        }
    }
    for (int k = 0; k < std::ssize(sequencing_.orders); ++k) {
        const core::CommonOrder& order = sequencing_.orders[k];
        for (int column = 0; column < std::ssize(order.machines); ++column) {
            for (int job = 0; job < order.job_count; ++job) {
                if (const int task = task_of({k, column, job}); task != nobody)
                    operations_[task].push_back({k, column, job});
            }
        }
    }
}

void Turns::clear(const core::Solution& solution) {
    solution_ = &solution;
    reserved_for_.assign(sequencing_.machines.size(), nobody);
    is_placed_.assign(is_placed_.size(), false);
    progress_ = 0;
    std::ranges::fill(refused_at_, -1);
    for (std::size_t k = 0; k < rankings_.size(); ++k) {
        rankings_[k].jobs.clear();
        rankings_[k].ranks.assign(sequencing_.orders[k].job_count, nobody);
    }
}

int Turns::task_of(Operation operation) const {
    const core::CommonOrder& order = sequencing_.orders[operation.order];
    const int user = order.users[operation.column][operation.job];
    return user == core::Machine::no_user
               ? nobody
               : sequencing_.machines[order.machines[operation.column]].users[user];
}

int Turns::follower_on(int machine, int task) const {
    for (const Follower follower : followers_[task]) {
        if (follower.machine == machine && is_pending(follower.task)) return follower.task;
    }
    return nobody;
}

void Turns::list_earlier(int task, std::vector<int>& earlier) const {
    // Whoever waits for `first` also waits for those that follow it directly. Successions in a
    // circle cannot be met, and only the count ends the walk along them.
    const auto wait_for_run = [&](int machine, int first) {
        std::size_t left = sequencing_.machines[machine].successions.size();
        for (int other = first; other != nobody && other != task;
             other = left-- > 0 ? follower_on(machine, other) : nobody) {
            if (is_pending(other)) earlier.push_back(other);
        }
    };
    for (const int leader : leaders_[task]) {
        if (is_pending(leader)) earlier.push_back(leader);
    }
    for (const core::Sequencing::Seat seat : sequencing_.seats[task])
        wait_for_run(seat.machine, reserved_for_[seat.machine]);
    for (const auto [order, column, job] : operations_[task]) {
        const Ranking& ranking = rankings_[order];
        int rank = ranking.ranks[job] == nobody ? static_cast<int>(ranking.jobs.size())
                                                : ranking.ranks[job];
        while (rank-- > 0) {
            const int before = task_of({order, column, ranking.jobs[rank]});
            if (before == nobody || !solution_->runs(before)) continue;
            if (!is_placed_[before])
                wait_for_run(sequencing_.orders[order].machines[column], before);
            break;
        }
    }
}

bool Turns::must_wait(int task) {
    if (sequencing_.seats[task].empty()) return false;
    if (refused_at_[task] == progress_) return true;
    stack_.clear();
    list_earlier(task, stack_);
    if (stack_.empty() && (!is_ordered(task) || !closes_circle(task))) return false;
    refused_at_[task] = progress_;
    return true;
}

// Without `held`, the task counts as holding every machine that it can.
bool Turns::commit(int task, const std::span<const core::Use>* held) {
    is_placed_[task] = true;
    roots_.clear();
    newly_ranked_.clear();
    for (const auto [machine, user] : sequencing_.seats[task]) {
        const bool holds = held == nullptr ||
                           std::ranges::binary_search(*held, sequencing_.machines[machine].resource,
                                                      {}, &core::Use::resource);
        const int follower = holds ? follower_on(machine, task) : nobody;
        if (follower != nobody || reserved_for_[machine] == task) reserved_for_[machine] = follower;
        // A circle through a reservation passes a task of its run.
        std::size_t left = sequencing_.machines[machine].successions.size();
        for (int next = follower; next != nobody && left-- > 0; next = follower_on(machine, next))
            roots_.push_back(next);
    }
    for (const Operation operation : operations_[task]) rank(operation.order, operation.job);
    return !roots_.empty();
}

// A job whose task another must follow directly is itself followed by that task's job.
void Turns::rank(int order, int job) {
    const core::CommonOrder& own = sequencing_.orders[order];
    Ranking& ranking = rankings_[order];
    while (job != nobody && ranking.ranks[job] == nobody) {
        ranking.ranks[job] = static_cast<int>(ranking.jobs.size());
        ranking.jobs.push_back(job);
        newly_ranked_.push_back(order);
        int next = nobody;
        for (int column = 0; column < std::ssize(own.machines); ++column) {
            const int task = task_of({order, column, job});
            if (task == nobody || !solution_->runs(task)) continue;
            roots_.push_back(task);
            const int follower = follower_on(own.machines[column], task);
            if (follower == nobody) continue;
            for (const Operation operation : operations_[follower]) {
                if (operation.order == order && operation.column == column) next = operation.job;
            }
        }
        job = next;
    }
}

void Turns::add(int task, std::span<const core::Use> held) {
    commit(task, &held);
    progress_ += sequencing_.seats[task].empty() ? 0 : 1;
}

bool Turns::closes_circle(int task) {
    std::vector<int> reservations;
    for (const core::Sequencing::Seat seat : sequencing_.seats[task])
        reservations.push_back(reserved_for_[seat.machine]);

    ++search_;
    const bool closes = commit(task, nullptr) && std::ranges::any_of(roots_, [&](int root) {
                            return is_pending(root) && leads_to_circle(root);
                        });

    is_placed_[task] = false;
    for (std::size_t k = 0; k < reservations.size(); ++k)
        reserved_for_[sequencing_.seats[task][k].machine] = reservations[k];
    for (const int order : newly_ranked_) {
        Ranking& ranking = rankings_[order];
        ranking.ranks[ranking.jobs.back()] = nobody;
        ranking.jobs.pop_back();
    }
    return closes;
}

// A depth-first search against the waits. The stack holds the tasks to enter, and the complements
// of those to leave.
bool Turns::leads_to_circle(int first) {
    stack_.assign(1, first);
    while (!stack_.empty()) {
        const int task = stack_.back();
        stack_.pop_back();
        if (task < 0) {
            left_[~task] = search_;
        } else if (entered_[task] != search_) {
            steps_ += steps_per_searched_task;
            entered_[task] = search_;
            stack_.push_back(~task);
            network_.for_each_predecessor(task, [&](int other) {
                if (is_pending(other)) stack_.push_back(other);
            });
            list_earlier(task, stack_);
        } else if (left_[task] != search_) {
            return true;
        }
    }
    return false;
}

}  // namespace tightspan::rules
