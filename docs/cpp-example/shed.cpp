// Builds a small problem, solves it and prints the schedule.
#include <iostream>
#include <tightspan/tightspan.hpp>

int main() {
    constexpr tightspan::ResourceId crew = 0;
    const tightspan::Problem problem{
        .resources = {{.name = "crew", .capacity = 3}},
        .activities = {{.id = "base", .modes = {{.duration = 2, .demands = {{crew, 2}}}}},
                       {.id = "walls", .modes = {{.duration = 4, .demands = {{crew, 2}}}}},
                       {.id = "path", .modes = {{.duration = 3, .demands = {{crew, 1}}}}},
                       {.id = "fence", .modes = {{.duration = 1, .demands = {{crew, 3}}}}}},
        .links = {{.from = 0, .to = 1}},
    };
    const tightspan::Result result = tightspan::solve(problem, {.time_limit = 5});
    if (!result.objective) return 1;
    for (const tightspan::ScheduledActivity& entry : result.schedule)
        std::cout << entry.id << ": " << entry.start << " to " << entry.end << '\n';
    std::cout << "makespan " << *result.objective << ", bound " << *result.bound << '\n';
}
