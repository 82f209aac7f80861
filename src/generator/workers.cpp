#include "generator/workers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tightspan::generator {
namespace {

constexpr int most_skills_of_worker = 3;
constexpr int most_needs = 3;
constexpr int most_places_of_need = 3;
constexpr int fastest_pace = 50;
constexpr int pace_step = 25;
/// The rate of a worker at the usual pace, before a random surcharge of up to half as much.
constexpr int usual_rate = 10;
constexpr Time week = 7;
/// For all workers together. It keeps the file of a large problem within a few megabytes.
constexpr Time most_shift_breaks = 200'000;

bool is_worker(const Resource& resource) {
    return !resource.skills.empty();
}

std::string skill_name(int skill) {
    return fmt::format("S{}", skill + 1);
}

/// Adds different numbers below `range` until there are `count`, or no more exist.
void draw_distinct(std::vector<int>& drawn, int count, int range, core::Random& random) {
    while (std::ssize(drawn) < std::min(count, range)) {
        const int next = random.below(range);
        if (std::ranges::count(drawn, next) == 0) drawn.push_back(next);
    }
    std::ranges::sort(drawn);
}

/// Adds up to `count` of the `able` workers who are not yet in the team, and returns how many.
Amount recruit(const std::vector<ResourceId>& able, int count, Team& team, core::Random& random) {
    Amount found = 0;
    const auto first = static_cast<std::size_t>(random.below(able.size()));
    for (std::size_t k = 0; k < able.size() && found < count; ++k) {
        const ResourceId worker = able[(first + k) % able.size()];
        if (std::ranges::count(team, worker) > 0) continue;
        team.push_back(worker);
        ++found;
    }
    return found;
}

}  // namespace

std::vector<Team> add_workers(Problem& problem, int workers, int skills, core::Random& random) {
    std::vector<std::vector<ResourceId>> able(skills);
    for (int number = 0; number < workers; ++number) {
        std::vector<int> own;
        for (int skill = number; skill < skills; skill += workers) own.push_back(skill);
        draw_distinct(own, random.between(1, most_skills_of_worker), skills, random);
        Resource worker{.name = fmt::format("W{}", number + 1), .capacity = 1};
        for (const int skill : own) {
            worker.skills.push_back(skill_name(skill));
            able[skill].push_back(static_cast<ResourceId>(problem.resources.size()));
        }
        problem.resources.push_back(std::move(worker));
    }
    std::vector<Team> teams;
    teams.reserve(problem.activities.size());
    for (Activity& activity : problem.activities) {
        std::vector<int> wanted;
        draw_distinct(wanted, random.between(1, most_needs), skills, random);
        Team& team = teams.emplace_back();
        for (const int skill : wanted) {
            const Amount count =
                recruit(able[skill], random.between(1, most_places_of_need), team, random);
            if (count == 0) continue;
            for (Mode& mode : activity.modes) mode.needs.push_back({skill_name(skill), count});
        }
    }
    return teams;
}

void add_paces_and_rates(Problem& problem, core::Random& random) {
    for (Resource& resource : problem.resources) {
        if (!is_worker(resource)) continue;
        const int pace =
            pace_step * random.between(fastest_pace / pace_step, slowest_pace / pace_step);
        resource.duration_percent = pace;
        resource.rate = usual_rate * 100 / pace + random.between(0, usual_rate / 2);
    }
}

void add_shifts(Problem& problem, Time length, core::Random& random) {
    const Time workers = std::ranges::count_if(problem.resources, is_worker);
    const Time weeks = std::min(length / week + 1, most_shift_breaks / workers);
    for (Resource& resource : problem.resources) {
        if (!is_worker(resource)) continue;
        // All are off in the last period of a week, and any team works in the first five.
        const Time off = random.between(1, 2);
        const Time leave = random.below(static_cast<std::size_t>(weeks));
        Calendar calendar{resource.name};
        for (Time number = 0; number < weeks; ++number) {
            const Time end = (number + 1) * week;
            calendar.breaks.push_back({end - (number == leave ? week : off), end});
        }
        resource.calendar = static_cast<CalendarId>(problem.calendars.size());
        problem.calendars.push_back(std::move(calendar));
    }
}

}  // namespace tightspan::generator
