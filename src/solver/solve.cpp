#include "tightspan/solve.hpp"

#include "solver/choices.hpp"
#include "solver/horizon.hpp"
#include "solver/model_choice.hpp"
#include "solver/run.hpp"

namespace tightspan {

std::vector<MethodInfo> solve_methods() {
    std::vector<MethodInfo> infos;
    for (const solver::Method& method : solver::methods()) {
        infos.push_back({std::string(method.name), std::string(method.summary)});
    }
    return infos;
}

std::vector<FormulationInfo> formulations() {
    std::vector<FormulationInfo> infos;
    for (const mip::FormulationKind& kind : mip::formulation_kinds()) {
        FormulationInfo& info =
            infos.emplace_back(FormulationInfo{std::string(kind.name), std::string(kind.summary)});
        for (const mip::CutFamily& family : kind.families())
            info.cuts.push_back({std::string(family.name), std::string(family.summary)});
    }
    return infos;
}

Result solve(const Problem& problem, const SolveOptions& options) {
    const solver::Method& method = solver::find_method(solver::methods(), options.method);
    if (method.uses_formulation) {
        solver::choose_model(problem, options);
    } else if (!options.formulation.empty() || !options.cuts.empty() || options.horizon) {
        throw InputError(fmt::format(
            "the method {} takes no formulation, cuts or horizon; mip does", method.name));
    }
    const solver::Horizon horizon(problem, options.horizon);
    solver::Run run(horizon.problem(), options);
    run.work(method.members);
    return horizon.explained(run.result(!options.horizon));
}

}  // namespace tightspan
