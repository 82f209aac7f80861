// Seeded random problems with teams, stores, sequences and durations that vary, each with its
// optimum. A seed gives the same problem on every platform.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <ostream>

#include "support/mixed_oracle.hpp"

namespace tightspan::testing::mixed {

/// The switches of a random problem, one bit each.
using Switches = unsigned;
/// Identical workers, crews, lists to choose among, absences, and workers demanded directly.
inline constexpr Switches skills = 1U << 0;
/// These two bring skills with them.
inline constexpr Switches paces = 1U << 1;
inline constexpr Switches worker_calendars = 1U << 2;
/// Calendars of activities, links, modes and resources, and closed periods in and across breaks.
inline constexpr Switches calendars = 1U << 3;
inline constexpr Switches setups = 1U << 4;
inline constexpr Switches directly_after = 1U << 5;
inline constexpr Switches no_idle = 1U << 6;
inline constexpr Switches same_order = 1U << 7;
inline constexpr Switches stores = 1U << 8;
inline constexpr Switches splitting = 1U << 9;
inline constexpr Switches stretching = 1U << 10;
inline constexpr Switches spans = 1U << 11;
inline constexpr Switches every_switch = (1U << 12) - 1;

struct Mixture {
    const char* name;
    Switches switches = 0;
    /// The chance that a problem has each of the switches.
    int percent = 100;

    friend std::ostream& operator<<(std::ostream& out, const Mixture& mixture) {
        return out << mixture.name;
    }
};

inline constexpr std::array mixtures{
    Mixture{"NoSwitch"},
    Mixture{"Skills", skills},
    Mixture{"Paces", paces},
    Mixture{"WorkerCalendars", worker_calendars},
    Mixture{"Calendars", calendars},
    Mixture{"Setups", setups},
    Mixture{"DirectlyAfter", directly_after},
    Mixture{"NoIdle", no_idle},
    Mixture{"SameOrder", same_order},
    Mixture{"Stores", stores},
    Mixture{"Splitting", splitting},
    Mixture{"Stretching", stretching},
    Mixture{"Spans", spans},
    Mixture{"FewRules", every_switch, 20},
    Mixture{"ManyRules", every_switch, 45},
    Mixture{"AllRules", every_switch},
};

struct Solved {
    Problem problem;
    /// Nothing if the problem is infeasible, as a modest share are.
    std::optional<Best> best;
};

/// A valid problem of about two to five activities. Odd seeds add some of the `Features` of
/// `random_problem`, and seeds that leave 2 or 3 when divided by 4 have an objective with levels.
Solved solved_problem(std::uint64_t seed, const Mixture& mixture);

}  // namespace tightspan::testing::mixed
