#include "report/verdict.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "report/text.hpp"

namespace tightspan::report {

std::string to_readable(const Problem& problem, const Verdict& verdict) {
    if (verdict.passed()) {
        const std::string delay = problem.objective == Objective::total_delay
                                      ? fmt::format("total delay {}, ", verdict.objective)
                                      : "";
        return fmt::format("Passed: the schedule meets every constraint ({}makespan {}).\n", delay,
                           verdict.makespan);
    }
    const std::size_t count = verdict.violations.size();
    std::string text = fmt::format("Failed: {} violation{}.\n", count, count == 1 ? "" : "s");
    for (const std::string& violation : verdict.violations)
        text += fmt::format("  - {}\n", printable(violation));
    return text;
}

std::string to_json(const Verdict& verdict) {
    using Json = nlohmann::ordered_json;
    Json json{{"version", 1}, {"passed", verdict.passed()}, {"violations", verdict.violations}};
    if (verdict.passed()) {
        json["objective"] = verdict.objective;
        json["makespan"] = verdict.makespan;
    }
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace tightspan::report
