#include "solver/wishes.hpp"

#include <algorithm>

#include "solver/run.hpp"

namespace tightspan::solver {
namespace {

using plan::Wish;

// More for the wishes meets more dates of a hard plan, and leaves less time to shorten it.
/// Of what is left, for one try at all wishes, and for the tries at each of them together.
constexpr double share_for_all_at_once = 0.3;
/// Of the whole. No try begins after that.
constexpr double share_for_wishes = 0.5;

constexpr std::string_view out_of_reach = "even without limits on resources";
constexpr std::string_view proven_clash =
    "with the resources at hand and the dates that come first";
constexpr std::string_view not_found =
    "by any schedule found in the time; a longer search may help";

bool meets(const Schedule& schedule, const Wish& wish) {
    return std::ranges::all_of(wish.latest_ends, [&](const auto& limit) {
        return schedule[limit.first].end <= limit.second;
    });
}

void impose(const Wish& wish, Problem& problem) {
    for (const auto& [id, end] : wish.latest_ends) {
        std::optional<Time>& deadline = problem.activities[id].deadline;
        deadline = std::min(deadline.value_or(max_time), end);
    }
}

/// Stops at the first schedule.
Result any_schedule(const Problem& problem, Allowance& allowance, double share) {
    SolveOptions options = allowance.side_part(share);
    std::atomic<bool> is_over = false;
    options.on_progress = [&is_over, interrupt = options.interrupt](const Progress& now) {
        if (now.objective || (interrupt != nullptr && *interrupt)) is_over = true;
    };
    options.interrupt = &is_over;
    Run run(problem, options);
    run.work(methods().front().members);
    Result result = run.result(false);
    allowance.charge(result);
    return result;
}

}  // namespace

Granted grant_wishes(const plan::Layout& layout, const Schedule& earliest, Allowance& allowance) {
    Granted granted{layout.problem};
    std::vector<std::size_t> open;
    for (std::size_t k = 0; k < layout.wishes.size(); ++k) {
        if (meets(earliest, layout.wishes[k])) {
            impose(layout.wishes[k], granted.problem);
            open.push_back(k);
        } else {
            granted.refused.emplace_back(k, out_of_reach);
        }
    }
    if (open.empty()) return granted;
    Result found = any_schedule(granted.problem, allowance, share_for_all_at_once);
    if (!found.objective) {
        granted.problem = layout.problem;
        found = any_schedule(granted.problem, allowance, share_for_all_at_once);
        if (!found.objective) {
            for (const std::size_t k : open) granted.refused.emplace_back(k, not_found);
            return granted;
        }
        for (auto left = static_cast<double>(open.size()); const std::size_t k : open) {
            const Wish& wish = layout.wishes[k];
            Result trial;
            if (!meets(found.schedule, wish) && !allowance.has_used(share_for_wishes)) {
                Problem stricter = granted.problem;
                impose(wish, stricter);
                trial = any_schedule(stricter, allowance, share_for_all_at_once / left);
                if (trial.objective) found = trial;
            }
            --left;
            if (meets(found.schedule, wish)) {
                impose(wish, granted.problem);
            } else {
                granted.refused.emplace_back(
                    k, trial.status == Status::infeasible ? proven_clash : not_found);
            }
        }
    }
    granted.schedule = std::move(found.schedule);
    return granted;
}

}  // namespace tightspan::solver
