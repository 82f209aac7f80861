#include "rules/decoder/repairs.hpp"

#include <algorithm>

#include "core/elasticity.hpp"
#include "rules/elastic/pieces.hpp"
#include "rules/elastic/spans.hpp"

namespace tightspan::rules {

void Repairs::reset(std::span<const core::Tick> release) {
    least_start.assign(release.begin(), release.end());
    least_end.assign(release.size(), 0);
    least_length.assign(release.size(), 0);
}

bool Repairs::learn_from(decoders::Candidate& candidate, const decoders::Network& network,
                         std::span<const int> placed) {
    const bool has_spans = instance_.elasticity && instance_.elasticity->has_spans;
    bool all_fit = true;
    for (auto task = placed.rbegin(); has_spans && task != placed.rend(); ++task)
        all_fit &= fit_span(candidate, *task);
    if (!all_fit) return true;

    const core::Solution& solution = candidate.solution;
    bool is_broken = false;
    const auto mend = [&](const core::Arc& arc) {
        const std::int64_t lack = shortfall_of(instance_, solution, arc);
        if (lack == 0) return;
        is_broken = true;
        if (arc.to_point == core::Point::end) {
            delay_end(solution, arc.to, core::clamped(candidate.end[arc.to] + lack));
        } else {
            least_start[arc.to] =
                std::max(least_start[arc.to], core::clamped(solution.start[arc.to] + lack));
        }
    };
    std::ranges::for_each(network.unenforced, mend);
    if (has_spans) std::ranges::for_each(network.lagged, mend);
    return is_broken;
}

bool Repairs::fit_span(decoders::Candidate& candidate, int task) {
    core::Solution& solution = candidate.solution;
    const std::optional<Extent> extent = extent_of_members(instance_, solution, task);
    if (!extent) return true;
    const core::Tick length = extent->end - extent->start;
    core::Execution& own = solution.executions[task];
    const core::Tick least =
        least_work_of(instance_, task, instance_.tasks[task].modes[solution.mode[task]], own.team);
    const bool covers = solution.start[task] <= extent->start && candidate.end[task] >= extent->end;
    least_start[task] = std::max(least_start[task], extent->start);
    least_length[task] = std::max(least_length[task], length);
    if (length < least)
        delay_end(solution, task, core::clamped(std::int64_t{extent->start} + least));
    if (!covers || length < least) return false;
    own.pieces.assign(1, {extent->start, extent->end, length});
    solution.start[task] = extent->start;
    candidate.end[task] = extent->end;
    return true;
}

void Repairs::delay_end(const core::Solution& solution, int task, core::Tick end) {
    while (instance_.elasticity) {
        const std::optional<Extent> extent = extent_of_members(instance_, solution, task);
        if (!extent) break;
        task = extent->last;
    }
    least_end[task] = std::max(least_end[task], end);
}

}  // namespace tightspan::rules
