#include "core/windows.hpp"

#include <algorithm>
#include <queue>

#include "core/loads.hpp"

namespace tightspan::core {
namespace {

constexpr int no_arc = -1;
constexpr int steps_back_per_task = 8;

/// Longest paths by the Bellman-Ford algorithm. Forwards, `length` holds earliest starts;
/// backwards, it holds negated latest ends.
class LongestPaths {
public:
    LongestPaths(const Instance& instance, const Graph& graph, bool backwards)
        : instance_(instance),
          graph_(graph),
          backwards_(backwards),
          via_(instance.size(), no_arc),
          place_(instance.size()) {}

    /// Raises `length` until every arc holds. Returns a positive cycle if it meets one.
    std::vector<int> extend(std::vector<std::int64_t>& length) {
        std::vector<int> order = graph_.order();
        if (backwards_) std::ranges::reverse(order);
        raised_.assign(instance_.size(), true);
        // Sweeps alternate in direction (Yen, 1970), so that a chain of maximum lags, which runs
        // against the topological order, is also handled in one sweep.
        for (;; std::ranges::reverse(order)) {
            sweep(order, length);
            if (std::ranges::count(raised_, true) == 0) return {};
            // Any cycle among the arcs that last raised each length is positive (Tarjan, 1981). A
            // positive cycle is thus found after a few sweeps, however long the horizon.
            if (std::vector<int> cycle = find_cycle(); !cycle.empty()) return cycle;
        }
    }

private:
    // A path that alternates between forward and backward arcs would need one sweep for each change
    // of direction. So when a sweep raises a task that it has already passed, it revisits that task
    // at once. The revisits are limited to the cost of a few sweeps.
    void sweep(const std::vector<int>& order, std::vector<std::int64_t>& length) {
        for (int place = 0; place < instance_.size(); ++place) place_[order[place]] = place;
        std::int64_t steps_back = std::int64_t{steps_back_per_task} * instance_.size();
        for (front_ = 0; front_ < instance_.size(); ++front_) {
            if (raised_[order[front_]]) follow_arcs(order[front_], length);
            for (; !behind_.empty() && steps_back > 0; --steps_back) {
                const int task = order[behind_.top()];
                behind_.pop();
                follow_arcs(task, length);
            }
        }
        behind_ = {};
    }

    void follow_arcs(int task, std::vector<std::int64_t>& length) {
        raised_[task] = false;
        if (instance_.tasks[task].optional) return;
        for (const int id : backwards_ ? graph_.arcs_to(task) : graph_.arcs_from(task)) {
            const Arc& arc = instance_.arcs[id];
            const int next = backwards_ ? arc.from : arc.to;
            if (next == task || length[task] + distance(arc) <= length[next]) continue;
            length[next] = length[task] + distance(arc);
            via_[next] = id;
            if (!raised_[next] && place_[next] <= front_) behind_.push(place_[next]);
            raised_[next] = true;
        }
    }

    [[nodiscard]] std::int64_t distance(const Arc& arc) const {
        return backwards_ ? instance_.least_end_distance(arc) : instance_.least_distance(arc);
    }

    [[nodiscard]] int source(int task) const {
        const Arc& arc = instance_.arcs[via_[task]];
        return backwards_ ? arc.to : arc.from;
    }

    [[nodiscard]] std::vector<int> find_cycle() const {
        std::vector<int> reached_from(instance_.size(), -1);
        for (int origin = 0; origin < instance_.size(); ++origin) {
            int task = origin;
            for (; reached_from[task] < 0 && via_[task] != no_arc; task = source(task)) {
                reached_from[task] = origin;
            }
            if (reached_from[task] != origin) continue;
            std::vector<int> cycle{via_[task]};
            for (int other = source(task); other != task; other = source(other)) {
                cycle.push_back(via_[other]);
            }
            if (!backwards_) std::ranges::reverse(cycle);
            return cycle;
        }
        return {};
    }

    const Instance& instance_;
    const Graph& graph_;
    bool backwards_;
    std::vector<int> via_;
    std::vector<bool> raised_;
    /// Each task's position in the current sweep, the position that the sweep has reached, and the
    /// earlier positions that it must revisit.
    std::vector<int> place_;
    int front_ = 0;
    std::priority_queue<int, std::vector<int>, std::greater<>> behind_;
};

/// The longest paths ignore calendar breaks. One sweep in topological order delays the starts for
/// them, which is exact if the arcs have no cycle.
void wait_for_calendars(const Instance& instance, const Graph& graph,
                        std::vector<std::int64_t>& starts) {
    for (const int id : graph.order()) {
        const Task& task = instance.tasks[id];
        const Tick start = task.start_from(clamped(starts[id]), task.shortest());
        starts[id] = start;
        if (task.optional) continue;
        for (const int arc_id : graph.arcs_from(id)) {
            const Arc& arc = instance.arcs[arc_id];
            const Task& next = instance.tasks[arc.to];
            const Tick end = clamped(task.end_of(start, task.shortest()));
            Tick point = clamped(arc.after(arc.from_point == Point::end ? end : start));
            if (arc.to_point == Point::end && next.is_elastic) continue;
            if (arc.to_point == Point::end && !next.modes.empty()) {
                point = std::min(next.start_to_reach(point, next.shortest()),
                                 next.start_to_reach(point, next.modes.back().duration));
            }
            starts[arc.to] = std::max<std::int64_t>(starts[arc.to], point);
        }
    }
}

/// The work bound with calendars: a resource supplies work only in periods in which the calendar of
/// at least one of its users works.
std::int64_t work_bound_by_calendars(const Instance& instance,
                                     const std::vector<std::int64_t>& work) {
    std::vector<std::vector<const model::WorkingTime*>> calendars(work.size());
    for (int id = 0; id < instance.size(); ++id) {
        const Task& task = instance.tasks[id];
        for (const TaskMode& mode : task.modes) {
            for (const Use& use : demands_while_held(instance, id, mode))
                calendars[use.resource].push_back(task.calendar);
        }
    }
    std::int64_t bound = 0;
    for (std::size_t resource = 0; resource < work.size(); ++resource) {
        const std::int64_t peak = std::max(instance.renewables[resource].peak(), 1);
        bound = std::max(bound, time_to_work(std::move(calendars[resource]),
                                             (work[resource] + peak - 1) / peak));
    }
    return bound;
}

/// The latest end of each task under the horizon, its deadline and the cost limit, before
/// propagation along the arcs.
std::vector<std::int64_t> latest_ends(const Instance& instance, const Windows& windows,
                                      const Score& limit) {
    std::vector<std::int64_t> ends;
    ends.reserve(instance.tasks.size());
    for (const Task& task : instance.tasks)
        ends.push_back(std::min(instance.horizon - task.tail, task.deadline));
    for (int level = 0; level < instance.objective.level_count(); ++level) {
        if (limit.at(level) == infinite_cost) continue;
        // A single term can exceed its own lower bound by at most the slack of the whole level,
        // divided by the term's weight.
        const Cost slack = limit.at(level) - windows.least.at(level);
        for (const auto& [term, weight] : instance.objective.levels[level].terms) {
            const std::int64_t share = slack < Cost() ? slack.value() : slack.value() / weight;
            term->limit_ends(instance, windows, Cost(share), ends);
        }
    }
    return ends;
}

}  // namespace

Windows time_windows(const Instance& instance, const Graph& graph, const Score& limit) {
    Windows windows;
    std::vector<std::int64_t> length(instance.size());
    std::ranges::transform(instance.tasks, length.begin(), &Task::release);
    windows.positive_cycle = LongestPaths(instance, graph, false).extend(length);
    if (!windows.positive_cycle.empty()) return windows;
    if (!instance.calendars.empty()) wait_for_calendars(instance, graph, length);

    std::int64_t makespan = 0;
    std::vector<std::int64_t> project_end;
    project_end.reserve(instance.projects.size());
    for (const ProjectDates& project : instance.projects) project_end.push_back(project.release);
    for (int id = 0; id < instance.size(); ++id) {
        const Task& task = instance.tasks[id];
        windows.earliest_start.push_back(clamped(length[id]));
        if (task.optional) continue;
        const std::int64_t end = task.end_of(clamped(length[id]), task.shortest());
        makespan = std::max(makespan, end + task.tail);
        if (task.project != no_project) {
            project_end[task.project] = std::max(project_end[task.project], end);
        }
    }
    windows.least_makespan = clamped(makespan);
    for (const std::int64_t end : project_end) windows.least_project_ends.push_back(clamped(end));
    windows.least = instance.objective.least(instance, windows);

    length = latest_ends(instance, windows, limit);
    for (std::int64_t& end : length) end = -end;
    windows.positive_cycle = LongestPaths(instance, graph, true).extend(length);
    for (const std::int64_t negated_end : length)
        windows.latest_end.push_back(clamped(-negated_end));
    return windows;
}

bool has_due_dates(const Instance& instance) {
    return std::ranges::any_of(instance.tasks,
                               [](const Task& task) { return task.due < end_of_time; });
}

Windows urgent_windows(const Instance& instance, const Graph& graph) {
    Windows windows = time_windows(instance, graph);
    if (!has_due_dates(instance)) return windows;
    Instance urgent = instance;
    for (int id = 0; id < urgent.size(); ++id) {
        Task& task = urgent.tasks[id];
        task.deadline =
            std::min(task.deadline,
                     std::max(task.due, task.end_of(windows.earliest_start[id], task.shortest())));
    }
    return time_windows(urgent, graph);
}

bool leaves_room(const Instance& instance, const Windows& windows) {
    if (!windows.positive_cycle.empty()) return false;
    for (int id = 0; id < instance.size(); ++id) {
        const Task& task = instance.tasks[id];
        if (task.optional) continue;
        if (task.modes.empty() ||
            windows.earliest_start[id] + task.shortest() > windows.latest_end[id]) {
            return false;
        }
    }
    return true;
}

double mean_duration(const Instance& instance) {
    double total = 0;
    double count = 0;
    for (const Task& task : instance.tasks) {
        if (task.modes.empty() || task.modes.front().demands.empty()) continue;
        total += task.shortest();
        ++count;
    }
    return count > 0 ? total / count : 1;
}

Tick work_bound(const Instance& instance) {
    // The durations add up to at most `max_time`, so no sum of work exceeds 10^18.
    std::vector<std::int64_t> work(instance.renewables.size());
    for (int id = 0; id < instance.size(); ++id) {
        const Task& task = instance.tasks[id];
        if (task.optional || task.modes.empty()) continue;
        for (const Use& use : demands_while_held(instance, id, task.modes.front())) {
            std::int64_t least = INT64_MAX;
            for (const TaskMode& mode : task.modes) {
                const Units amount =
                    amount_of(demands_while_held(instance, id, mode), use.resource);
                least = std::min(least, std::int64_t{mode.duration} * amount);
            }
            work[use.resource] += least;
        }
    }
    std::int64_t bound = instance.calendars.empty() ? 0 : work_bound_by_calendars(instance, work);
    for (std::size_t resource = 0; resource < work.size(); ++resource) {
        const auto& steps = instance.renewables[resource].steps;
        std::int64_t left = work[resource];
        for (std::size_t k = 0; k < steps.size() && left > 0; ++k) {
            const auto [from, capacity] = steps[k];
            const std::int64_t length =
                (k + 1 < steps.size() ? steps[k + 1].from : end_of_time) - from;
            const std::int64_t used =
                capacity == 0 ? length : std::min(length, (left + capacity - 1) / capacity);
            bound = std::max(bound, from + used);
            left -= used * capacity;
        }
    }
    return clamped(bound);
}

}  // namespace tightspan::core
