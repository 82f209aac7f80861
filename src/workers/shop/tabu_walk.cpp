#include "workers/shop/tabu_walk.hpp"

#include <algorithm>
#include <utility>

namespace tightspan::workers::shop {
namespace {

using Seat = DisjunctiveGraph::Seat;

/// A move stays tabu for a random number of iterations in these ranges. A short tenure searches
/// more closely around good schedules, and falls into cycles more easily.
constexpr int least_pair_tenure = 4;
constexpr int most_pair_tenure = 12;
constexpr int least_mode_tenure = 8;
constexpr int most_mode_tenure = 32;
/// A task passes at most this many others of its block, since rating a move takes time in
/// proportion to them.
constexpr int longest_shift = 48;
constexpr int pair_table_bits = 14;
/// The weights of a move's estimate and of the work that it adds. Walks take the latter in turn,
/// since a high one suits shops whose machines are full, and traps the search in others.
constexpr std::int64_t estimate_weight = 16;
constexpr std::array work_weights{16, 5, 1};

constexpr int steps_per_iteration = 200;
constexpr int steps_per_critical_task = 20;
constexpr int steps_per_move = 15;
constexpr int steps_per_passed_task = 4;
constexpr int steps_per_passed_seat = 25;
constexpr int steps_per_rated_mode = 40;

}  // namespace

TabuWalk::TabuWalk(DisjunctiveGraph& graph, core::Random& random)
    : graph_(graph),
      random_(random),
      has_modes_(graph.instance().has_modes()),
      pair_expiry_(std::size_t{1} << pair_table_bits) {
    for (const core::Task& task : graph.instance().tasks) {
        first_mode_.push_back(static_cast<int>(mode_expiry_.size()));
        mode_expiry_.resize(mode_expiry_.size() + task.modes.size());
    }
}

void TabuWalk::begin(const Sequences& sequences) {
    work_weight_ = work_weights[walks_++ % work_weights.size()];
    graph_.load(sequences);
    graph_.save(best_);
    iteration_ += std::max(most_pair_tenure, most_mode_tenure);
    improved_at_ = iteration_;
}

void TabuWalk::set_target(Tick target) {
    graph_.set_target(target);
    if (idle_iterations() == 0) best_.length = graph_.length();
}

std::int64_t TabuWalk::take_steps() {
    return std::exchange(steps_, 0) + graph_.take_steps();
}

bool TabuWalk::step() {
    ++iteration_;
    allowed_ = {};
    fallback_ = {};
    graph_.find_critical_path(random_, path_);
    steps_ += steps_per_iteration + steps_per_critical_task * std::ssize(path_);
    rate_blocks();
    if (has_modes_) {
        for (const auto& [task, machine] : path_) rate_modes(task);
    }
    if (allowed_.ties == 0 && fallback_.ties == 0) return false;
    const Move move = allowed_.ties > 0 ? allowed_.move : fallback_.move;
    forbid_undoing(move);
    graph_.apply(move);
    if (graph_.length() < best_.length) {
        graph_.save(best_);
        improved_at_ = iteration_;
    }
    return true;
}

// Lower is better.
inline std::int64_t TabuWalk::rating_of(int task, int mode, Tick estimate) const {
    const std::int64_t rating = estimate_weight * estimate;
    if (!has_modes_) return rating;
    const Tick duration = graph_.instance().tasks[task].modes[mode].duration;
    return rating + work_weight_ * (duration - graph_.duration(task));
}

inline void TabuWalk::offer(const Move& move, Tick estimate, bool is_tabu) {
    if (is_tabu && estimate >= best_.length) {
        if (allowed_.ties == 0 && random_.below(++fallback_.ties) == 0) fallback_.move = move;
        return;
    }
    const std::int64_t rating = rating_of(move.task, move.mode, estimate);
    if (rating > allowed_.rating) return;
    allowed_.ties = rating < allowed_.rating ? 1 : allowed_.ties + 1;
    allowed_.rating = rating;
    if (allowed_.ties == 1 || random_.below(allowed_.ties) == 0) allowed_.move = move;
}

void TabuWalk::rate_blocks() {
    for (std::size_t last = 0; last < path_.size();) {
        const auto [task, machine] = path_[last];
        std::size_t first = last + 1;
        if (machine != DisjunctiveGraph::no_machine) {
            while (path_[first].machine == machine) ++first;
            const int index = std::ranges::find(graph_.seats(task), machine, &Seat::machine)->index;
            rate_block(machine, index - static_cast<int>(first - last), index);
        }
        last = first;
    }
}

// `first` and `last` are positions in the machine's sequence.
void TabuWalk::rate_block(int machine, int first, int last) {
    // No other first task helps a block that begins at time 0, and likewise at the end.
    const std::vector<int>& tasks = graph_.sequence(machine);
    const bool changes_first = graph_.times(forward, tasks[first]).ready > 0;
    const bool changes_last = graph_.times(backward, tasks[last]).ready > 0 || !changes_first;
    for (int distance = 1; distance <= std::min(last - first, longest_shift); ++distance) {
        const bool is_whole = distance == last - first;
        if (changes_last || is_whole) {
            rate_shift<forward>(machine, last - distance, last);
            if (distance > 1) rate_shift<backward>(machine, last, last - distance);
        }
        if (changes_first && !is_whole) {
            rate_shift<backward>(machine, first + distance, first);
            if (distance > 1) rate_shift<forward>(machine, first, first + distance);
        }
    }
}

template <Side Direction>
void TabuWalk::rate_shift(int machine, int from, int to) {
    const int* const tasks = graph_.sequence(machine).data();
    const Move move{tasks[from], graph_.mode(tasks[from]), tasks[to], Direction};
    steps_ += steps_per_move;
    if (!graph_.allows(move)) return;
    const Tick estimate = graph_.has_single_seats() ? estimate_on_one_machine<Direction>(
                                                          tasks + from, std::abs(to - from))
                                                    : estimate_on_all_machines(move);
    if (estimate_weight * estimate <= allowed_.rating)
        offer(move, estimate, reverses_tabu_pair(move));
}

// The first of `tasks` passes the next `count` in this direction.
template <Side Direction>
Tick TabuWalk::estimate_on_one_machine(const int* tasks, int count) {
    constexpr Side other = opposite(Direction);
    constexpr int step = Direction == forward ? 1 : -1;
    const int moved = tasks[0];
    std::array<Tick, longest_shift + 1> done;
    Tick time = graph_.times(Direction, graph_.seats(moved)[0].previous[Direction]).done;
    const auto advance = [&](Side side, int task) {
        const Tick ready = std::max(time, graph_.times(side, task).linked);
        time = graph_.done_from(side, task, ready, graph_.duration(task));
        return ready;
    };
    for (int k = 1; k <= count; ++k) {
        advance(Direction, tasks[k * step]);
        done[k] = time;
    }
    advance(Direction, moved);
    Tick longest = time;
    time = graph_.times(other, graph_.seats(tasks[count * step])[0].previous[other]).done;
    longest += advance(other, moved);
    for (int k = count; k >= 1; --k)
        longest = std::max(longest, done[k] + advance(other, tasks[k * step]));
    steps_ += steps_per_passed_task * count;
    return longest;
}

template <typename Visit>
void TabuWalk::for_each_passed(const Move& move, const Seat& seat, Visit visit) const {
    const std::vector<int>& tasks = graph_.sequence(seat.machine);
    const int step = move.side == forward ? 1 : -1;
    for (int index = seat.index + step;
         index >= 0 && index < std::ssize(tasks) && graph_.is_passed(tasks[index], move);
         index += step)
        visit(tasks[index]);
}

// When `task` is ready as far as its links and its other machines go, once `moved` has left them.
Tick TabuWalk::ready_without(Side side, int task, int machine, int moved) const {
    Tick ready = graph_.times(side, task).linked;
    for (const Seat& seat : graph_.seats(task)) {
        if (seat.machine != machine && seat.previous[side] != moved)
            ready = std::max(ready, graph_.times(side, seat.previous[side]).done);
    }
    return ready;
}

// The same estimate for a task that may hold several machines. Each is followed separately.
Tick TabuWalk::estimate_on_all_machines(const Move& move) {
    const Side side = move.side;
    const Side other = opposite(side);
    const std::span<const Seat> seats = graph_.seats(move.task);
    Tick head = graph_.times(side, move.task).linked;
    Tick tail = graph_.times(other, move.task).linked;
    passed_.clear();
    passed_ends_.assign(1, 0);
    for (const Seat& seat : seats) {
        Tick time = graph_.times(side, seat.previous[side]).done;
        for_each_passed(move, seat, [&](int task) {
            const Tick ready = std::max(time, ready_without(side, task, seat.machine, move.task));
            time = graph_.done_from(side, task, ready, graph_.duration(task));
            passed_.push_back({task, time});
        });
        const std::vector<int>& tasks = graph_.sequence(seat.machine);
        const int distance = static_cast<int>(passed_.size() - passed_ends_.back()) + 1;
        const int next = seat.index + (side == forward ? distance : -distance);
        if (next >= 0 && next < std::ssize(tasks))
            tail = std::max(tail, graph_.times(other, tasks[next]).done);
        head = std::max(head, time);
        passed_ends_.push_back(passed_.size());
    }
    const Tick duration = graph_.duration(move.task);
    Tick longest = graph_.done_from(side, move.task, head, duration) + tail;
    tail = graph_.done_from(other, move.task, tail, duration);
    for (std::size_t k = 0; k < seats.size(); ++k) {
        Tick time = tail;
        for (std::size_t entry = passed_ends_[k + 1]; entry-- > passed_ends_[k];) {
            const auto [task, done] = passed_[entry];
            time = std::max(time, ready_without(other, task, seats[k].machine, move.task));
            longest = std::max(longest, done + time);
            time = graph_.done_from(other, task, time, graph_.duration(task));
        }
    }
    steps_ += steps_per_passed_seat * (std::ssize(passed_) + std::ssize(seats));
    return longest;
}

void TabuWalk::rate_modes(int task) {
    const std::vector<core::TaskMode>& modes = graph_.instance().tasks[task].modes;
    // The longest path across the gap that the task leaves on its machines.
    Tick bridge = 0;
    for (const Seat& seat : graph_.seats(task)) {
        bridge = std::max(bridge, graph_.times(forward, seat.previous[forward]).done +
                                      graph_.times(backward, seat.previous[backward]).done);
    }
    const Tick linked = graph_.times(forward, task).linked + graph_.times(backward, task).linked;
    for (int mode = 0; mode < std::ssize(modes); ++mode) {
        // The modes are sorted by duration, so no later one can do better.
        if (rating_of(task, mode, std::max(bridge, linked + modes[mode].duration)) >
            allowed_.rating)
            break;
        if (mode == graph_.mode(task)) continue;
        steps_ += steps_per_rated_mode;
        const std::vector<core::Use>& demands = modes[mode].demands;
        const auto is_held = [&](const Seat& seat) { return seat.machine == demands[0].resource; };
        if (demands.size() == 1 && std::ranges::none_of(graph_.seats(task), is_held)) {
            rate_insertions(task, mode, bridge);
        } else {
            rate_in_place(task, mode, bridge);
        }
    }
}

// Rates the places on a new machine. Those before a task that ends before this one is ready are no
// better than the place after it, and likewise at the other end.
void TabuWalk::rate_insertions(int task, int mode, Tick bridge) {
    const core::TaskMode& chosen = graph_.instance().tasks[task].modes[mode];
    const std::vector<int>& tasks = graph_.sequence(chosen.demands[0].resource);
    const Tick head = graph_.times(forward, task).linked;
    const Tick tail = graph_.times(backward, task).linked;
    const bool is_tabu = mode_expiry(task, mode) > iteration_;
    auto next = std::ranges::partition_point(
        tasks, [&](int other) { return graph_.times(forward, other).done <= head; });
    for (;; ++next) {
        const int before = next == tasks.begin() ? graph_.none() : next[-1];
        const int after = next == tasks.end() ? graph_.none() : *next;
        const Tick ready = std::max(head, graph_.times(forward, before).done);
        const Tick rest = std::max(tail, graph_.times(backward, after).done);
        Move move{task, mode, task, forward};
        if (before != graph_.none() && graph_.place(before) > graph_.place(task)) {
            move.past = before;
        } else if (after != graph_.none() && graph_.place(after) < graph_.place(task)) {
            move = {task, mode, after, backward};
        }
        const Tick through = graph_.done_from(forward, task, ready, chosen.duration) + rest;
        if (graph_.allows(move)) offer(move, std::max(through, bridge), is_tabu);
        steps_ += steps_per_move;
        if (rest == tail) return;
    }
}

// Rates a mode with any number of machines, at the task's place in the topological order.
void TabuWalk::rate_in_place(int task, int mode, Tick bridge) {
    const core::TaskMode& chosen = graph_.instance().tasks[task].modes[mode];
    Tick head = graph_.times(forward, task).linked;
    Tick tail = graph_.times(backward, task).linked;
    for (const auto [machine, amount] : chosen.demands) {
        const std::vector<int>& tasks = graph_.sequence(machine);
        auto next = tasks.begin() + graph_.count_before(machine, graph_.place(task));
        if (next != tasks.begin()) head = std::max(head, graph_.times(forward, next[-1]).done);
        if (next != tasks.end() && *next == task) ++next;
        if (next != tasks.end()) tail = std::max(tail, graph_.times(backward, *next).done);
        steps_ += steps_per_rated_mode;
    }
    const Tick through = graph_.done_from(forward, task, head, chosen.duration) + tail;
    offer({task, mode, task, forward}, std::max(through, bridge),
          mode_expiry(task, mode) > iteration_);
}

inline std::int64_t& TabuWalk::pair_expiry(Side side, int task, int other) {
    const auto first = static_cast<std::uint64_t>(side == forward ? task : other);
    const auto second = static_cast<std::uint64_t>(side == forward ? other : task);
    return pair_expiry_[(first * 0x9E3779B97F4A7C15 + second * 0xBF58476D1CE4E5B9) >>
                        (64 - pair_table_bits)];
}

bool TabuWalk::reverses_tabu_pair(const Move& move) {
    bool is_tabu = false;
    for (const Seat& seat : graph_.seats(move.task)) {
        for_each_passed(move, seat, [&](int task) {
            is_tabu = is_tabu || pair_expiry(move.side, move.task, task) > iteration_;
            steps_ += steps_per_passed_task;
        });
    }
    return is_tabu;
}

void TabuWalk::forbid_undoing(const Move& move) {
    if (const int mode = graph_.mode(move.task); mode != move.mode) {
        mode_expiry(move.task, mode) =
            iteration_ + random_.between(least_mode_tenure, most_mode_tenure);
        return;
    }
    const std::int64_t expiry = iteration_ + random_.between(least_pair_tenure, most_pair_tenure);
    for (const Seat& seat : graph_.seats(move.task)) {
        for_each_passed(move, seat,
                        [&](int task) { pair_expiry(move.side, task, move.task) = expiry; });
    }
}

}  // namespace tightspan::workers::shop
