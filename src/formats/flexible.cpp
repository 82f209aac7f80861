// Flexible project structure (van der Beek et al. 2022): for each activity its duration and
// demands, its selection groups, and its successors in time. The first and the last activity always
// run.
#include <fmt/core.h>

#include "formats/format.hpp"
#include "formats/numbered.hpp"
#include "formats/tokenizer.hpp"

namespace tightspan::formats {
namespace {

Match recognise_flexible(const Source& source) {
    if (numbers_on_first_line(source) != 3) return Match::none;
    return opens_with_capacities(source) && !opens_with_stores(source) ? Match::likely
                                                                       : Match::possible;
}

void read_activity(Tokenizer& in, ActivityId number, std::int64_t count, Problem& problem) {
    const auto read_list = [&](std::int32_t size, const Expected& entry) {
        std::vector<ActivityId> list;
        for (; size > 0; --size) {
            list.push_back(static_cast<ActivityId>(in.integer_on_line(entry, 0, count - 1)));
        }
        return list;
    };
    if (!in.next_word()) in.fail_expecting({"activity {}, of the {} announced", number, count});
    const auto resources = static_cast<ResourceId>(problem.resources.size());
    problem.activities.push_back({.id = std::to_string(number),
                                  .modes = {read_mode(in, number, resources)},
                                  .optional = number != 0 && number != count - 1});
    in.expect_line_end({"the end of the line after the demands of activity {}", number});

    const std::int32_t groups =
        in.count({"the number of groups of activity {}", number}, 0, limits::groups);
    for (std::int32_t k = 1; k <= groups; ++k) {
        const std::int32_t size = in.count_on_line(
            {"the size of group {} of activity {}", k, number}, 1, limits::members);
        problem.groups.push_back(
            {number, read_list(size, {"a member of group {} of activity {}", k, number})});
    }
    in.expect_line_end({"the end of the line after the {} groups of activity {}", groups, number});

    const std::int32_t successors =
        in.count({"the number of successors of activity {}", number}, 0, limits::links);
    for (const ActivityId next : read_list(successors, {"a successor of activity {}", number}))
        problem.links.push_back({number, next});
    in.expect_line_end({"the end of the line after the successors of activity {}", number});
}

Problem read_flexible(const Source& source) {
    Tokenizer in(source);
    const ActivityId count = in.count({"the number of activities"}, 1, limits::activities);
    const ResourceId renewables =
        in.count({"the number of renewable resources"}, 0, limits::resources);
    const ResourceId budgets =
        in.count({"the number of non-renewable resources"}, 0, limits::resources);
    Problem problem;
    read_capacities(in, renewables, problem);
    for (std::int64_t k = 1; k <= budgets; ++k) {
        const Amount budget = in.integer({"the budget of N{}", k}, 0, max_amount);
        problem.resources.push_back({.name = fmt::format("N{}", k), .budget = budget});
    }
    for (ActivityId number = 0; number < count; ++number) read_activity(in, number, count, problem);
    if (in.next_word()) {
        in.fail_expecting({"the end of the file after the {} activities it announces", count});
    }
    finish_numbered(problem, source);
    return problem;
}

}  // namespace

Format flexible_format() {
    return {.name = "flexible",
            .summary = "van der Beek's flexible project structure",
            .suffixes = {".txt"},
            .recognise = recognise_flexible,
            .read = read_flexible};
}

}  // namespace tightspan::formats
