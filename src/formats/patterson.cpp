// Patterson's format: the counts of activities and resources, the capacities, and for each activity
// its duration, demands, successor count and successors. Line breaks mean nothing.
#include <fmt/core.h>

#include "formats/format.hpp"
#include "formats/gzip.hpp"
#include "formats/numbered.hpp"
#include "formats/text.hpp"
#include "formats/tokenizer.hpp"

namespace tightspan::formats {
namespace {

constexpr std::string_view patterson_title = "Patterson";

/// Line breaks mean nothing to the reader, but they are all that tells this format from others.
Match recognise_patterson(const Source& source) {
    const std::size_t numbers = numbers_on_first_line(source);
    if (numbers == 0) return Match::none;
    if (numbers == 2 && opens_with_capacities(source)) return Match::likely;
    const bool bare = source.head().find_first_not_of("0123456789 \t\n") == std::string_view::npos;
    if (!bare && numbers != 2) return Match::none;
    const bool is_named = content_suffix(source.origin()) == ".rcp";
    return is_named && !opens_with_stores(source) ? Match::likely : Match::possible;
}

Problem read_patterson(const Source& source) {
    Tokenizer in(source);
    const ActivityId count = in.count({"the number of activities"}, 1, limits::activities);
    const ResourceId resources = in.count({"the number of resources"}, 0, limits::resources);
    Problem problem;
    read_capacities(in, resources, problem);
    for (ActivityId number = 1; number <= count; ++number) {
        if (!in.next_word()) in.fail_expecting({"activity {} of {}", number, count});
        const Mode mode = read_mode(in, number, resources);
        problem.activities.push_back({.id = std::to_string(number), .modes = {mode}});
        read_successors(in, number, count, problem);
    }
    if (in.next_word()) {
        in.fail_expecting({"the end of the file after the {} activities it announces", count});
    }
    finish_numbered(problem, source);
    return problem;
}

std::string write_patterson(const Problem& problem) {
    require_classic(problem, patterson_title);
    std::string text = fmt::format("{} {}\n", problem.activities.size(), problem.resources.size());
    for (const Resource& resource : problem.resources) {
        if (resource.budget)
            refuse(patterson_title, "the budget of resource " + quote(resource.name));
        text += fmt::format("{}{}", text.ends_with('\n') ? "" : " ", resource.capacity.value_or(0));
    }
    text += '\n';
    const auto successors = successor_numbers(problem);
    for (std::size_t i = 0; i < successors.size(); ++i) {
        const Activity& activity = problem.activities[i];
        if (activity.modes.size() > 1)
            refuse(patterson_title, "the modes of activity " + quote(activity.id));
        const Mode& mode = activity.modes.front();
        text += std::to_string(mode.duration);
        for (const Amount amount : demand_row(problem, mode)) text += fmt::format(" {}", amount);
        text += fmt::format(" {}", successors[i].size());
        for (const ActivityId next : successors[i]) text += fmt::format(" {}", next);
        text += '\n';
    }
    return text;
}

}  // namespace

Format patterson_format() {
    return {.name = "patterson",
            .summary = "Patterson's list of numbers, single-mode",
            .suffixes = {".rcp"},
            .recognise = recognise_patterson,
            .read = read_patterson,
            .write = write_patterson};
}

}  // namespace tightspan::formats
