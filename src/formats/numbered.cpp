#include "formats/numbered.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "formats/gzip.hpp"
#include "formats/text.hpp"
#include "model/access.hpp"
#include "model/features.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {

using model::position;

namespace {

/// Takes the words of the first line as counts. They are real numbers, so that none can overflow.
std::vector<double> opening_counts(Tokenizer& in) {
    constexpr std::size_t most_counts = 3;
    std::vector<double> counts;
    while (counts.size() < most_counts && !in.peek_line().empty())
        counts.push_back(to_number(in.take_word()).value_or(-1));
    in.skip_line();
    return counts;
}

}  // namespace

std::size_t numbers_on_first_line(const Source& source) {
    const Tokenizer in(source, source.head());
    // A sheet's title may begin with a year.
    const auto is_of_title = [](char c) { return c == ',' || c == ';' || (c >= 'A' && c <= 'z'); };
    const std::string_view line = in.peek_line();
    if (line.empty() || line.front() < '0' || line.front() > '9') return 0;
    return std::ranges::any_of(line, is_of_title) ? 0 : in.words_on_line();
}

bool opens_with_capacities(const Source& source) {
    Tokenizer in(source, source.head());
    const std::vector<double> counts = opening_counts(in);
    if (counts.empty() || std::ranges::min(counts) < 0) return false;
    const double wanted = std::accumulate(counts.begin() + 1, counts.end(), 0.0);
    if (wanted == 0 || !in.next_word()) return true;
    const auto found = static_cast<double>(in.words_on_line());
    in.skip_line();
    return found == wanted || (found < wanted && in.exhausted());
}

bool opens_with_stores(const Source& source) {
    if (numbers_on_first_line(source) != 3 || !opens_with_capacities(source)) return false;
    Tokenizer in(source, source.head());
    const std::vector<double> counts = opening_counts(in);
    const double resources = counts.at(1);
    const double stores = counts.at(2);
    in.next_word();
    in.skip_line();
    return stores > 0 && in.next_word() &&
           static_cast<double>(in.words_on_line()) >= 2 + resources + 2 * stores;
}

void read_capacities(Tokenizer& in, ResourceId count, Problem& problem) {
    for (ResourceId r = 1; r <= count; ++r) {
        const Amount capacity = in.integer({"the capacity of R{}", r}, 0, max_amount);
        problem.resources.push_back({.name = fmt::format("R{}", r), .capacity = capacity});
    }
}

Mode read_mode(Tokenizer& in, ActivityId number, ResourceId resources) {
    Mode mode{.duration = in.integer({"the duration of activity {}", number}, 0, max_time)};
    for (ResourceId r = 0; r < resources; ++r) {
        const Amount amount =
            in.integer({"the demand of activity {} for R{}", number, r + 1}, 0, max_amount);
        if (amount != 0) mode.demands.push_back({r, amount});
    }
    in.tally(limits::demands, std::ssize(mode.demands));
    return mode;
}

void read_successors(Tokenizer& in, ActivityId number, ActivityId activities, Problem& problem) {
    const std::int32_t count =
        in.count({"the number of successors of activity {}", number}, 0, limits::links);
    for (std::int32_t k = 0; k < count; ++k) {
        const std::int64_t next = in.integer({"a successor of activity {}", number}, 1, activities);
        problem.links.push_back({.from = number - 1, .to = static_cast<ActivityId>(next - 1)});
    }
}

void require_whole_capacity(const Tokenizer& in, const Problem& problem, ResourceId last) {
    if (!in.exhausted()) return;
    const Resource& resource = problem.resources[position(last)];
    const Amount capacity = resource.capacity.value_or(resource.budget.value_or(0));
    for (const Activity& activity : problem.activities) {
        for (const Mode& mode : activity.modes) {
            if (model::demand_of(mode, last) <= capacity) continue;
            in.fail(fmt::format(
                "the file stops right after the capacity {}, which is below the demand of activity "
                "{}; is it cut short? If not, add a line end",
                capacity, activity.id));
        }
    }
}

void finish_numbered(Problem& problem, const Source& source) {
    if (source.origin() != "-") problem.name = without_gzip_suffix(source.origin()).stem().string();
    std::ranges::sort(problem.links, {},
                      [](const Link& link) { return std::pair(link.to, link.from); });
}

void refuse(std::string_view format, std::string_view feature) {
    throw InputError(
        fmt::format("the {} format cannot express {}; use the JSON format", format, feature));
}

void require_classic(const Problem& problem, std::string_view format) {
    if (problem.activities.empty()) refuse(format, "a problem without activities");
    if (const auto field = model::first_extended_field(problem)) refuse(format, *field);
    if (!problem.projects.empty()) refuse(format, "projects");
    if (!problem.calendars.empty()) refuse(format, "calendars");
    if (!problem.groups.empty()) refuse(format, "selection groups");
    if (!problem.levels.empty()) refuse(format, "an objective made of terms");
    for (const Resource& resource : problem.resources) {
        if (resource.extra)
            refuse(format, fmt::format("the extra capacity of resource \"{}\"", resource.name));
        if (resource.steps.empty()) continue;
        refuse(format, fmt::format("the changing capacity of resource \"{}\"", resource.name));
    }
    std::size_t modes = 0;
    for (const Activity& activity : problem.activities) {
        modes += activity.modes.size();
        const auto refuse_if = [&](bool present, std::string_view feature) {
            if (present) refuse(format, fmt::format("{} activity \"{}\"", feature, activity.id));
        };
        refuse_if(activity.release != 0, "the release date of");
        refuse_if(activity.deadline.has_value(), "the deadline of");
        refuse_if(activity.optional, "the optional");
    }
    if (const model::Limit& limit = limits::demand_table;
        !limit.allows(modes * problem.resources.size()))
        refuse(format, fmt::format("more than {} {}", limit.most, limit.things));
    for (const Link& link : problem.links) {
        if (model::is_plain(link)) continue;
        refuse(format, fmt::format(R"(the type or lag of the link from "{}" to "{}")",
                                   problem.activities[position(link.from)].id,
                                   problem.activities[position(link.to)].id));
    }
}

std::vector<std::vector<ActivityId>> successor_numbers(const Problem& problem) {
    std::vector<std::vector<ActivityId>> successors(problem.activities.size());
    for (const Link& link : problem.links) successors[position(link.from)].push_back(link.to + 1);
    return successors;
}

std::vector<Amount> demand_row(const Problem& problem, const Mode& mode) {
    std::vector<Amount> row(problem.resources.size());
    for (const Demand& demand : mode.demands) row[position(demand.resource)] = demand.amount;
    return row;
}

}  // namespace tightspan::formats
