// Generates random problems. It draws modes and a precedence network, sets the capacities, and
// builds one feasible schedule. Lags, release dates, deadlines, capacity steps, stores, sequences
// and spans are then chosen so that this schedule stays valid, which makes every generated problem
// feasible.
#include "tightspan/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "generator/durations.hpp"
#include "generator/machines.hpp"
#include "generator/network.hpp"
#include "generator/reference.hpp"
#include "generator/resources.hpp"
#include "generator/stores.hpp"
#include "generator/workers.hpp"
#include "model/access.hpp"
#include "tightspan/error.hpp"

namespace tightspan {
namespace {

using core::Random;

constexpr std::array<std::pair<std::string_view, std::string_view>, 15> variants{{
    {"plain", "One mode, ordinary precedences, constant capacities"},
    {"multi-mode", "Three modes for each activity, and two budgets"},
    {"multi-project", "Projects with release dates, and the total delay as objective"},
    {"flexible", "Nested alternatives, as selection groups"},
    {"lags", "Links of all four kinds, with minimum and maximum lags"},
    {"windows", "Release dates, deadlines, and capacity that steps over time"},
    {"skills", "Workers with skills, and activities that need teams"},
    {"shifts", "The same, and each worker has a calendar"},
    {"rates", "The same, and each worker has a pace and a rate"},
    {"setups", "Three machines with setups between families"},
    {"sequences", "Machines with the same order, directly after, and no idle time"},
    {"stores", "Two stores with deliveries"},
    {"splitting", "Activities that may run in pieces"},
    {"stretching", "Durations between two limits"},
    {"spans", "Activities that span others and hold a resource"},
}};

constexpr int mode_count = 3;
constexpr int budget_count = 2;
constexpr int activities_per_project = 30;
constexpr int most_projects = 20;
constexpr int most_between_releases = 15;
constexpr double share_of_lagged_links = 0.4;
constexpr double share_of_maximum_lags = 0.4;
constexpr double share_of_dated_activities = 0.1;
/// The most slack that a maximum lag or a deadline has in the reference schedule. Minimum lags are
/// drawn up to this value too.
constexpr int most_slack = 10;
constexpr int step_count = 4;
constexpr int activities_per_span = 10;

bool has(const GenerateOptions& options, std::string_view variant) {
    return std::ranges::count(options.variants, variant) > 0;
}

void validate(const GenerateOptions& options) {
    const auto require = [](std::string_view name, double value, double least, double most) {
        if (value >= least && value <= most) return;
        throw InputError(
            fmt::format("the {} must be from {} to {}, not {}", name, least, most, value));
    };
    require("number of activities", options.activities, 1, GenerateOptions::most_activities);
    require("number of resources", options.resources, 0, GenerateOptions::most_resources);
    require("number of workers", options.workers, 0, GenerateOptions::most_workers);
    require("number of skills", options.skills, 0, GenerateOptions::most_skills);
    require("density", options.density, 0, GenerateOptions::most_density);
    require("tightness", options.tightness, 0, 1);
    std::array<std::string_view, variants.size()> names;
    std::ranges::transform(variants, names.begin(),
                           [](const auto& variant) { return variant.first; });
    for (const std::string& name : options.variants) {
        if (std::ranges::count(names, name) == 0)
            throw InputError(fmt::format("there is no variant \"{}\"; choose from {}", name,
                                         fmt::join(names, ", ")));
    }
}

/// Splits the activities into projects with release dates, and returns each project's block.
std::vector<generator::Block> add_projects(Problem& problem, Random& random) {
    const int size = static_cast<int>(problem.activities.size());
    const int count = std::min(size, std::clamp(size / activities_per_project, 2, most_projects));
    std::vector<generator::Block> blocks;
    Time release = 0;
    for (ProjectId project = 0; project < count; ++project) {
        blocks.push_back({project * size / count, (project + 1) * size / count});
        problem.projects.push_back({fmt::format("P{}", project + 1), release});
        release += random.between(0, most_between_releases);
        for (ActivityId id = blocks.back().first; id < blocks.back().end; ++id)
            problem.activities[id].project = project;
    }
    problem.objective = Objective::total_delay;
    return blocks;
}

void add_lags(Problem& problem, const std::vector<Piece>& times, Random& random) {
    for (Link& link : problem.links) {
        if (!random.chance(share_of_lagged_links)) continue;
        link.kind = static_cast<LinkKind>(random.below(4));
        const bool from_end = model::leaves_finish(link.kind);
        const bool to_end = model::reaches_finish(link.kind);
        const Time distance = (to_end ? times[link.to].end : times[link.to].start) -
                              (from_end ? times[link.from].end : times[link.from].start);
        link.min_lag = std::min<Time>(distance, random.between(-most_slack / 2, most_slack));
        if (random.chance(share_of_maximum_lags))
            link.max_lag = distance + random.between(0, most_slack);
    }
}

/// Only the first `renewables` resources get steps.
void add_windows(Problem& problem, int renewables, const std::vector<Piece>& times,
                 Random& random) {
    for (ActivityId id = 0; id < std::ssize(times); ++id) {
        Activity& activity = problem.activities[id];
        if (random.chance(share_of_dated_activities))
            activity.release = random.below(times[id].start / 2 + 1);
        if (random.chance(share_of_dated_activities))
            activity.deadline = times[id].end + random.between(0, most_slack);
    }
    const Time length = std::ranges::max(times, {}, &Piece::start).start / step_count + 1;
    for (Resource& resource : std::span(problem.resources).first(renewables)) {
        const Amount capacity = resource.capacity.value_or(0);
        for (int step = 1; step <= step_count && capacity > 0; ++step) {
            const Time from = (step - 1) * length + 1 + random.below(length);
            resource.steps.push_back(
                {from, capacity + (step % 2 == 1 ? 1 + random.below(capacity / 2 + 1) : 0)});
        }
    }
}

/// Draws `count` activities with their modes, projects, groups and precedences, and sets the
/// capacities and budgets.
Problem draw_network(const GenerateOptions& options, int count, Random& random) {
    const bool has_modes = has(options, "multi-mode");
    Problem problem{.name = fmt::format("random {}, seed {}", options.activities, options.seed)};
    for (int number = 1; number <= options.resources; ++number)
        problem.resources.push_back({fmt::format("R{}", number)});
    for (int number = 1; number <= budget_count && has_modes; ++number)
        problem.resources.push_back({fmt::format("N{}", number)});
    for (int number = 1; number <= count; ++number) {
        problem.activities.push_back(
            {std::to_string(number),
             generator::random_modes(has_modes ? mode_count : 1,
                                     static_cast<int>(problem.resources.size()), random)});
    }
    for (const generator::Block block : has(options, "multi-project")
                                            ? add_projects(problem, random)
                                            : std::vector{generator::Block{0, count}}) {
        if (has(options, "flexible")) add_alternatives(problem, block, random);
        add_precedences(problem, block, options.density, random);
    }
    std::ranges::stable_sort(problem.links, {}, &Link::to);
    generator::set_capacities(problem, options.resources, options.tightness);
    return problem;
}

/// Adds the workers that the options ask for, if any, and returns a team for each activity.
std::vector<generator::Team> draw_teams(const GenerateOptions& options, Problem& problem,
                                        Random& random) {
    if (options.workers == 0 && options.skills == 0 && !has(options, "skills") &&
        !has(options, "shifts") && !has(options, "rates"))
        return std::vector<generator::Team>(problem.activities.size());
    std::vector<generator::Team> teams = generator::add_workers(
        problem, options.workers > 0 ? options.workers : GenerateOptions::usual_workers,
        options.skills > 0 ? options.skills : GenerateOptions::usual_skills, random);
    if (has(options, "rates")) generator::add_paces_and_rates(problem, random);
    if (has(options, "shifts")) {
        // Breaks lengthen a schedule, so the calendars reach well past one that has none.
        const std::vector<Piece> times = generator::build_reference(problem, teams).times;
        generator::add_shifts(problem, 2 * std::ranges::max(times, {}, &Piece::end).end, random);
    }
    return teams;
}

}  // namespace

generator::Generated generator::generate_with_reference(const GenerateOptions& options) {
    validate(options);
    Random random(options.seed);
    // At least two activities are left to be spanned.
    const int spanning = has(options, "spans")
                             ? (options.activities + activities_per_span - 3) / activities_per_span
                             : 0;
    Problem problem = draw_network(options, options.activities - spanning, random);
    if (has(options, "setups")) add_setups(problem, random);
    std::vector<Team> teams = draw_teams(options, problem, random);
    Reference reference = build_reference(problem, std::move(teams));
    if (has(options, "lags")) add_lags(problem, reference.times, random);
    if (has(options, "windows")) add_windows(problem, options.resources, reference.times, random);
    if (has(options, "stores")) add_stores(problem, reference, options.tightness, random);
    if (has(options, "splitting")) allow_splitting(problem, random);
    if (has(options, "stretching")) allow_stretching(problem, random);
    if (has(options, "sequences")) add_sequences(problem, reference, random);
    if (spanning > 0) add_spans(problem, reference, spanning, random);
    tightspan::validate(problem);
    return {std::move(problem), std::move(reference)};
}

std::vector<MethodInfo> generated_variants() {
    std::vector<MethodInfo> infos;
    infos.reserve(variants.size());
    for (const auto& [name, summary] : variants)
        infos.push_back({std::string(name), std::string(summary)});
    return infos;
}

Problem generate(const GenerateOptions& options) {
    return generator::generate_with_reference(options).problem;
}

}  // namespace tightspan
