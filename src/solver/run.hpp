// What `solve` and `bound` have in common: one problem, presolved, with a board and a clock.
#pragma once

#include <vector>

#include "presolve/presolve.hpp"
#include "solver/methods.hpp"

namespace tightspan::solver {

enum class FirstBound : std::uint8_t { best, critical_path };

class Run {
public:
    /// Validates both arguments, which must outlive this. The method's name is not looked at.
    Run(const Problem& problem, const SolveOptions& options, FirstBound first = FirstBound::best);

    /// Lets the members work, unless presolve has shown that there is no schedule.
    void work(const std::function<std::vector<Member>(const Setting&)>& members);

    /// What the board holds, with a certificate where there is one.
    [[nodiscard]] Result result(bool explains_infeasibility = true);

private:
    const Problem& problem_;
    const SolveOptions& options_;
    search::StopSignal stop_;
    presolve::Presolved presolved_;
    search::Board board_;
};

}  // namespace tightspan::solver
