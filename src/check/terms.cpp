#include "check/terms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/basics.hpp"
#include "check/sequences.hpp"

namespace tightspan::checker {
namespace {

/// An activity or a project, as the terms on ends see it.
struct Ending {
    bool runs = true;
    Time release = 0;
    Time end = 0;
    std::optional<Time> due;
    Wide weight = 0;
    Wide earliness_weight = 0;
};

class TermMeasure {
public:
    TermMeasure(const Problem& problem, std::span<const Placement> placements,
                const Verdict& verdict)
        : problem_(problem), placements_(placements), verdict_(verdict) {}

    [[nodiscard]] Wide of(ObjectiveTerm term) const {
        Wide sum = 0;
        switch (term.kind) {
            case TermKind::makespan:
                return verdict_.makespan;
            case TermKind::total_delay:
                for (const ProjectOutcome& project : verdict_.projects) sum += project.delay;
                return sum;
            case TermKind::maximum_lateness:
                return maximum_lateness(term.of);
            case TermKind::mode_cost:
            case TermKind::number_moved:
            case TermKind::distance_moved:
                for (std::size_t k = 0; k < placements_.size(); ++k)
                    sum += of_activity(term.kind, problem_.activities[k], placements_[k]);
                return sum;
            case TermKind::peak_cost:
            case TermKind::capacity_cost:
                for (std::size_t k = 0;
                     const Usage usage : usage_of_resources(problem_, placements_))
                    sum += of_resource(term.kind, problem_.resources[k++], usage);
                return sum;
            case TermKind::setup_time:
                return total_setup_time(problem_, placements_);
            case TermKind::work_cost:
                for (const Placement& placement : placements_) sum += work_cost(placement);
                return sum;
            default:
                for (const Ending& ending : endings(term.of)) sum += of_ending(term.kind, ending);
                return sum;
        }
    }

private:
    [[nodiscard]] std::vector<Ending> endings(TermScope scope) const {
        std::vector<Ending> all;
        for (std::size_t k = 0; scope == TermScope::projects && k < problem_.projects.size(); ++k) {
            const Project& own = problem_.projects[k];
            all.push_back({true, own.release, verdict_.projects[k].end, own.due, own.weight,
                           own.earliness_weight});
        }
        for (std::size_t k = 0; scope == TermScope::activities && k < placements_.size(); ++k) {
            const Activity& own = problem_.activities[k];
            const Time release = std::max(
                own.release, own.project ? problem_.projects[position(*own.project)].release : 0);
            all.push_back({placements_[k].runs, release, placements_[k].end, own.due, own.weight,
                           own.earliness_weight});
        }
        return all;
    }

    static Wide of_ending(TermKind kind, const Ending& ending) {
        if (!ending.runs) return 0;
        if (kind == TermKind::flow_time) return ending.weight * (ending.end - ending.release);
        const Time lateness = ending.end - ending.due.value_or(ending.end);
        if (kind == TermKind::earliness)
            return lateness < 0 ? -lateness * ending.earliness_weight : 0;
        if (lateness <= 0) return 0;
        return kind == TermKind::tardiness ? lateness * ending.weight : ending.weight;
    }

    [[nodiscard]] Wide maximum_lateness(TermScope scope) const {
        std::optional<Wide> most;
        for (const Ending& ending : endings(scope)) {
            if (!ending.due) continue;
            const Wide own = ending.weight * (ending.end - *ending.due);
            if (!most || own > *most) most = own;
        }
        return most.value_or(0);
    }

    static Wide of_activity(TermKind kind, const Activity& activity, const Placement& placement) {
        if (kind == TermKind::mode_cost)
            return placement.runs ? placement.mode->cost : activity.skip_cost;
        if (!activity.baseline) return 0;
        const Time distance = placement.runs ? std::abs(placement.start - *activity.baseline) : 0;
        if (kind == TermKind::distance_moved) return Wide{distance} * activity.baseline_weight;
        return distance > 0 || !placement.runs ? activity.baseline_weight : 0;
    }

    [[nodiscard]] Wide work_cost(const Placement& placement) const {
        if (!placement.runs) return 0;
        Wide rate = 0;
        placement.for_each_use([&](Demand use) {
            rate += Wide{use.amount} * problem_.resources[position(use.resource)].rate;
        });
        return rate * placement.work;
    }

    static Wide of_resource(TermKind kind, const Resource& resource, Usage usage) {
        if (kind == TermKind::peak_cost) return Wide{usage.peak} * resource.peak_cost;
        if (!resource.extra) return 0;
        return Wide{(usage.shortfall + resource.extra->step - 1) / resource.extra->step} *
               resource.extra->cost;
    }

    const Problem& problem_;
    std::span<const Placement> placements_;
    const Verdict& verdict_;
};

}  // namespace

void measure_levels(const Problem& problem, std::span<const Placement> placements,
                    Verdict& verdict) {
    const TermMeasure measure(problem, placements, verdict);
    const auto fits = [](Wide value) { return -max_objective <= value && value <= max_objective; };
    std::vector<LevelOutcome> levels;
    for (const ObjectiveLevel& level : problem.levels) {
        LevelOutcome& outcome = levels.emplace_back();
        Wide sum = 0;
        bool all_fit = true;
        for (const ObjectiveTerm term : level) {
            const Wide value = measure.of(term);
            all_fit &= fits(value);
            sum += all_fit ? value * term.weight : 0;
            outcome.terms.push_back(static_cast<std::int64_t>(value));
        }
        if (!all_fit || !fits(sum)) {
            verdict.violations.push_back(
                fmt::format("Level {} of the objective is beyond the limit of {}.", levels.size(),
                            max_objective));
            return;
        }
        outcome.value = static_cast<std::int64_t>(sum);
    }
    verdict.objective = *levels.front().value;
    verdict.levels = std::move(levels);
}

}  // namespace tightspan::checker
