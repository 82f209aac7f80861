#include "workers/annealing/jobs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tightspan::workers::annealing {

Jobs::Jobs(const core::Instance& instance, const core::Solution& solution, Tick until)
    : instance_(instance) {
    for (int id = 0; id < instance.size(); ++id) {
        Job& job = jobs_.emplace_back(Job{.release = {0, -core::end_of_time}});
        if (!solution.runs(id)) continue;
        const core::Task& task = instance.tasks[id];
        const core::TaskMode& mode = task.modes[solution.mode[id]];
        job = {mode.duration,
               {task.release, -task.deadline},
               mode.duration > 0 ? task.calendar : nullptr,
               mode.demands};
    }
    for (int resource = 0; resource < std::ssize(instance.renewables); ++resource)
        add_lower_capacities(resource, until);
    count_in_units();
    add_links(solution);
    measure_gaps(solution);
}

void Jobs::add_lower_capacities(int resource, Tick until) {
    const auto& steps = instance_.renewables[resource].steps;
    const core::Units peak = instance_.renewables[resource].peak();
    for (std::size_t k = 0; k < steps.size() && steps[k].from < until; ++k) {
        const auto [from, capacity] = steps[k];
        const Tick to = k + 1 < steps.size() ? std::min(steps[k + 1].from, until) : until;
        if (capacity < peak)
            jobs_.push_back({to - from, {from, -to}, nullptr, {{resource, peak - capacity}}});
    }
}

void Jobs::count_in_units() {
    std::vector<core::Units> divisors(instance_.renewables.size());
    for (const Job& job : jobs_) {
        for (const auto [resource, amount] : job.uses)
            divisors[resource] = std::gcd(divisors[resource], amount);
    }
    std::vector<double> unit_sizes;
    for (std::size_t resource = 0; resource < divisors.size(); ++resource) {
        const core::Units peak = instance_.renewables[resource].peak();
        const core::Units divisor = std::max(divisors[resource], 1);
        units_.push_back(std::clamp(peak / divisor, 1, most_units));
        unit_sizes.push_back(peak / divisor > most_units ? 1.0 * peak / most_units : divisor);
    }
    for (Job& job : jobs_) {
        for (auto& [resource, amount] : job.uses) {
            amount = std::min(static_cast<int>(std::lround(amount / unit_sizes[resource])),
                              units_[resource]);
        }
        std::erase_if(job.uses, [](core::Use use) { return use.amount == 0; });
    }
}

void Jobs::add_links(const core::Solution& solution) {
    std::vector<const core::Arc*> arcs;
    for (const core::Arc& arc : instance_.arcs) {
        if (solution.runs(arc.from) && solution.runs(arc.to)) arcs.push_back(&arc);
    }
    for (const int direction : {forwards, backwards}) {
        std::vector<int>& first = first_link_[direction];
        first.assign(jobs_.size() + 1, 0);
        for (const core::Arc* arc : arcs) ++first[direction == forwards ? arc->from : arc->to];
        std::partial_sum(first.begin(), first.end(), first.begin());
        links_[direction].resize(arcs.size());
    }
    for (const core::Arc* arc : arcs) {
        const std::array link{--first_link_[forwards][arc->from],
                              --first_link_[backwards][arc->to]};
        links_[forwards][link[forwards]].to = arc->to;
        links_[backwards][link[backwards]].to = arc->from;
        if (!arc->is_plain() || arc->calendar != nullptr) lagged_.push_back({arc, link});
    }
}

void Jobs::measure_gaps(const core::Solution& solution) {
    for (const auto& [arc, link] : lagged_) {
        const Tick from_end = solution.end(instance_, arc->from);
        const Tick to_span = solution.end(instance_, arc->to) - solution.start[arc->to];
        const Tick point =
            arc->after(arc->from_point == core::Point::end ? from_end : solution.start[arc->from]);
        const std::int64_t gap =
            std::int64_t{point} - from_end - (arc->to_point == core::Point::end ? to_span : 0);
        for (const int direction : {forwards, backwards})
            links_[direction][link[direction]].gap = static_cast<float>(gap);
        has_overtaking_ = has_overtaking_ || gap < 0;
    }
}

}  // namespace tightspan::workers::annealing
