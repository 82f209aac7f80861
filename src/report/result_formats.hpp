// The table of formats in which a result can be written.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "report/answer.hpp"
#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"

namespace tightspan::report {

struct ResultFormat {
    std::string_view suffix;
    std::string (*render)(const Problem&, const Result&, Answer);
    /// False if it holds only the schedule.
    bool holds_bound = true;
};

/// The format of the path's suffix, in either case. Throws `InputError` if there is none, or if it
/// cannot hold the answer.
const ResultFormat& result_format(const std::filesystem::path& path,
                                  Answer answer = Answer::schedule);

/// The suffixes of the formats that can hold the answer, separated by commas.
std::string result_suffixes(Answer answer = Answer::schedule);

}  // namespace tightspan::report
