#include "tightspan/solve.hpp"

#include "solver/run.hpp"

namespace tightspan {

std::vector<MethodInfo> solve_methods() {
    std::vector<MethodInfo> infos;
    for (const solver::Method& method : solver::methods()) {
        infos.push_back({std::string(method.name), std::string(method.summary)});
    }
    return infos;
}

Result solve(const Problem& problem, const SolveOptions& options) {
    const solver::Method& method = solver::find_named(solver::methods(), options.method, "method");
    solver::Run run(problem, options);
    run.work(method.members);
    return run.result();
}

}  // namespace tightspan
