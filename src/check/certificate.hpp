// Verifies the certificate of a lower bound, from the problem alone and without the solvers' code.
//
// For a path certificate, the checker recomputes the earliest times along each chain. For a
// weighting, it proves by an exact search that no modes that can run together weigh more than the
// capacity (`overlap.hpp`), and then divides the least total work by that capacity. A machine is
// checked as a weighting whose weights and capacity are all 1. All three rely only on what
// `ImpliedFacts` has derived.
#pragma once

#include <cstdint>
#include <limits>
#include <string>

#include "check/basics.hpp"
#include "check/implied_facts.hpp"
#include "tightspan/certificate.hpp"

namespace tightspan::checker {

inline constexpr std::int64_t endless_effort = std::numeric_limits<std::int64_t>::max();

struct Proof {
    /// A sentence that says why the certificate is invalid. Empty if nothing was found.
    std::string flaw{};
    /// True if the effort ran out before the search had shown that the weights respect the
    /// capacity.
    bool is_undecided = false;
    /// What the certificate proves if it is valid.
    Time bound = 0;
    /// The least work of a machine or a weighting, net of the price of the budgets.
    Wide work = 0;
    /// The steps taken, each a few nanoseconds.
    std::int64_t effort = 0;
};

/// Verifies a certificate, which may be malformed in any way. The time is about linear, except for
/// the search for modes that can run together and exceed the capacity. That search stops after
/// about `most_effort` steps.
Proof examine(const ImpliedFacts& facts, const Certificate& certificate,
              std::int64_t most_effort = endless_effort);

/// Certificates know neither objectives made of terms nor capacity that can be bought. They also
/// take an activity to run in one piece, for its mode's duration, on its own calendar alone. Stores
/// and sequences only remove schedules, so a bound that ignores them still holds.
bool takes_certificates(const Problem& problem);

}  // namespace tightspan::checker
