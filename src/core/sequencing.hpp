// The machines of an instance: its resources of capacity 1 that have rules on their sequence.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/instance.hpp"

namespace tightspan::core {

/// The tasks that can hold a machine are its users. Everything here refers to a user by its
/// position in `users`.
struct Machine {
    static constexpr int no_user = -1;

    int resource = 0;
    bool no_idle = false;
    /// Tasks, in increasing order.
    std::vector<int> users{};
    /// The second user comes directly after the first.
    std::vector<std::pair<int, int>> successions{};
    /// The setups by `key` of two users, and of their two families. A small machine has them all in
    /// `table` instead, row by row.
    std::unordered_map<std::uint64_t, Tick> by_pair{};
    std::unordered_map<std::uint64_t, Tick> by_family{};
    std::vector<int> families{};
    std::vector<Tick> table{};
    Tick longest_setup = 0;

    static std::uint64_t key(int from, int to) {
        return static_cast<std::uint64_t>(from) << 32 | static_cast<std::uint32_t>(to);
    }
    [[nodiscard]] int size() const { return static_cast<int>(users.size()); }
    [[nodiscard]] int user_of(int task) const;
    [[nodiscard]] Tick setup(int from, int to) const {
        return table.empty() ? listed_setup(from, to) : table[from * users.size() + to];
    }
    [[nodiscard]] Tick listed_setup(int from, int to) const;
};

/// Machines that take some jobs in the same order.
struct CommonOrder {
    int job_count = 0;
    std::vector<int> machines{};
    /// For each of those machines, each job's user or `no_user`.
    std::vector<std::vector<int>> users{};
};

struct Sequencing {
    struct Seat {
        int machine;
        int user;
    };

    std::vector<Machine> machines{};
    std::vector<CommonOrder> orders{};
    /// For each task, the machines that it can hold.
    std::vector<std::vector<Seat>> seats{};
    /// A lower bound on the total setup time, or 0 if the objective does not ask for it.
    std::int64_t least_setup_time = 0;

    /// The setup between two tasks that hold the renewable resource, which need not be a machine.
    [[nodiscard]] Tick setup_on(int resource, int from, int to) const;
};

/// An interval in which a user holds a machine.
struct Visit {
    int user = 0;
    Tick start = 0;
    Tick end = 0;
};

/// The visits to each machine, in order of time.
std::vector<std::vector<Visit>> visits_in(const Instance& instance, const Solution& solution);

}  // namespace tightspan::core
