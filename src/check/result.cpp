// Checks that a result's figures agree with its schedule, and that its certificate proves its
// bound.
#include <fmt/core.h>

#include "check/certificate.hpp"
#include "tightspan/check.hpp"

namespace tightspan {
namespace {

/// The ways in which a result's own figures contradict its valid schedule.
std::vector<std::string> false_claims(const Result& result, const Verdict& actual) {
    std::vector<std::string> claims;
    if (result.status == Status::infeasible) {
        claims.emplace_back("The status is infeasible, but the schedule is valid.");
    }
    if (result.objective && *result.objective != actual.objective) {
        claims.push_back(fmt::format("The stated objective is {}, but the schedule's is {}.",
                                     *result.objective, actual.objective));
    }
    if (result.makespan && *result.makespan != actual.makespan) {
        claims.push_back(fmt::format("The stated makespan is {}, but the schedule's is {}.",
                                     *result.makespan, actual.makespan));
    }
    for (std::size_t k = 0; k < std::min(result.levels.size(), actual.levels.size()); ++k) {
        const LevelOutcome& stated = result.levels[k];
        const LevelOutcome& real = actual.levels[k];
        if (stated.value.value_or(*real.value) != real.value || stated.bound > real.value ||
            (!stated.terms.empty() && stated.terms != real.terms))
            claims.push_back(fmt::format(
                "The stated figures of level {} do not fit the schedule, whose value there is {}.",
                k + 1, *real.value));
    }
    const Time bound = result.bound.value_or(actual.objective);
    if (bound > actual.objective) {
        claims.push_back(fmt::format("The stated bound {} is above the schedule's objective {}.",
                                     bound, actual.objective));
    } else if (bound < actual.objective && result.status == Status::optimal) {
        claims.push_back(
            fmt::format("The status is optimal, but the bound {} is below the objective {}.", bound,
                        actual.objective));
    }
    return claims;
}

/// A certificate proves a bound, and nothing else that a result without a schedule may state.
std::vector<std::string> unfounded_claims(const Result& result) {
    if (result.status == Status::infeasible) {
        return {"The status is infeasible, but a certificate proves only a bound."};
    }
    if (result.status != Status::unknown || result.objective || result.makespan) {
        return {"The result has no schedule, but its status, objective or makespan claims one."};
    }
    return {};
}

void check_bound(const Problem& problem, const Certificate& certificate, Verdict& verdict) {
    if (!checker::takes_certificates(problem)) {
        verdict.violations.emplace_back(
            "A certificate proves nothing about a problem with levels, extra capacity, teams, "
            "calendars of resources or modes, or activities that stretch or split.");
        return;
    }
    const checker::Proof proof = examine(checker::ImpliedFacts(problem), certificate);
    if (!proof.flaw.empty()) {
        verdict.violations.push_back(proof.flaw);
    } else if (verdict.bound && proof.bound < *verdict.bound) {
        verdict.violations.push_back(
            fmt::format("The stated bound is {}, but the certificate proves only {}.",
                        *verdict.bound, proof.bound));
    } else {
        verdict.bound = verdict.bound.value_or(proof.bound);
        verdict.bound_verified = true;
    }
}

}  // namespace

Verdict check(const Problem& problem, const Result& result) {
    Verdict verdict = check(problem, result.schedule);
    // The empty schedule is a real one if no activity has to run and the result gives its value.
    if (result.schedule.empty() && !(result.objective && verdict.passed())) {
        verdict = {.violations = unfounded_claims(result), .has_schedule = false};
        if (!result.certificate) {
            verdict.violations = {
                "The result has no schedule and no certificate, so there is nothing to verify."};
        }
    } else if (verdict.passed()) {
        verdict.violations = false_claims(result, verdict);
    }
    verdict.bound = result.bound;
    if (result.certificate) check_bound(problem, *result.certificate, verdict);
    return verdict;
}

}  // namespace tightspan
