#include "report/readable.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "model/terms.hpp"
#include "report/certificate.hpp"
#include "report/gap.hpp"
#include "report/schedule_rows.hpp"
#include "report/table.hpp"
#include "report/text.hpp"
#include "tightspan/check.hpp"

namespace tightspan::report {
namespace {

/// Chosen so that a usual line fits in 100 columns.
constexpr Time bar_width = 32;
constexpr int name_width = 36;

std::string_view meaning(Status status) {
    switch (status) {
        case Status::optimal:
            return "optimal (no better schedule exists)";
        case Status::feasible:
            return "feasible (a better schedule may exist)";
        case Status::infeasible:
            return "infeasible (no schedule exists)";
        case Status::unknown:
            break;
    }
    return "unknown (no schedule found, and no proof that none exists)";
}

/// `14 = 3 x 4 (tardiness) + 2 (earliness), proven`
std::string level_in_words(const ObjectiveLevel& level, const LevelOutcome& outcome) {
    std::string terms;
    for (std::size_t k = 0; k < std::min(level.size(), outcome.terms.size()); ++k) {
        const std::string factor =
            level[k].weight == 1 ? "" : fmt::format("{} x ", level[k].weight);
        terms += fmt::format("{}{}{} ({})", k == 0 ? "" : " + ", factor, outcome.terms[k],
                             model::name_of(level[k]));
    }
    if (level.size() > 1 || level.front().weight != 1)
        terms = fmt::format("{} = {}", *outcome.value, terms);
    if (!outcome.bound) return terms;
    return terms + (outcome.bound == outcome.value ? ", proven"
                                                   : fmt::format(", at least {}", *outcome.bound));
}

std::string summary(const Problem& problem, const Result& result, Answer answer) {
    std::string text;
    const auto add = [&](std::string_view label, const auto& value) {
        text += fmt::format("{:<13}{}\n", label, value);
    };
    const bool by_delay = problem.objective == Objective::total_delay;
    if (!problem.name.empty()) add("Problem", printable(problem.name));
    if (answer == Answer::schedule || result.status != Status::unknown) {
        add("Status", meaning(result.status));
    }
    const std::string_view usual_label = by_delay ? "Total delay" : "Makespan";
    if (result.objective)
        add(problem.levels.empty() ? usual_label : "Objective", *result.objective);
    if (result.bound) add("Lower bound", *result.bound);
    if (result.value) add("LP value", fmt::format("{:.6f}", *result.value));
    if (result.objective && result.bound) {
        add("Gap", fmt::format("{:.2f}%", gap_percent(*result.objective, *result.bound)));
    }
    for (std::size_t k = 0; k < std::min(result.levels.size(), problem.levels.size()); ++k) {
        if (result.levels[k].value)
            add(fmt::format("Level {}", k + 1),
                level_in_words(problem.levels[k], result.levels[k]));
    }
    if ((by_delay || !problem.levels.empty()) && result.makespan) add("Makespan", *result.makespan);
    add("Time", fmt::format("{:.2f} s", result.seconds));
    // A caller of the library can pass any result, so the schedule is checked again before the
    // report says that it is valid.
    if (result.objective) {
        const bool passed = check(problem, result.schedule).passed();
        add("Checked", passed ? "the schedule meets every constraint" : "THE SCHEDULE FAILS");
    }
    return text;
}

std::string reason(const Problem& problem, const Certificate& certificate) {
    std::string text = "Why the bound holds:\n";
    for (const std::string& sentence : in_words(problem, certificate))
        text += fmt::format("  {}\n", sentence);
    return text;
}

std::string cutting_table(const CuttingReport& report) {
    std::vector<std::vector<std::string>> cells;
    cells.reserve(report.families.size());
    for (const auto& [name, cuts, seconds] : report.families) {
        cells.push_back({printable(name), std::to_string(cuts), fmt::format("{:.2f}", seconds)});
    }
    std::string text =
        fmt::format("The model has {} variables and {} rows.\n", report.variables, report.rows);
    if (!cells.empty())
        text +=
            aligned_table({{"Family"}, {"Cuts", Align::right}, {"Seconds", Align::right}}, cells);
    if (report.bounds.empty()) return text;
    return text + fmt::format("Rounds of cuts: {}, from an LP value of {:.4f} to {:.4f}.\n",
                              report.bounds.size() - 1, report.bounds.front(),
                              report.bounds.back());
}

std::string project_table(const Result& result) {
    std::vector<std::vector<std::string>> cells;
    cells.reserve(result.projects.size());
    for (const ProjectOutcome& project : result.projects) {
        cells.push_back(
            {printable(project.name), std::to_string(project.end), std::to_string(project.delay)});
    }
    return aligned_table({{"Project"}, {"End", Align::right}, {"Delay", Align::right}}, cells);
}

/// One character stands for one period if the whole schedule fits, and otherwise for several.
/// Dots join the pieces of a split activity.
std::string bar(const ScheduleRow& row, Time makespan) {
    const auto column = [&](Time time) {
        return std::clamp<Time>(time, 0, max_time) * bar_width / std::max(makespan, bar_width);
    };
    std::string text(column(row.start), ' ');
    if (row.end <= row.start) return text + '|';
    text.append(std::max<Time>(1, column(row.end) - column(row.start)), '.');
    const Time last = std::ssize(text) - 1;
    for (const auto& [start, end] : held_times(row)) {
        const Time first = std::min(column(start), last);
        std::fill(text.begin() + first, text.begin() + std::clamp(column(end), first + 1, last + 1),
                  '#');
    }
    return text;
}

std::string name_cell(std::string_view name) {
    return shortened(printable(name), name_width);
}

std::string mode_cell(const ScheduleRow& row) {
    if (!row.mode_name.empty()) return name_cell(row.mode_name);
    return row.has_other_modes ? std::to_string(row.mode) : "";
}

std::string schedule_table(const Problem& problem, const Schedule& schedule) {
    Time makespan = 0;
    for (const ScheduledActivity& entry : schedule)
        makespan = std::max({makespan, entry.start, entry.end});
    std::vector<std::vector<std::string>> cells;
    for (const ScheduleRow& row : schedule_rows(problem, schedule)) {
        cells.push_back({printable(row.id), name_cell(row.name), name_cell(row.project),
                         mode_cell(row), std::to_string(row.start), std::to_string(row.end),
                         bar(row, makespan), pieces_in_words(row), printable(team_in_words(row))});
    }
    return aligned_table({{"Activity"},
                          {"Name"},
                          {"Project"},
                          {"Mode"},
                          {"Start", Align::right},
                          {"End", Align::right},
                          {""},
                          {"Pieces"},
                          {"Assigned"}},
                         cells);
}

}  // namespace

std::string to_readable(const Problem& problem, const Result& result, Answer answer) {
    std::string text = summary(problem, result, answer);
    if (result.certificate) text += '\n' + reason(problem, *result.certificate);
    if (result.cutting && !result.cutting->families.empty())
        text += '\n' + cutting_table(*result.cutting);
    text += paragraph("Why", result.conflict);
    if (!result.projects.empty()) text += '\n' + project_table(result);
    if (!result.schedule.empty()) text += '\n' + schedule_table(problem, result.schedule);
    return text;
}

}  // namespace tightspan::report
