// The standard format of job shops: the counts of jobs and machines, and a line for each job with
// the machine and the duration of each of its operations. A job has as many operations as there are
// machines. Titles and comments may come first, as they do in the OR-Library.
#include <algorithm>

#include "formats/shop.hpp"
#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

/// Moves to the first line that starts with a whole number and has no letters.
void skip_shop_titles(Tokenizer& in) {
    const auto is_letter = [](char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); };
    while (in.next_word()) {
        const std::string_view line = in.peek_line();
        if (is_digit(line.front()) && std::ranges::none_of(line, is_letter)) return;
        in.skip_line();
    }
}

/// Machines count from 0 in the standard format, but from 1 in some copies. The first job that
/// names machine 0, or the machine with the highest number, settles which.
struct MachineNumbers {
    std::int64_t least = 0;
    std::int64_t most = 0;

    ResourceId read(Tokenizer& in, const Expected& what, ResourceId machines) {
        const std::int64_t number = in.integer_on_line(what, least, most);
        if (number == 0) most = machines - 1;
        if (number == machines) least = 1;
        return static_cast<ResourceId>(number);
    }
};

void read_job_shop(Tokenizer& in, Problem& problem) {
    skip_shop_titles(in);
    const ProjectId jobs = in.count({"the number of jobs"}, 1, limits::projects);
    const ResourceId machines = in.count_on_line({"the number of machines"}, 1, limits::resources);
    in.expect_line_end({"the end of the line after the numbers of jobs and machines"});
    in.tally(limits::activities, std::int64_t{jobs} * machines);
    MachineNumbers numbers{.most = machines};
    for (ProjectId job = 1; job <= jobs; ++job) {
        if (!skip_comments(in)) in.fail_expecting({"job {} of {}", job, jobs});
        for (ResourceId k = 1; k <= machines; ++k) {
            const ResourceId machine =
                numbers.read(in, {"the machine of operation {}:{}", job, k}, machines);
            const Time duration =
                in.integer_on_line({"the duration of operation {}:{}", job, k}, 0, max_time);
            add_operation({on_machine(machine, duration)}, k, problem);
        }
        finish_job(in, problem);
    }
    expect_end_of_shop(in, problem);
    const auto first = static_cast<ResourceId>(numbers.least);
    add_machines(machines, first, problem);
    for (Activity& operation : problem.activities)
        operation.modes.front().demands.front().resource -= first;
}

Match recognise_job_shop(const Source& source) {
    Tokenizer in(source, source.head());
    skip_shop_titles(in);
    if (in.words_on_line() != 2) return Match::none;
    // Under a title, one row that fits could also be a row of a spreadsheet.
    return match_by_reading(source, read_job_shop, in.line() == 1 ? 1 : 2);
}

}  // namespace

Format job_shop_format() {
    return {.name = "jobshop",
            .summary = "A job shop, as in the OR-Library",
            .suffixes = {".txt", ".jss"},
            .recognise = recognise_job_shop,
            .read = [](const Source& source) { return read_shop(source, read_job_shop); }};
}

}  // namespace tightspan::formats
