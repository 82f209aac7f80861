#include "formats/shop.hpp"

#include <fmt/core.h>

#include "formats/numbered.hpp"
#include "formats/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {

void add_machines(ResourceId count, int first_number, Problem& problem) {
    for (ResourceId id = 0; id < count; ++id)
        problem.resources.push_back({.name = fmt::format("M{}", first_number + id), .capacity = 1});
}

Mode on_machine(ResourceId machine, Time duration) {
    return {.duration = duration, .demands = {{machine, 1}}};
}

void add_operation(std::vector<Mode> modes, std::int64_t number, Problem& problem) {
    const auto job = static_cast<ProjectId>(problem.projects.size());
    const auto id = static_cast<ActivityId>(problem.activities.size());
    if (number > 1) problem.links.push_back({id - 1, id});
    problem.activities.push_back(
        {.id = fmt::format("{}:{}", job + 1, number), .modes = std::move(modes), .project = job});
}

void finish_job(const Tokenizer& in, Problem& problem) {
    const std::int64_t job = std::ssize(problem.projects) + 1;
    in.expect_line_end({"the end of the line after the operations of job {}", job});
    problem.projects.push_back({std::to_string(job)});
}

bool skip_comments(Tokenizer& in) {
    while (in.next_word()) {
        if (const char first = in.peek_line().front(); first != '#' && first != '+') return true;
        in.skip_line();
    }
    return false;
}

void expect_end_of_shop(Tokenizer& in, const Problem& problem) {
    if (skip_comments(in))
        in.fail_expecting(
            {"the end of the file after the {} jobs it announces", std::ssize(problem.projects)});
}

Match match_by_reading(const Source& source, ShopReader read, std::size_t telling_jobs) {
    Tokenizer in(source, source.head());
    Problem problem;
    try {
        read(in, problem);
        return Match::whole;
    } catch (const InputError&) {
        if (problem.projects.size() < telling_jobs) return Match::possible;
        const bool text_goes_on = trim_front(source.text()).size() > source.head().size();
        in.skip_line();
        return text_goes_on && !in.next_word() ? Match::whole : Match::likely;
    }
}

Problem read_shop(const Source& source, ShopReader read) {
    Tokenizer in(source);
    Problem problem;
    read(in, problem);
    finish_numbered(problem, source);
    return problem;
}

}  // namespace tightspan::formats
