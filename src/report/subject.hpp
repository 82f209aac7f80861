// All that a report can draw on.
#pragma once

#include <span>

#include "report/answer.hpp"
#include "tightspan/level.hpp"

namespace tightspan::report {

struct Subject {
    const Problem& problem;
    const Result& result;
    Answer answer = Answer::schedule;
    std::span<const Progress> progress{};
    std::span<const Saving> savings{};
    /// Both or neither.
    const Plan* plan = nullptr;
    const Levelling* levelling = nullptr;

    static Subject of(const Plan& plan, const Levelling& levelling) {
        return {levelling.problem, levelling.result, Answer::schedule, {}, levelling.savings, &plan,
                &levelling};
    }
};

}  // namespace tightspan::report
