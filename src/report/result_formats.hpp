// The table of formats in which a result can be written.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "tightspan/problem.hpp"
#include "tightspan/result.hpp"

namespace tightspan::report {

struct ResultFormat {
    std::string_view suffix;
    std::string (*render)(const Problem&, const Result&);
};

/// The format of the path's suffix, in either case. Throws `InputError` if there is none.
const ResultFormat& result_format(const std::filesystem::path& path);

/// The known suffixes, separated by commas.
std::string result_suffixes();

}  // namespace tightspan::report
