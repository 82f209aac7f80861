// The disjunctive graph of an instance whose resources all have capacity 1 (Roy and Sussmann,
// 1964), with one sequence chosen for each machine, and the longest paths that follow from it.
//
// Beyond the job shop, a task may have any links, a release date, a deadline, a calendar and
// modes, and may hold several machines at once. The graph keeps a topological order of its tasks.
// A move repairs that order locally, and recomputes only the heads after the change and the tails
// before it.
//
// The two directions of time are symmetric. Forward times count from 0, and give the earliest
// schedule exactly. Backward times (tails) count back from a *target* makespan, which lets them
// follow calendars and deadlines. They only guide the search.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/graph.hpp"
#include "core/random.hpp"

namespace tightspan::workers::shop {

using core::Instance;
using core::Tick;

enum Side : std::uint8_t { forward, backward };

constexpr Side opposite(Side side) {
    return side == forward ? backward : forward;
}

/// A solution: each machine takes its tasks in the order of the list, which respects all links.
struct Sequences {
    std::vector<int> list{};
    std::vector<int> mode{};
    Tick length = core::end_of_time;
};

/// Gives `task` a mode, and moves it towards `side` until it has just passed `past`. On each of its
/// machines, it passes the tasks that may have to precede `past` in that direction. If `past` is
/// the task itself, it keeps its place in the topological order.
struct Move {
    int task = 0;
    int mode = 0;
    int past = 0;
    Side side = forward;
};

class DisjunctiveGraph {
public:
    /// A task's times in one direction. Forwards, `ready` is its head and `done` its end.
    struct Times {
        /// When the links and the release date or deadline let it begin.
        Tick linked = 0;
        /// When its machines let it begin too. Its calendar may delay it further.
        Tick ready = 0;
        Tick done = 0;
    };

    /// A task's place in the sequence of one of its machines.
    struct Seat {
        int machine = 0;
        int index = 0;
        /// The task that comes just before it in each direction, or `none()`.
        std::array<int, 2> previous{};
    };

    /// A task on a critical path, and the machine on which it waits for the one before it.
    struct Step {
        int task;
        int machine;
    };
    static constexpr int no_machine = -1;

    /// The instance must outlive the graph, and its links must not form a cycle.
    explicit DisjunctiveGraph(const Instance& instance);

    void load(const Sequences& sequences);
    void set_target(Tick target);
    /// Requires `allows(move)`.
    void apply(const Move& move);

    /// The makespan or, if that is more, the target plus the most by which a deadline is missed.
    /// So it is at most the target exactly if the schedule is valid and ends by the target.
    [[nodiscard]] Tick length() const { return length_; }
    [[nodiscard]] Tick target() const { return target_; }
    void save(Sequences& sequences) const;
    [[nodiscard]] core::Solution solution() const;
    /// One of the longest paths, from its last task to its first.
    void find_critical_path(core::Random& random, std::vector<Step>& path) const;

    /// A sufficient condition that the move closes no cycle.
    [[nodiscard]] bool allows(const Move& move) const {
        const Node& node = nodes_[move.task];
        const Side other = opposite(move.side);
        if (node.link[other] != none() && is_passed(node.link[other], move)) return false;
        return !node.has_more_links[other] || !passes_link(move);
    }

    /// Whether `task` is `move.past`, or may have a path to it in the direction of the move. Unlike
    /// the exact answer, this takes constant time. It holds for all predecessors of a task for
    /// which it holds, and that is why a move keeps the graph acyclic.
    [[nodiscard]] bool is_passed(int task, const Move& move) const {
        const auto& [moved, mode, past, side] = move;
        if (task == past) return true;
        if (side == forward ? place_[task] > place_[past] : place_[task] < place_[past])
            return false;
        return has_overlapping_links_ ||
               (times(side, task).done <= times(side, past).ready &&
                times(opposite(side), task).ready >= times(opposite(side), past).done);
    }

    /// When a task of this duration is done, if it is ready at the given time.
    [[nodiscard]] Tick done_from(Side side, int task, Tick ready, Tick duration) const {
        if (!has_calendars_) return ready + duration;
        const Tick start = side == forward ? ready : target_ - ready - duration;
        const Stretch& stretch = stretches_[side][task];
        if (start >= stretch.from && start + duration <= stretch.to) return ready + duration;
        return done_on_calendar(side, task, ready, duration);
    }

    [[nodiscard]] const Instance& instance() const { return instance_; }
    /// Stands for a missing neighbour. All its times are 0.
    [[nodiscard]] int none() const { return size_; }
    [[nodiscard]] const Times& times(Side side, int task) const { return times_[side][task]; }
    [[nodiscard]] Tick duration(int task) const { return nodes_[task].duration; }
    [[nodiscard]] int mode(int task) const { return mode_[task]; }
    /// The task's position in the topological order.
    [[nodiscard]] int place(int task) const { return place_[task]; }
    [[nodiscard]] std::span<const Seat> seats(int task) const {
        return {seats_.data() + nodes_[task].first_seat, nodes_[task].seat_count};
    }
    [[nodiscard]] const std::vector<int>& sequence(int machine) const {
        return sequences_[machine];
    }
    /// The number of tasks on the machine that come before this place in the topological order.
    [[nodiscard]] int count_before(int machine, int place) const;
    /// Whether no task holds more than one machine.
    [[nodiscard]] bool has_single_seats() const { return has_single_seats_; }

    /// The work since the last call, in steps of about a nanosecond.
    std::int64_t take_steps();

private:
    /// What the inner loops need of a task. The arrays have an entry for each direction.
    struct Node {
        Tick duration = 0;
        std::array<Tick, 2> release{};
        /// One task that precedes it by a plain link, or `none()`.
        std::array<int, 2> link{};
        /// A copy of `previous` of the first seat.
        std::array<int, 2> previous{};
        int first_seat = 0;
        std::uint32_t seat_count = 0;
        std::array<bool, 2> has_more_links{};
        /// It has no further link, no second machine and no calendar.
        std::array<bool, 2> is_simple{};
    };

    /// An interval without a break.
    struct Stretch {
        Tick from = -core::end_of_time;
        Tick to = INT32_MAX;
    };

    void add_node(int id);
    [[nodiscard]] std::span<const int> arcs_into(Side side, int task) const;
    [[nodiscard]] bool passes_link(const Move& move) const;
    [[nodiscard]] Tick done_on_calendar(Side side, int task, Tick ready, Tick duration) const;
    [[nodiscard]] Tick ready_after(Side side, const core::Arc& arc) const;
    [[nodiscard]] Step critical_predecessor(int task, int machine, core::Random& random) const;

    void set_mode(int task, int mode);
    void reorder(const Move& move);
    void leave_machines(int task);
    void enter_machines(int task);
    void restore_sequence(Seat seat, int task);
    void relink(int machine, int first, int last);

    template <Side Direction>
    void update_times(int first_place);
    void update_general_task(Side side, int task);
    void update_all(int first_place, int last_place);

    const Instance& instance_;
    core::Graph links_;
    int size_;
    bool has_calendars_;
    bool has_single_seats_ = true;
    /// Some link lets its second task start before its first has ended.
    bool has_overlapping_links_ = false;
    Tick target_ = 0;
    Tick length_ = 0;
    std::int64_t steps_ = 0;

    std::vector<Node> nodes_;
    std::vector<Seat> seats_;
    std::vector<int> mode_;
    std::vector<std::vector<int>> sequences_;
    std::vector<int> order_;
    std::vector<int> place_;
    std::array<std::vector<Times>, 2> times_;
    /// The tasks at which a longest path can end.
    std::vector<int> last_tasks_;
    /// For each task, the stretch of its calendar in which it last lay. Most moves leave it there.
    mutable std::array<std::vector<Stretch>, 2> stretches_;
    std::vector<int> held_back_;
};

}  // namespace tightspan::workers::shop
