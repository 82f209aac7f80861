// What a result comes to, in plain words. All sentences are printable.
#pragma once

#include <string>
#include <vector>

#include "report/subject.hpp"

namespace tightspan::report {

using Sentences = std::vector<std::string>;

/// For a terminal. The HTML report names them all.
inline constexpr std::size_t most_tasks_in_printed_note = 20;

/// `1 period` or `2 periods`
std::string periods(Time count);

/// When it finishes, or that there is no schedule.
std::string headline(const Subject& subject);
/// How far from the best that can be, or why there is no schedule.
Sentences verdict(const Subject& subject);
/// One for each resource, the greatest saving first.
Sentences savings(const Subject& subject);
/// Each of a plan's notes with its tasks, of which it names at most so many.
Sentences notes(const Plan& plan, const std::vector<Note>& notes, std::size_t most_tasks);

/// `1 "Dig", 2 "Pour" and 3 more`
std::string listed_tasks(const Plan& plan, const std::vector<int>& tasks, std::size_t most,
                         std::string_view separator = ", ");

}  // namespace tightspan::report
