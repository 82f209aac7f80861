#include "report/verdict.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "report/text.hpp"

namespace tightspan::report {
namespace {

std::string what_passed(const Problem& problem, const Verdict& verdict) {
    if (!verdict.has_schedule) {
        return fmt::format("Passed: the bound {} is verified by its certificate.\n",
                           verdict.bound.value_or(0));
    }
    const std::string delay = problem.objective == Objective::total_delay
                                  ? fmt::format("total delay {}, ", verdict.objective)
                                  : "";
    std::string text = fmt::format("Passed: the schedule meets every constraint ({}makespan {}).\n",
                                   delay, verdict.makespan);
    if (!verdict.bound) return text;
    return text + fmt::format("The bound {} {}.\n", *verdict.bound,
                              verdict.bound_verified
                                  ? "is verified by its certificate"
                                  : "has no certificate, so it was not verified");
}

}  // namespace

std::string to_readable(const Problem& problem, const Verdict& verdict) {
    if (verdict.passed()) return what_passed(problem, verdict);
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
        json["objective"] = verdict.has_schedule ? Json(verdict.objective) : Json();
        json["makespan"] = verdict.has_schedule ? Json(verdict.makespan) : Json();
    }
    if (verdict.passed() && verdict.bound) {
        json["bound"] = *verdict.bound;
        json["bound_verified"] = verdict.bound_verified;
    }
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace tightspan::report
