#include "solver/many_threads.hpp"

#include <algorithm>

#include "solver/team.hpp"
#include "workers/complete_search.hpp"
#include "workers/genetic/genetic_search.hpp"
#include "workers/neighbourhood_search.hpp"

namespace tightspan::solver {
namespace {

/// A further copy of a heuristic joins each time the run has spent this many steps. All have joined
/// after about 0.15 s, whatever the number of threads. A larger value favours quick proofs.
constexpr double steps_between_copies = 3e8;
/// On a large problem, the engines of each kind have at most this many tasks together. An engine
/// takes about 25 kB for each task, and a complete search also keeps its learnt clauses.
constexpr int most_tasks_in_complete_searches = 7500;
constexpr int most_tasks_in_neighbourhood_searches = 4000;

/// The first `at_once` members of this kind start with the run, and the others follow one by one.
void stagger(std::vector<Member>& members, const workers::WorkerKind& kind, int at_once,
             const Shares& shares) {
    int copy = 0;
    for (Member& member : members) {
        if (member.kind != &kind) continue;
        if (copy >= at_once) member.share = shares.after(steps_between_copies * copy, member.share);
        ++copy;
    }
}

void keep_first(std::vector<Member>& members, const workers::WorkerKind& kind, int most) {
    std::vector<Member> kept;
    for (Member& member : members) {
        if (member.kind != &kind || most-- > 0) kept.push_back(std::move(member));
    }
    members = std::move(kept);
}

/// Copies of the heuristic that takes the instance. Empty if there is none.
std::vector<Member> reserves_for(const Setting& setting) {
    Team team(setting);
    team.take_other_seeds();
    if (!team.add_flow_shop_searches(setting.threads, fixed_share(1)))
        team.add_genetic_searches(setting.threads, fixed_share(1));
    team.add_irregular_searches(setting.threads, fixed_share(1));
    std::vector<Member> reserves = std::move(team).members();
    for (Member& reserve : reserves) reserve.is_reserve = true;
    return reserves;
}

}  // namespace

std::vector<Member> fit_to_threads(std::vector<Member> members, const Setting& setting, int size) {
    if (setting.threads == 1) return members;
    const std::vector<Member> reserves = reserves_for(setting);
    // Without a heuristic, every thread needs an engine.
    if (reserves.empty()) return members;
    if (size >= setting.shared.parameters.least_tasks_for_parts) {
        keep_first(members, workers::complete_search,
                   std::max(2, most_tasks_in_complete_searches / size));
        keep_first(members, workers::neighbourhood_search,
                   std::max(1, most_tasks_in_neighbourhood_searches / size));
    } else if (setting.shared.instance.objective.is_makespan()) {
        const Shares shares(setting.shared);
        stagger(members, workers::genetic_search, 2, shares);
        stagger(members, workers::neighbourhood_search, 1, shares);
    }
    members.insert(members.end(), reserves.begin(), reserves.end());
    return members;
}

}  // namespace tightspan::solver
