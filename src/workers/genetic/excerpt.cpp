#include "workers/genetic/excerpt.hpp"

#include <algorithm>

namespace tightspan::workers {
namespace {

using core::Point;
using core::Renewable;
using core::TaskMode;
using core::Units;

class Cutter {
public:
    Cutter(const Instance& whole, const core::Solution& schedule, const Stretch& stretch)
        : whole_(whole), schedule_(schedule), stretch_(stretch) {
        excerpt_.instance.rules = whole.rules;
        excerpt_.instance.objective = whole.objective;
    }

    Excerpt cut(const core::Graph& graph, std::span<const std::int64_t> unspent) && {
        excerpt_.length = stretch_.to - stretch_.from;
        add_tasks();
        add_budgets(unspent);
        add_capacities();
        for (int id = 0; id < excerpt_.instance.size(); ++id) add_arcs(graph, id);
        // The horizon is long enough to run all tasks in sequence, each after its longest wait for
        // a margin or a lag.
        std::int64_t horizon = 2 * std::int64_t{excerpt_.length};
        for (const core::Task& task : excerpt_.instance.tasks) horizon += task.longest();
        for (const core::Arc& arc : excerpt_.instance.arcs) horizon += std::max(arc.lag, 0);
        excerpt_.instance.horizon =
            static_cast<Tick>(std::min<std::int64_t>(horizon, max_time / 2));
        return std::move(excerpt_);
    }

private:
    /// A task outside the excerpt that extends `depth` ticks into the stretch from one of its ends.
    struct Intruder {
        Tick depth;
        int task;
    };

    [[nodiscard]] const TaskMode& mode_of(int task) const {
        return whole_.tasks[task].modes[schedule_.mode[task]];
    }
    [[nodiscard]] Tick time_of(int task, Point point) const {
        return point == Point::end ? schedule_.end(whole_, task) : schedule_.start[task];
    }

    void add_tasks() {
        for (const int task : stretch_.starting) {
            if (time_of(task, Point::end) <= stretch_.to) excerpt_.tasks.push_back(task);
        }
        std::ranges::sort(excerpt_.tasks);
        for (const int task : excerpt_.tasks) {
            excerpt_.instance.tasks.push_back({whole_.tasks[task].modes});
            excerpt_.centre.start.push_back(schedule_.start[task] - stretch_.from);
            excerpt_.centre.mode.push_back(schedule_.mode[task]);
            excerpt_.before.distances.push_back(
                std::max(whole_.tasks[task].release - stretch_.from, 0));
        }
        excerpt_.after.distances.resize(excerpt_.tasks.size());
    }

    void add_budgets(std::span<const std::int64_t> unspent) {
        std::vector<Units>& budgets = excerpt_.instance.budgets;
        for (const std::int64_t left : unspent) budgets.push_back(static_cast<Units>(left));
        for (const int task : excerpt_.tasks) {
            for (const auto [budget, amount] : mode_of(task).budget_uses) budgets[budget] += amount;
        }
    }

    void add_capacities() {
        std::vector<Renewable> resources;
        for (const Renewable& resource : whole_.renewables) {
            excerpt_.instance.renewables.push_back({{{0, resource.peak()}}});
            auto step =
                std::ranges::upper_bound(resource.steps, stretch_.from, {}, &Renewable::Step::from);
            Units peak = step[-1].capacity;
            for (; step != resource.steps.end() && step->from < stretch_.to; ++step)
                peak = std::max(peak, step->capacity);
            resources.push_back({{{0, peak}}});
        }
        std::vector<Intruder> early;
        for (const int task : stretch_.running) {
            if (time_of(task, Point::end) < stretch_.to) {
                early.push_back({time_of(task, Point::end) - stretch_.from, task});
                continue;
            }
            for (const auto [resource, amount] : mode_of(task).demands)
                resources[resource].steps.front().capacity -= amount;
        }
        std::vector<Intruder> late;
        for (const int task : stretch_.starting) {
            if (time_of(task, Point::end) > stretch_.to)
                late.push_back({stretch_.to - schedule_.start[task], task});
        }
        excerpt_.before.capacities = left_by(std::move(early), resources);
        excerpt_.after.capacities = left_by(std::move(late), resources);
    }

    [[nodiscard]] std::vector<Renewable> left_by(std::vector<Intruder> intruders,
                                                 std::vector<Renewable> resources) const {
        std::ranges::sort(intruders, std::greater{}, &Intruder::depth);
        // The steps are built from the deepest intruder outwards, so the last step always begins at
        // time 0.
        for (const auto [depth, task] : intruders) {
            if (depth == 0) break;
            for (const auto [resource, amount] : mode_of(task).demands) {
                auto& steps = resources[resource].steps;
                if (steps.size() == 1 || steps.end()[-2].from > depth) {
                    steps.push_back(steps.back());
                    steps.end()[-2].from = depth;
                }
                steps.back().capacity -= amount;
            }
        }
        for (Renewable& resource : resources) std::ranges::reverse(resource.steps);
        return resources;
    }

    /// The task's number in the excerpt, or -1.
    [[nodiscard]] int number_of(int task) const {
        const auto place = std::ranges::lower_bound(excerpt_.tasks, task);
        if (place == excerpt_.tasks.end() || *place != task) return -1;
        return static_cast<int>(place - excerpt_.tasks.begin());
    }

    void add_arcs(const core::Graph& graph, int id) {
        const int task = excerpt_.tasks[id];
        const Tick duration = mode_of(task).duration;
        for (const int arc_id : graph.arcs_to(task)) {
            const core::Arc& arc = whole_.arcs[arc_id];
            if (const int from = number_of(arc.from); from >= 0) {
                excerpt_.instance.arcs.push_back({from, id, arc.lag, arc.from_point, arc.to_point});
            } else if (schedule_.runs(arc.from) &&
                       (schedule_.start[arc.from] <= stretch_.from || arc.lag < 0)) {
                // A task after the stretch can only come nearer, so its present time is safe for a
                // maximum lag.
                keep_off(excerpt_.before.distances[id],
                         time_of(arc.from, arc.from_point) - stretch_.from, arc.lag,
                         arc.to_point == Point::end ? duration : 0);
            }
        }
        for (const int arc_id : graph.arcs_from(task)) {
            const core::Arc& arc = whole_.arcs[arc_id];
            if (!schedule_.runs(arc.to) || number_of(arc.to) >= 0) continue;
            if (time_of(arc.to, Point::end) < stretch_.to) {
                Tick& deadline = excerpt_.instance.tasks[id].deadline;
                deadline = std::min(
                    deadline,
                    core::clamped(std::int64_t{time_of(arc.to, arc.to_point)} - stretch_.from -
                                  arc.lag + (arc.from_point == Point::start ? duration : 0)));
                continue;
            }
            keep_off(excerpt_.after.distances[id], stretch_.to - time_of(arc.to, arc.to_point),
                     arc.lag, arc.from_point == Point::start ? duration : 0);
        }
    }

    /// Raises the `distance` that a task must keep from one end of the stretch, for an arc to or
    /// from an outside task. The arc's outer point lies `depth` inside the stretch, and its other
    /// point lies `overlap` beyond the side of the task that faces that end.
    static void keep_off(Tick& distance, std::int64_t depth, Tick lag, Tick overlap) {
        distance = static_cast<Tick>(std::max<std::int64_t>(distance, depth + lag - overlap));
    }

    const Instance& whole_;
    const core::Solution& schedule_;
    const Stretch& stretch_;
    Excerpt excerpt_;
};

}  // namespace

Excerpt cut_excerpt(const Instance& whole, const core::Graph& graph, const core::Solution& schedule,
                    const Stretch& stretch, std::span<const std::int64_t> unspent) {
    return Cutter(whole, schedule, stretch).cut(graph, unspent);
}

}  // namespace tightspan::workers
