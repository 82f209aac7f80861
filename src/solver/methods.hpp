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
    /// The families of cuts to use, for a method that has any.
    std::vector<std::string> cuts{};
};

struct Method {
    std::string_view name;
    std::string_view summary;
    /// Enough members to keep every thread busy. The first makes a quick attempt at a schedule.
    std::vector<Member> (*members)(const Setting&);
};

/// The default comes first.
std::span<const Method> methods();

}  // namespace tightspan::solver
