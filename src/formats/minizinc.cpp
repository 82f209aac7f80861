// The data files (`.dzn`) of two MiniZinc benchmarks: weighted earliness and tardiness
// (`rcpsp-wet`), and resource availability cost (`racp`). The names of a file's parameters tell
// which it is.
#include <fmt/core.h>

#include "formats/dzn.hpp"
#include "formats/format.hpp"
#include "formats/numbered.hpp"

namespace tightspan::formats {
namespace {

/// The activities, demands and links, which both benchmarks give in the same way.
Problem dzn_network(const DznData& data, std::string_view durations, std::string_view successors,
                    const Source& source) {
    const std::int64_t count = data.count("n_tasks", limits::activities);
    const std::int64_t resources = data.count("n_res", limits::resources);
    const DznNumbers demands = data.numbers("rr", resources * count);
    Problem problem;
    for (const Time duration : data.numbers(durations, count)) {
        const auto id = std::ssize(problem.activities);
        Mode mode{duration};
        for (ResourceId resource = 0; resource < resources; ++resource) {
            if (const Amount amount = demands[resource * count + id]; amount > 0)
                mode.demands.push_back({resource, amount});
        }
        problem.activities.push_back({std::to_string(id + 1), {std::move(mode)}});
    }
    for (ActivityId from = 0; const DznNumbers& set : data.sets(successors, count)) {
        for (const std::int64_t to : set) {
            if (to < 1 || to > count)
                source.fail(fmt::format("expected successors from 1 to {} in {}, found {}", count,
                                        successors, to));
            problem.links.push_back({from, static_cast<ActivityId>(to - 1)});
        }
        ++from;
    }
    for (ResourceId resource = 0; resource < resources; ++resource)
        problem.resources.push_back({fmt::format("R{}", resource + 1), 0});
    finish_numbered(problem, source);
    return problem;
}

// The file gives each activity a wanted start and a latest one, which become times of its end.
Problem read_earliness_tardiness(const DznData& data, const Source& source) {
    Problem problem = dzn_network(data, "d", "suc", source);
    for (std::size_t k = 0;
         const Amount capacity : data.numbers("rc", std::ssize(problem.resources)))
        problem.resources[k++].capacity = capacity;
    const DznNumbers wanted = data.numbers("deadline", 3 * std::ssize(problem.activities));
    const Time last_start = data.numbers("t_max", 1).front() - 1;
    for (std::size_t k = 0; Activity & activity : problem.activities) {
        const Time duration = activity.modes.front().duration;
        activity.deadline = last_start + duration;
        activity.due = wanted[k++] + duration;
        activity.earliness_weight = wanted[k++];
        activity.weight = wanted[k++];
    }
    problem.levels = {{{TermKind::earliness}, {TermKind::tardiness}}};
    return problem;
}

// There are no capacities, so each is set to the sum of all demands.
Problem read_availability_cost(const DznData& data, const Source& source) {
    Problem problem = dzn_network(data, "dur", "succ", source);
    for (std::size_t k = 0;
         const std::int64_t cost : data.numbers("cost", std::ssize(problem.resources)))
        problem.resources[k++].peak_cost = cost;
    const Time deadline = data.numbers("t_max", 1).front();
    for (Activity& activity : problem.activities) {
        activity.deadline = deadline;
        for (const auto& [resource, amount] : activity.modes.front().demands)
            *problem.resources[resource].capacity += amount;
    }
    problem.levels = {{{TermKind::peak_cost}}};
    return problem;
}

Problem read_minizinc(const Source& source) {
    const DznData data(source);
    return data.has("cost") || data.has("dur") ? read_availability_cost(data, source)
                                               : read_earliness_tardiness(data, source);
}

Match recognise_minizinc(const Source& source) {
    return dzn_assigns(source, "n_res") ? Match::likely : Match::none;
}

}  // namespace

Format minizinc_format() {
    return {.name = "minizinc",
            .summary = "MiniZinc data: earliness and tardiness, or availability cost",
            .suffixes = {".dzn"},
            .recognise = recognise_minizinc,
            .read = read_minizinc};
}

}  // namespace tightspan::formats
