// Flexible job shops in the format of Brandimarte (1993): the counts of jobs and machines, and for
// each job its count of operations. Each operation has a count of alternatives, and a machine and a
// duration for each. The alternatives become modes, in the file's order.
#include <algorithm>

#include "formats/gzip.hpp"
#include "formats/shop.hpp"
#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

std::vector<Mode> read_alternatives(Tokenizer& in, ProjectId job, std::int32_t operation,
                                    ResourceId machines) {
    const std::int64_t count =
        in.integer({"the number of machines of operation {}:{}", job, operation}, 1,
                   limits::modes_of_activity.most);
    in.tally(limits::modes, count);
    std::vector<Mode> modes;
    for (std::int64_t k = 0; k < count; ++k) {
        const std::int64_t machine =
            in.integer({"a machine of operation {}:{}", job, operation}, 1, machines);
        const Time duration =
            in.integer({"a duration of operation {}:{}", job, operation}, 0, max_time);
        modes.push_back(on_machine(static_cast<ResourceId>(machine - 1), duration));
    }
    return modes;
}

void read_flexible_job_shop(Tokenizer& in, Problem& problem) {
    skip_comments(in);
    const ProjectId jobs = in.count({"the number of jobs"}, 1, limits::projects);
    const ResourceId machines = in.count_on_line({"the number of machines"}, 1, limits::resources);
    // Most files go on with the mean number of alternatives, which nothing needs.
    if (const std::string_view rest = in.peek_line(); !rest.empty() && is_digit(rest.front()))
        in.take_word();
    in.expect_line_end({"the end of the line after the numbers of jobs and machines"});
    for (ProjectId job = 1; job <= jobs; ++job) {
        if (!skip_comments(in)) in.fail_expecting({"job {} of {}", job, jobs});
        const std::int32_t operations =
            in.count({"the number of operations of job {}", job}, 1, limits::activities);
        for (std::int32_t k = 1; k <= operations; ++k)
            add_operation(read_alternatives(in, job, k, machines), k, problem);
        finish_job(in, problem);
    }
    expect_end_of_shop(in, problem);
    add_machines(machines, 1, problem);
}

Match recognise_flexible_job_shop(const Source& source) {
    Tokenizer in(source, source.head());
    skip_comments(in);
    const std::size_t words = in.words_on_line();
    if ((words != 2 && words != 3) || !is_digit(in.peek_line().front())) return Match::none;
    const Match match = match_by_reading(source, read_flexible_job_shop, 1);
    return content_suffix(source.origin()) == ".fjs" ? std::max(match, Match::likely) : match;
}

}  // namespace

Format flexible_job_shop_format() {
    return {.name = "fjsp",
            .summary = "A flexible job shop, with a choice of machines for each operation",
            .suffixes = {".fjs"},
            .recognise = recognise_flexible_job_shop,
            .read = [](const Source& source) { return read_shop(source, read_flexible_job_shop); }};
}

}  // namespace tightspan::formats
