// Flexible project structure (van der Beek et al. 2022): for each activity its duration and
// demands, its selection groups, and its successors in time. The first and the last activity always
// run.
#include <fmt/core.h>

#include "formats/format.hpp"
#include "formats/numbered.hpp"
#include "formats/tokenizer.hpp"

namespace tightspan::formats {
namespace {

Match recognise(const Source& source) {
    return numbers_on_first_line(source) == 3 ? Match::likely : Match::none;
}

void read_activity(Tokenizer& in, ActivityId number, std::int64_t count, Problem& problem) {
    const auto read_list = [&](const Expected& size, const Expected& entry, std::int64_t least) {
        std::vector<ActivityId> list;
        for (std::int64_t left = in.integer_on_line(size, least, max_count); left > 0; --left) {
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

    const std::int64_t groups =
        in.integer({"the number of groups of activity {}", number}, 0, max_count);
    for (std::int64_t k = 1; k <= groups; ++k) {
        problem.groups.push_back(
            {number, read_list({"the size of group {} of activity {}", k, number},
                               {"a member of group {} of activity {}", k, number}, 1)});
    }
    in.expect_line_end({"the end of the line after the {} groups of activity {}", groups, number});

    in.next_word();
    for (const ActivityId next : read_list({"the number of successors of activity {}", number},
                                           {"a successor of activity {}", number}, 0)) {
        problem.links.push_back({number, next});
    }
    in.expect_line_end({"the end of the line after the successors of activity {}", number});
}

Problem read_flexible(const Source& source) {
    Tokenizer in(source);
    const std::int64_t count = in.integer({"the number of activities"}, 1, max_count);
    const std::int64_t renewables = in.integer({"the number of renewable resources"}, 0, max_count);
    const std::int64_t budgets =
        in.integer({"the number of non-renewable resources"}, 0, max_count);
    Problem problem;
    read_capacities(in, static_cast<ResourceId>(renewables), problem);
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
            .recognise = recognise,
            .read = read_flexible};
}

}  // namespace tightspan::formats
