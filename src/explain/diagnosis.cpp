#include "explain/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "cp/model.hpp"
#include "explain/durations.hpp"
#include "explain/relaxation.hpp"
#include "model/eligibility.hpp"
#include "model/measures.hpp"
#include "presolve/presolve.hpp"
#include "presolve/translate.hpp"

namespace tightspan::explain {
namespace {

/// The work for one infeasibility test, and for all of them. More work gives a smaller set on hard
/// problems, but a later answer.
constexpr std::int64_t steps_per_trial = 30'000'000;
constexpr std::int64_t steps_in_all = 500'000'000;
constexpr std::int64_t presolve_steps_per_task = 5000;
constexpr std::size_t most_sentences = 200;

std::optional<std::string> excess_demand(const Problem& problem, const std::vector<Amount>& peaks,
                                         const Mode& mode) {
    for (const auto& [id, amount] : mode.demands) {
        const Resource& resource = problem.resources[id];
        if (!resource.capacity || mode.duration == 0) continue;
        const Amount peak = peaks[id];
        if (amount <= peak) continue;
        return fmt::format(R"({} of resource "{}", whose capacity is {}{})", amount, resource.name,
                           resource.steps.empty() ? "" : "at most ", peak);
    }
    return std::nullopt;
}

std::optional<std::string> excess_need(const Problem& problem, const std::vector<Amount>& peaks,
                                       const model::Eligibility& eligibility, const Mode& mode) {
    for (const Need& need : mode.needs) {
        Amount workers = 0;
        for (const ResourceId id : eligibility.candidates(need)) workers += peaks[id];
        if (workers >= need.count) continue;
        return fmt::format("{}, but there {}", describe(problem, need),
                           workers == 0   ? "is none"
                           : workers == 1 ? "is only 1"
                                          : fmt::format("are only {}", workers));
    }
    return std::nullopt;
}

/// A sentence for each activity that must run and fits in none of its modes.
std::vector<std::string> oversized_activities(const Problem& problem) {
    std::vector<Amount> peaks(problem.resources.size());
    std::ranges::transform(problem.resources, peaks.begin(), model::peak_capacity);
    const model::Eligibility eligibility(problem);
    std::vector<std::string> sentences;
    for (const Activity& activity : problem.activities) {
        std::vector<std::string> needs;
        for (const Mode& mode : activity.modes) {
            std::optional<std::string> excess = excess_demand(problem, peaks, mode);
            if (!excess) excess = excess_need(problem, peaks, eligibility, mode);
            if (excess) needs.push_back(std::move(*excess));
        }
        if (activity.optional || needs.size() < activity.modes.size()) continue;
        sentences.push_back(fmt::format(R"(activity "{}" needs {})", activity.id,
                                        fmt::join(needs, ", or in another mode ")));
    }
    return sentences;
}

bool is_proven_infeasible(core::Instance instance, core::Effort& effort) {
    effort.spend(presolve_steps_per_task * (instance.size() + 1));
    const presolve::Presolved presolved = presolve::presolve(std::move(instance), effort.turn());
    if (presolved.is_infeasible()) return true;
    try {
        cp::Model model(presolved.instance, {}, {}, effort);
        model.guide({std::vector<core::Tick>(presolved.instance.size()), presolved.first_modes});
        return model.search().solve(cp::always, effort) == cp::Outcome::refuted;
    } catch (const core::Stopped&) {
        return false;
    }
}

/// The deletion filter: drops blocks of requirements while the rest is still proven infeasible, and
/// halves the block size after each pass.
void shrink(const Problem& whole, std::vector<Requirement>& kept, const core::Effort& stop) {
    core::Effort total = stop.turn(steps_in_all);
    for (std::size_t block = kept.size(); block > 0;
         block = block == 1 ? 0 : (std::min(block, kept.size()) + 1) / 2) {
        for (std::size_t first = 0; first < kept.size() && !total.exhausted();) {
            std::vector<Requirement> rest = kept;
            rest.erase(rest.begin() + first, rest.begin() + std::min(first + block, kept.size()));
            core::Effort effort = stop.turn(steps_per_trial);
            if (is_proven_infeasible(presolve::to_instance(relaxed(whole, rest)), effort)) {
                kept = std::move(rest);
            } else {
                first += block;
            }
            total.spend(effort.spent());
        }
    }
}

/// The links of a cycle of positive length, if one is found that needs no other arcs.
std::vector<Requirement> links_of_cycle(const Problem& problem,
                                        const std::vector<Requirement>& all) {
    const core::Instance whole = presolve::to_instance(problem);
    std::vector<Requirement> links;
    for (const int arc : time_windows(whole, core::Graph(whole)).positive_cycle) {
        // The arcs that rules add come after those of the links.
        if (arc >= std::ssize(all) || all[arc].kind > Requirement::Kind::max_lag) return {};
        links.push_back(all[arc]);
    }
    return links;
}

}  // namespace

std::vector<std::string> diagnose(const Problem& problem, const core::Effort& stop) {
    std::vector<std::string> sentences = oversized_activities(problem);
    if (!sentences.empty()) return sentences;

    std::vector<Requirement> conflict = requirements_of(problem);
    if (std::vector<Requirement> links = links_of_cycle(problem, conflict); links.empty()) {
        shrink(problem, conflict, stop);
    } else {
        conflict = std::move(links);
    }
    // List all other requirements before the links and groups through which they conflict.
    std::ranges::stable_partition(
        conflict, [](const Requirement& each) { return each.kind > Requirement::Kind::group; });
    for (const Requirement& requirement :
         std::span(conflict).first(std::min(conflict.size(), most_sentences))) {
        sentences.push_back(describe(problem, requirement));
    }
    for (std::string& sentence : describe_durations(problem, conflict)) {
        if (sentences.size() < most_sentences) sentences.push_back(std::move(sentence));
    }
    if (conflict.size() > most_sentences) {
        sentences.push_back(
            fmt::format("and {} more requirements", conflict.size() - most_sentences));
    }
    return sentences;
}

}  // namespace tightspan::explain
