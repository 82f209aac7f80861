// What is done with each file of a batch.
#pragma once

#include <map>
#include <string>

#include "report/answer.hpp"
#include "tightspan/io.hpp"

namespace tightspan::batch {

struct Settings {
    report::Answer answer = report::Answer::schedule;
    /// The time limit counts for each file, reading included.
    SolveOptions search{.threads = 1};
    ReadOptions reading{};
};

/// JSON values by name.
using Description = std::map<std::string, std::string>;

/// All that bears on a result. A rare option is left out while it has its default, so that adding
/// one does not change the description in older logs.
Description describe(const Settings& settings);

}  // namespace tightspan::batch
