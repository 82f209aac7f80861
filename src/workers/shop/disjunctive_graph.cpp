#include "workers/shop/disjunctive_graph.hpp"

#include <algorithm>
#include <utility>

namespace tightspan::workers::shop {
namespace {

using core::Arc;
using core::Point;

constexpr int steps_per_simple_task = 4;
constexpr int steps_per_general_task = 9;
constexpr int steps_per_reordered_task = 4;
constexpr int steps_per_loaded_task = 30;

bool is_simple_link(const Arc& arc) {
    return arc.is_plain() && arc.calendar == nullptr;
}

bool forbids_overlap(const Arc& arc) {
    return arc.from_point == Point::end && arc.to_point == Point::start && arc.lag >= 0 &&
           (arc.calendar == nullptr || arc.working_lag > 0);
}

/// The task of the arc that comes first in this direction.
int source_of(Side side, const Arc& arc) {
    return side == forward ? arc.from : arc.to;
}

}  // namespace

DisjunctiveGraph::DisjunctiveGraph(const Instance& instance)
    : instance_(instance),
      links_(instance),
      size_(instance.size()),
      has_calendars_(!instance.calendars.empty()),
      has_overlapping_links_(!std::ranges::all_of(instance.arcs, forbids_overlap)),
      nodes_(size_),
      mode_(size_),
      sequences_(instance.renewables.size()),
      order_(links_.order()),
      place_(size_) {
    for (const Side side : {forward, backward}) {
        times_[side].resize(size_ + 1);
        stretches_[side].resize(size_);
    }
    for (int id = 0; id < size_; ++id) add_node(id);
    load({order_, mode_});
    set_target(max_time);
}

void DisjunctiveGraph::add_node(int id) {
    const core::Task& task = instance_.tasks[id];
    Node& node = nodes_[id];
    std::size_t most_seats = 0;
    for (const core::TaskMode& mode : task.modes)
        most_seats = std::max(most_seats, mode.demands.size());
    has_single_seats_ = has_single_seats_ && most_seats <= 1;
    node.first_seat = static_cast<int>(seats_.size());
    seats_.resize(seats_.size() + most_seats);
    node.release[forward] = std::max(task.release, 0);
    for (const Side side : {forward, backward}) {
        node.link[side] = none();
        for (const int arc_id : arcs_into(side, id)) {
            const Arc& arc = instance_.arcs[arc_id];
            if (node.link[side] == none() && is_simple_link(arc)) {
                node.link[side] = source_of(side, arc);
            } else {
                node.has_more_links[side] = true;
            }
        }
        node.is_simple[side] =
            !node.has_more_links[side] && most_seats <= 1 && task.calendar == nullptr;
        if (task.calendar != nullptr) stretches_[side][id] = {0, 0};
    }
}

std::span<const int> DisjunctiveGraph::arcs_into(Side side, int task) const {
    return side == forward ? links_.arcs_to(task) : links_.arcs_from(task);
}

void DisjunctiveGraph::load(const Sequences& sequences) {
    order_ = sequences.list;
    for (std::vector<int>& sequence : sequences_) sequence.clear();
    for (int place = 0; place < size_; ++place) {
        const int task = order_[place];
        place_[task] = place;
        set_mode(task, sequences.mode[task]);
        for (const Seat& seat : seats(task)) sequences_[seat.machine].push_back(task);
    }
    for (int machine = 0; machine < std::ssize(sequences_); ++machine) relink(machine, 0, size_);
    steps_ += std::int64_t{steps_per_loaded_task} * size_;
    update_all(0, size_ - 1);
}

void DisjunctiveGraph::set_target(Tick target) {
    target_ = target;
    last_tasks_.clear();
    for (int id = 0; id < size_; ++id) {
        Node& node = nodes_[id];
        node.release[backward] = std::max(target - instance_.tasks[id].deadline, 0);
        if (node.link[backward] == none() || node.release[backward] > 0) last_tasks_.push_back(id);
    }
    update_all(size_, size_ - 1);
}

void DisjunctiveGraph::save(Sequences& sequences) const {
    sequences.list = order_;
    sequences.mode = mode_;
    sequences.length = length_;
}

core::Solution DisjunctiveGraph::solution() const {
    core::Solution solution{std::vector<Tick>(size_), mode_};
    for (int id = 0; id < size_; ++id)
        solution.start[id] = instance_.tasks[id].start_from(times(forward, id).ready, duration(id));
    return solution;
}

std::int64_t DisjunctiveGraph::take_steps() {
    return std::exchange(steps_, 0);
}

int DisjunctiveGraph::count_before(int machine, int place) const {
    const std::vector<int>& tasks = sequences_[machine];
    const auto is_before = [&](int task) { return place_[task] < place; };
    return static_cast<int>(std::ranges::partition_point(tasks, is_before) - tasks.begin());
}

bool DisjunctiveGraph::passes_link(const Move& move) const {
    const Side other = opposite(move.side);
    return std::ranges::any_of(arcs_into(other, move.task), [&](int arc) {
        return is_passed(source_of(other, instance_.arcs[arc]), move);
    });
}

void DisjunctiveGraph::apply(const Move& move) {
    const int first_changed = std::min(place_[move.task], place_[move.past]);
    const int last_changed = std::max(place_[move.task], place_[move.past]);
    reorder(move);
    if (move.mode == mode_[move.task]) {
        for (const Seat& seat : seats(move.task)) restore_sequence(seat, move.task);
    } else {
        leave_machines(move.task);
        set_mode(move.task, move.mode);
        enter_machines(move.task);
    }
    update_all(first_changed, last_changed);
}

void DisjunctiveGraph::set_mode(int task, int mode) {
    const core::TaskMode& chosen = instance_.tasks[task].modes[mode];
    Node& node = nodes_[task];
    mode_[task] = mode;
    node.duration = chosen.duration;
    node.previous = {none(), none()};
    node.seat_count = 0;
    for (const core::Use& use : chosen.demands)
        seats_[node.first_seat + node.seat_count++].machine = use.resource;
}

// Between the task and `move.past`, the tasks that it passes go first, and the others follow it.
void DisjunctiveGraph::reorder(const Move& move) {
    const int step = move.side == forward ? 1 : -1;
    const int end = place_[move.past] + step;
    int free = place_[move.task];
    const auto put = [&](int task) {
        order_[free] = task;
        place_[task] = free;
        free += step;
    };
    held_back_.assign(1, move.task);
    steps_ += steps_per_reordered_task * std::abs(end - free);
    for (int place = free + step; place != end; place += step) {
        const int task = order_[place];
        if (is_passed(task, move)) {
            put(task);
        } else {
            held_back_.push_back(task);
        }
    }
    for (const int task : held_back_) put(task);
}

void DisjunctiveGraph::leave_machines(int task) {
    for (const Seat& seat : seats(task)) {
        sequences_[seat.machine].erase(sequences_[seat.machine].begin() + seat.index);
        relink(seat.machine, seat.index - 1, size_);
    }
}

void DisjunctiveGraph::enter_machines(int task) {
    for (const Seat& seat : seats(task)) {
        const int index = count_before(seat.machine, place_[task]);
        sequences_[seat.machine].insert(sequences_[seat.machine].begin() + index, task);
        relink(seat.machine, index - 1, size_);
    }
}

// Shifts the task along one machine until that agrees with the topological order again.
void DisjunctiveGraph::restore_sequence(Seat seat, int task) {
    std::vector<int>& tasks = sequences_[seat.machine];
    int index = seat.index;
    for (; index + 1 < std::ssize(tasks) && place_[tasks[index + 1]] < place_[task]; ++index)
        tasks[index] = tasks[index + 1];
    for (; index > 0 && place_[tasks[index - 1]] > place_[task]; --index)
        tasks[index] = tasks[index - 1];
    tasks[index] = task;
    relink(seat.machine, std::min(index, seat.index) - 1, std::max(index, seat.index) + 1);
}

// Renews the seats from index `first` to `last`, as far as those exist.
void DisjunctiveGraph::relink(int machine, int first, int last) {
    const std::vector<int>& tasks = sequences_[machine];
    const int count = static_cast<int>(tasks.size());
    for (int index = std::max(first, 0); index <= last && index < count; ++index) {
        Node& node = nodes_[tasks[index]];
        Seat* seat = &seats_[node.first_seat];
        while (seat->machine != machine) ++seat;
        seat->index = index;
        seat->previous = {index > 0 ? tasks[index - 1] : none(),
                          index + 1 < count ? tasks[index + 1] : none()};
        node.previous = seats_[node.first_seat].previous;
        steps_ += steps_per_reordered_task;
    }
}

Tick DisjunctiveGraph::done_on_calendar(Side side, int task, Tick ready, Tick duration) const {
    const model::WorkingTime* const calendar = instance_.tasks[task].calendar;
    if (calendar == nullptr || duration == 0) return ready + duration;
    const Time worked =
        side == forward ? calendar->before(ready) : calendar->before(target_ - ready) - duration;
    const Time start = calendar->period(worked);
    const std::vector<Break>& breaks = calendar->breaks();
    const auto next = std::ranges::upper_bound(breaks, start, {}, &Break::from);
    stretches_[side][task] = {
        next == breaks.begin() ? -core::end_of_time : core::clamped(std::prev(next)->to),
        next == breaks.end() ? core::end_of_time : core::clamped(next->from)};
    return core::clamped(side == forward ? calendar->period(worked + duration - 1) + 1
                                         : target_ - start);
}

// The time at which the arc lets the task that comes second in this direction begin.
Tick DisjunctiveGraph::ready_after(Side side, const Arc& arc) const {
    const Times& source = times(side, source_of(side, arc));
    if (is_simple_link(arc)) return source.done;
    if (side == backward) {
        return (arc.to_point == Point::start ? source.done : source.ready) + arc.lag -
               (arc.from_point == Point::start ? duration(arc.from) : 0);
    }
    const Tick point =
        arc.after(arc.from_point == Point::end
                      ? source.done
                      : instance_.tasks[arc.from].start_from(source.ready, duration(arc.from)));
    return arc.to_point == Point::start
               ? point
               : instance_.tasks[arc.to].start_to_reach(point, duration(arc.to));
}

inline void DisjunctiveGraph::update_general_task(Side side, int task) {
    const Node& node = nodes_[task];
    Tick linked = std::max(node.release[side], times(side, node.link[side]).done);
    if (node.has_more_links[side]) {
        for (const int arc : arcs_into(side, task)) {
            linked = std::max(linked, ready_after(side, instance_.arcs[arc]));
            steps_ += steps_per_simple_task;
        }
    }
    Tick ready = linked;
    for (const Seat& seat : seats(task))
        ready = std::max(ready, times(side, seat.previous[side]).done);
    times_[side][task] = {linked, ready, done_from(side, task, ready, node.duration)};
    steps_ += steps_per_general_task;
}

template <Side Direction>
void DisjunctiveGraph::update_times(int first_place) {
    constexpr int step = Direction == forward ? 1 : -1;
    const int end = Direction == forward ? size_ : -1;
    Times* const all = times_[Direction].data();
    const Node* const nodes = nodes_.data();
    const int* const order = order_.data();
    for (int place = first_place; place != end; place += step) {
        const int task = order[place];
        const Node& node = nodes[task];
        if (node.is_simple[Direction]) [[likely]] {
            const Tick linked = std::max(node.release[Direction], all[node.link[Direction]].done);
            const Tick ready = std::max(linked, all[node.previous[Direction]].done);
            all[task] = {linked, ready, ready + node.duration};
        } else {
            update_general_task(Direction, task);
        }
    }
    steps_ += steps_per_simple_task * std::abs(end - first_place);
}

void DisjunctiveGraph::update_all(int first_place, int last_place) {
    update_times<forward>(first_place);
    update_times<backward>(last_place);
    length_ = 0;
    for (const int task : last_tasks_)
        length_ = std::max(length_, times(forward, task).done + nodes_[task].release[backward]);
    steps_ += steps_per_simple_task * std::ssize(last_tasks_);
}

// A random one of the tasks for which `task` waits, or `none()`. If that task precedes it on
// several machines, `machine` is preferred, which keeps the blocks long.
DisjunctiveGraph::Step DisjunctiveGraph::critical_predecessor(int task, int machine,
                                                              core::Random& random) const {
    const Node& node = nodes_[task];
    const Times& own = times(forward, task);
    Step chosen{none(), no_machine};
    int ties = 0;
    const auto consider = [&](Step step) {
        if (step.task == chosen.task) {
            if (step.machine == machine && machine != no_machine) chosen = step;
        } else if (++ties; ties == 1 || random.below(ties) == 0) {
            chosen = step;
        }
    };
    for (const Seat& seat : seats(task)) {
        const int previous = seat.previous[forward];
        if (previous != none() && times(forward, previous).done == own.ready)
            consider({previous, seat.machine});
    }
    if (own.linked < own.ready) return chosen;
    for (const int id : links_.arcs_to(task)) {
        const Arc& arc = instance_.arcs[id];
        if (ready_after(forward, arc) == own.ready) consider({arc.from, no_machine});
    }
    return own.ready == node.release[forward] ? Step{none(), no_machine} : chosen;
}

void DisjunctiveGraph::find_critical_path(core::Random& random, std::vector<Step>& path) const {
    path.clear();
    int task = none();
    for (int ties = 0; const int last : last_tasks_) {
        if (times(forward, last).done + nodes_[last].release[backward] == length_ &&
            random.below(++ties) == 0)
            task = last;
    }
    for (int machine = no_machine; task != none();) {
        const Step previous = critical_predecessor(task, machine, random);
        machine = previous.machine;
        path.push_back({task, machine});
        task = previous.task;
    }
}

}  // namespace tightspan::workers::shop
