#include "tightspan/bound.hpp"

#include <algorithm>

#include "solver/bound_methods.hpp"
#include "solver/run.hpp"

namespace tightspan {
namespace {

using solver::BoundMethod;

std::vector<MethodInfo> cuts_of(const BoundMethod& method) {
    return method.cuts == nullptr ? std::vector<MethodInfo>{} : method.cuts();
}

[[noreturn]] void fail_without_cuts(const BoundMethod& method) {
    std::vector<std::string_view> others;
    for (const BoundMethod& other : solver::bound_table()) {
        if (other.cuts != nullptr) others.push_back(other.name);
    }
    throw InputError(fmt::format("the method {} has no cuts to choose; these have: {}", method.name,
                                 fmt::join(others, ", ")));
}

std::vector<std::string> chosen_cuts(const BoundMethod& method,
                                     const std::vector<std::string>& names) {
    const std::vector<MethodInfo> families = cuts_of(method);
    const auto is_just = [&](std::string_view word) {
        return names.size() == 1 && names[0] == word;
    };
    std::vector<std::string> chosen;
    if (names.empty() || is_just("all")) {
        for (const MethodInfo& family : families) chosen.push_back(family.name);
    } else if (method.cuts == nullptr) {
        fail_without_cuts(method);
    } else if (!is_just("none")) {
        for (const std::string& name : names) {
            if (name == "all" || name == "none") {
                throw InputError(fmt::format("\"{}\" cannot be combined with other cuts", name));
            }
            const std::string kind = fmt::format("{} cut", method.name);
            chosen.push_back(solver::find_named(std::span(families), name, kind).name);
        }
    }
    return chosen;
}

/// The problem whose schedules are those that end by `horizon`.
Problem within(Problem problem, Time horizon) {
    if (horizon < 0 || horizon > max_time) {
        throw InputError(
            fmt::format("the horizon must be from 0 to {}, not {}", max_time, horizon));
    }
    for (Activity& activity : problem.activities) {
        activity.deadline = std::min(activity.deadline.value_or(horizon), horizon);
    }
    return problem;
}

Result run_method(const Problem& problem, const BoundOptions& options) {
    const BoundMethod& method = solver::find_named(solver::bound_table(), options.method, "method");
    const std::vector<std::string> cuts = chosen_cuts(method, options.cuts);
    const SolveOptions common{.time_limit = options.time_limit,
                              .threads = options.threads,
                              .seed = options.seed,
                              .work_limit = options.work_limit,
                              .start_from = options.start_from,
                              .known_optimum = options.known_optimum,
                              .on_progress = options.on_progress,
                              .interrupt = options.interrupt};
    // A method on its own starts from the critical path, so that its figure is its own.
    const bool is_default = &method == solver::bound_table().data();
    solver::Run run(problem, common,
                    is_default ? solver::FirstBound::best : solver::FirstBound::critical_path);
    run.work([&](solver::Setting setting) {
        setting.cuts = cuts;
        return method.members(setting);
    });
    return run.result(!options.horizon);
}

}  // namespace

std::vector<BoundMethodInfo> bound_methods() {
    std::vector<BoundMethodInfo> infos;
    for (const BoundMethod& method : solver::bound_table()) {
        infos.push_back({std::string(method.name), std::string(method.summary), cuts_of(method)});
    }
    return infos;
}

Result bound(const Problem& problem, const BoundOptions& options) {
    Result result = options.horizon ? run_method(within(problem, *options.horizon), options)
                                    : run_method(problem, options);
    if (options.horizon && result.status == Status::infeasible) {
        if (problem.objective != Objective::makespan) {
            result.conflict = {
                fmt::format("no schedule ends by the horizon, {}", *options.horizon)};
            return result;
        }
        result.status = Status::unknown;
        result.bound = *options.horizon + 1;
    }
    if (result.status == Status::feasible) {
        result = {.bound = result.bound,
                  .seconds = result.seconds,
                  .work = result.work,
                  .value = result.value,
                  .certificate = result.certificate};
    }
    return result;
}

}  // namespace tightspan
