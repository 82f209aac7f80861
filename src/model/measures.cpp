#include "model/measures.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "model/access.hpp"
#include "model/digraph.hpp"
#include "model/terms.hpp"

namespace tightspan::model {
namespace {

struct Durations {
    Time shortest = 0;
    Time longest = 0;
};

std::vector<Durations> durations_of(const Problem& problem) {
    std::vector<Durations> durations;
    durations.reserve(problem.activities.size());
    for (const Activity& activity : problem.activities) {
        Durations range{.shortest = max_time, .longest = 0};
        for (const Mode& mode : activity.modes) {
            range.shortest = std::min(range.shortest, mode.duration);
            range.longest = std::max(range.longest, mode.duration);
        }
        durations.push_back(range);
    }
    return durations;
}

/// What a lag amounts to from start to start, given the durations at the link's two ends.
Time start_distance(LinkKind kind, Time lag, Time from_duration, Time to_duration) {
    return lag + (leaves_finish(kind) ? from_duration : 0) -
           (reaches_finish(kind) ? to_duration : 0);
}

Time last_fixed_date(const Problem& problem) {
    Time date = 0;
    for (const Activity& activity : problem.activities) date = std::max(date, activity.release);
    for (const Project& project : problem.projects) date = std::max(date, project.release);
    for (const Resource& resource : problem.resources) {
        if (!resource.steps.empty()) date = std::max(date, resource.steps.back().from);
    }
    for (const Calendar& calendar : problem.calendars) {
        if (!calendar.breaks.empty()) date = std::max(date, calendar.breaks.back().to);
    }
    for (const Store& store : problem.stores) {
        for (const Delivery& delivery : store.deliveries) date = std::max(date, delivery.time);
    }
    return date;
}

/// The longest setup that each activity can need after it.
std::vector<Time> longest_setups(const Problem& problem) {
    std::vector<Time> longest(problem.activities.size());
    std::unordered_map<std::string_view, Time> after_family;
    for (const Resource& resource : problem.resources) {
        for (const PairSetup& setup : resource.sequence.pair_setups)
            longest[position(setup.from)] = std::max(longest[position(setup.from)], setup.time);
        for (const FamilySetup& setup : resource.sequence.family_setups)
            after_family[setup.from] = std::max(after_family[setup.from], setup.time);
    }
    for (std::size_t k = 0; k < longest.size() && !after_family.empty(); ++k) {
        const auto found = after_family.find(problem.activities[k].family);
        if (found != after_family.end()) longest[k] = std::max(longest[k], found->second);
    }
    return longest;
}

/// Whether an activity's end can move without its start, once the breaks are over.
bool is_elastic(const Activity& activity) {
    return activity.splitting || can_stretch(activity);
}

/// The shortest and the longest duration of each activity with any team.
std::vector<Durations> paced_durations_of(const Problem& problem) {
    std::int64_t fastest = 100;
    std::int64_t slowest = 100;
    for (const Resource& resource : problem.resources) {
        fastest = std::min(fastest, resource.duration_percent);
        slowest = std::max(slowest, resource.duration_percent);
    }
    std::vector<Durations> durations = durations_of(problem);
    for (std::size_t k = 0; k < durations.size() && fastest < slowest; ++k) {
        for (const Mode& mode : problem.activities[k].modes) {
            if (mode.needs.empty()) continue;
            durations[k].shortest = std::min(durations[k].shortest, paced(mode.duration, fastest));
            durations[k].longest = std::max(durations[k].longest, paced(mode.duration, slowest));
        }
    }
    return durations;
}

struct Distance {
    Arc arc;
    Time length = 0;
};

std::vector<std::size_t> components_of(std::size_t nodes, const std::vector<Distance>& distances) {
    std::vector<Arc> arcs(distances.size());
    std::ranges::transform(distances, arcs.begin(), &Distance::arc);
    return strong_components(nodes, arcs);
}

/// The earliest start of each node, with cycles broken as `due_dates` describes.
std::vector<Time> longest_paths(std::size_t nodes, std::vector<Distance> distances) {
    std::vector<std::size_t> component = components_of(nodes, distances);
    const auto on_cycle = [&](const Distance& d) {
        return component[d.arc.from] == component[d.arc.to];
    };
    std::erase_if(distances, [&](const Distance& d) { return d.length < 0 && on_cycle(d); });
    component = components_of(nodes, distances);
    std::erase_if(distances, on_cycle);

    std::ranges::sort(distances, {}, [&](const Distance& d) { return component[d.arc.from]; });
    std::vector<Time> start(nodes);
    for (const auto& [arc, length] : distances) {
        start[arc.to] = std::max(start[arc.to], start[arc.from] + length);
    }
    return start;
}

std::vector<Time> critical_paths(const Problem& problem) {
    const std::vector<Durations> durations = durations_of(problem);
    std::vector<Distance> distances;
    for (const Link& link : problem.links) {
        const Arc arc{position(link.from), position(link.to)};
        const Activity& from = problem.activities[arc.from];
        const Activity& to = problem.activities[arc.to];
        if (from.optional || to.optional || !from.project || from.project != to.project) continue;
        distances.push_back(
            {arc, start_distance(link.kind, link.min_lag, durations[arc.from].shortest,
                                 durations[arc.to].shortest)});
    }
    const std::vector<Time> start = longest_paths(durations.size(), std::move(distances));
    std::vector<Time> lengths(problem.projects.size());
    for (std::size_t i = 0; i < start.size(); ++i) {
        const Activity& activity = problem.activities[i];
        if (activity.optional || !activity.project) continue;
        Time& length = lengths[position(*activity.project)];
        length = std::max(length, start[i] + durations[i].shortest);
    }
    return lengths;
}

}  // namespace

Amount peak_capacity(const Resource& resource) {
    const bool replaced_at_once = !resource.steps.empty() && resource.steps.front().from == 0;
    Amount peak = replaced_at_once ? 0 : resource.capacity.value_or(0);
    for (const CapacityStep& step : resource.steps) peak = std::max(peak, step.capacity);
    return peak + most_extra(resource);
}

// Why the horizon is valid: let each activity cover `reach` periods from its start. If a period
// after the last fixed date is not covered, every activity that starts later can move one period
// earlier. No lag spans the gap, the capacities are constant there, no break follows, and an
// earlier end violates no deadline and worsens no objective. So some optimal schedule has no such
// gap. An activity that stretches or splits covers its least work and the least length of each
// piece, and can lose any other period. Each setup, and each lag at such an activity, covers its
// own length.
Time horizon(const Problem& problem) {
    const std::vector<Durations> durations = paced_durations_of(problem);
    const std::vector<Time> setups = longest_setups(problem);
    std::vector<bool> elastic(durations.size());
    Time total = last_fixed_date(problem);
    for (std::size_t k = 0; k < durations.size(); ++k) {
        const Activity& activity = problem.activities[k];
        elastic[k] = is_elastic(activity);
        const Splitting pieces = activity.splitting.value_or(Splitting{1, 0});
        const Time kept = can_stretch(activity) ? pieces.least_length : 0;
        // The cap keeps the sum from overflowing, and is itself past the limit.
        total += std::min(pieces.most_pieces * (setups[k] + kept), max_time + 1);
        // An activity that may take no time keeps one period, so that it stays in its sequences.
        total += elastic[k] && durations[k].shortest == 0 ? 1 : 0;
    }
    std::vector<Time> reach(durations.size());
    std::ranges::transform(durations, reach.begin(), &Durations::longest);
    for (const Link& link : problem.links) {
        const std::size_t from = position(link.from);
        const std::size_t to = position(link.to);
        if (elastic[from] || elastic[to]) {
            total += std::max<Time>(link.min_lag, 0) - std::min<Time>(link.max_lag.value_or(0), 0);
            continue;
        }
        const Time forwards = start_distance(link.kind, link.min_lag, durations[from].longest,
                                             durations[to].shortest);
        reach[from] = std::max(reach[from], forwards);
        if (!link.max_lag) continue;
        const Time backwards = -start_distance(link.kind, *link.max_lag, durations[from].shortest,
                                               durations[to].longest);
        reach[to] = std::max(reach[to], backwards);
    }
    for (const Time periods : reach) total += periods;
    return total;
}

std::vector<Time> due_dates(const Problem& problem) {
    const bool all_stated = std::ranges::all_of(
        problem.projects, [](const Project& project) { return project.critical_path.has_value(); });
    std::vector<Time> dates =
        all_stated ? std::vector<Time>(problem.projects.size()) : critical_paths(problem);
    for (std::size_t p = 0; p < dates.size(); ++p) {
        const Project& project = problem.projects[p];
        dates[p] = project.release + project.critical_path.value_or(dates[p]);
    }
    return dates;
}

}  // namespace tightspan::model
