// The table of formats in which a result can be written.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "report/subject.hpp"

namespace tightspan::report {

struct ResultFormat {
    enum class Holds : std::uint8_t { any_answer, schedule, project_file };

    std::string_view suffix;
    std::string (*render)(const Subject&);
    Holds holds = Holds::schedule;
};

/// The format of the path's suffix, in either case. Throws `InputError` if there is none, or if it
/// cannot hold the answer.
const ResultFormat& result_format(const std::filesystem::path& path,
                                  Answer answer = Answer::schedule);

/// Throws `InputError` if the path's format needs an MS Project file, and `plan` is null or has
/// none.
void require_source_for(const std::filesystem::path& path, const Plan* plan);

/// The suffixes of the formats that can hold the answer, separated by commas.
std::string result_suffixes(Answer answer = Answer::schedule);

std::string as_json(const Subject& subject);
std::string as_text(const Subject& subject);

/// Writes atomically. Throws `InputError` or `OutputError`.
void write(const Subject& subject, const std::filesystem::path& path);

}  // namespace tightspan::report
