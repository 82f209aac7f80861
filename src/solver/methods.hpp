// The methods of `solve`: which workers each one runs, and how they share the time.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "solver/portfolio.hpp"

namespace tightspan::solver {

struct Setting {
    search::Board& board;
    int threads;
    std::uint64_t seed;
    const Problem& problem;
    const presolve::Presolved& presolved;
    const SolveOptions& options;
    /// The families of cuts to use, for an interval LP.
    std::vector<std::string> cuts{};
};

struct Method {
    std::string_view name;
    std::string_view summary;
    /// Enough members to keep every thread busy. The first makes a quick attempt at a schedule.
    std::vector<Member> (*members)(const Setting&);
    bool uses_formulation = false;
};

/// The default comes first.
std::span<const Method> methods();

}  // namespace tightspan::solver
