#include "solver/bound_methods.hpp"

#include <array>

#include "bounds/brucker_knust.hpp"
#include "bounds/carlier_neron.hpp"
#include "bounds/energetic.hpp"
#include "cp/shaver.hpp"
#include "presolve/windows.hpp"
#include "solver/mip_method.hpp"
#include "solver/team.hpp"

namespace tightspan::solver {
namespace {

std::vector<Member> nobody(const Setting& /*setting*/) {
    return {};
}

double whole_share(const search::Standing& /*standing*/) {
    return 1;
}

template <auto Families>
std::vector<MethodInfo> cut_list() {
    std::vector<MethodInfo> infos;
    for (const bounds::CutFamily& family : Families())
        infos.push_back({std::string(family.name), std::string(family.summary)});
    return infos;
}

// A good schedule still helps: it may prove the bound optimal, and it narrows the engine's windows.
std::vector<Member> best(const Setting& setting) {
    const auto fixed = [](double share) {
        return [share](const search::Standing&) { return share; };
    };
    Team team(setting);
    team.aim_at_bound();
    team.add_evolutions(1, fixed(0.1));
    team.add_provers(setting.threads, fixed(0.5));
    team.add_improvers(1, fixed(0.05));
    team.add_lone_projects(fixed(3));
    team.add_weigher(bounds::Weighing::thrifty, fixed(3));
    team.add_interval_lp(fixed(3));
    return std::move(team).members();
}

std::vector<Member> energy(const Setting& setting) {
    const presolve::Instance& instance = setting.board.instance();
    if (!instance.minimises_delay()) setting.board.raise_bound(work_bound(instance));
    Team team(setting);
    team.add_destructive(
        [&](const auto& /*relaxation*/) { return bounds::make_energetic(instance); }, {{}},
        whole_share);
    return std::move(team).members();
}

std::vector<Member> machines(const Setting& setting) {
    Team team(setting);
    team.add_weigher(bounds::Weighing::machines, whole_share);
    team.add_destructive(nullptr, {{cp::Shaver::propagation}}, whole_share);
    return std::move(team).members();
}

std::vector<Member> subsets(const Setting& setting) {
    Team team(setting);
    team.add_weigher(bounds::Weighing::subsets, whole_share);
    return std::move(team).members();
}

std::vector<Member> brucker_knust(const Setting& setting) {
    Team team(setting);
    team.add_weigher(bounds::Weighing::both, whole_share);
    std::vector<bounds::Stage> stages{{cp::Shaver::propagation}, {0}};
    if (!setting.cuts.empty()) stages.push_back({0, true});
    team.add_destructive(
        [cuts = setting.cuts](auto relaxation) {
            return make_brucker_knust(std::move(relaxation), cuts);
        },
        stages, whole_share);
    return std::move(team).members();
}

std::vector<Member> carlier_neron(const Setting& setting) {
    Team team(setting);
    team.add_destructive(
        [cuts = setting.cuts](auto relaxation) {
            return make_carlier_neron(std::move(relaxation), cuts);
        },
        {{.with_cuts = false}, {.with_cuts = true}}, whole_share);
    return std::move(team).members();
}

constexpr std::array table{
    BoundMethod{"best", "every method and the engine, for the highest bound in the time", best},
    BoundMethod{"critical-path", "the longest path, with resources left out", nobody},
    BoundMethod{"energy", "the work that must be done in each interval fits the resources", energy},
    BoundMethod{"machines", "activities that run one at a time, with edge finding", machines},
    BoundMethod{"subsets", "the LP on sets of activities that can run together", subsets},
    BoundMethod{"brucker-knust", "that LP with time windows, by destructive improvement",
                brucker_knust, cut_list<bounds::brucker_knust_cuts>},
    BoundMethod{"carlier-neron", "an LP of polynomial size with time windows, and cuts",
                carlier_neron, cut_list<bounds::carlier_neron_cuts>},
    BoundMethod{"lp", "the relaxation of a formulation, with its cuts", root_relaxation, nullptr,
                true},
};

}  // namespace

std::span<const BoundMethod> bound_table() {
    return table;
}

}  // namespace tightspan::solver
