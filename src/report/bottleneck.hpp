// Why a schedule cannot be much shorter.
#pragma once

#include <string>
#include <vector>

#include "report/subject.hpp"

namespace tightspan::report {

struct Bottleneck {
    /// Printable.
    std::vector<std::string> sentences;
    /// Those of the certificate, or else, in a plan, the chain of waits that leads to the finish.
    std::vector<std::string> activities;
};

/// Requires a schedule.
Bottleneck bottleneck_of(const Subject& subject);

}  // namespace tightspan::report
