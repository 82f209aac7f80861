// The version of our JSON formats, and their words for the values of each enumeration.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace tightspan::formats {

inline constexpr int json_version = 1;
/// Version 2 of the problem adds objectives made of terms, the data that those measure, teams,
/// sequences, stores, splitting and stretching. A problem that has none of these is still written
/// as version 1.
inline constexpr int newest_problem_version = 2;

// Each list is in the order of its enumeration.
inline constexpr std::array<std::string_view, 4> status_names{"unknown", "feasible", "optimal",
                                                              "infeasible"};
inline constexpr std::array<std::string_view, 4> link_kind_names{"FS", "SS", "FF", "SF"};
inline constexpr std::array<std::string_view, 2> rule_names{"exactly_one", "at_least_one"};
inline constexpr std::array<std::string_view, 2> objective_names{"makespan", "total_delay"};
inline constexpr std::array<std::string_view, 3> date_order_names{"dmy", "mdy", "ymd"};
inline constexpr std::array<std::string_view, 4> row_number_names{"tasks", "rows", "sheet",
                                                                  "from-zero"};

template <class Enum, std::size_t Size>
constexpr std::string_view name_of(Enum value, const std::array<std::string_view, Size>& names) {
    return names.at(static_cast<std::size_t>(value));
}

}  // namespace tightspan::formats
