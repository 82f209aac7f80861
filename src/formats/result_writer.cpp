#include "formats/result_writer.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/json_certificate.hpp"
#include "formats/json_names.hpp"
#include "formats/json_writer.hpp"
#include "formats/text.hpp"
#include "plan/date_style.hpp"
#include "plan/outline.hpp"
#include "tightspan/io.hpp"

namespace tightspan {
namespace {

using formats::JsonObjectWriter;

std::string cutting_json(const CuttingReport& report) {
    std::vector<std::string> families;
    families.reserve(report.families.size());
    for (const auto& [name, cuts, seconds] : report.families) {
        families.push_back(JsonObjectWriter()
                               .text("name", name)
                               .number("cuts", cuts)
                               .json("seconds", fmt::format("{:.3f}", seconds))
                               .line());
    }
    std::vector<std::string> bounds;
    bounds.reserve(report.bounds.size());
    for (const double bound : report.bounds) bounds.push_back(fmt::format("{:.6f}", bound));
    return JsonObjectWriter()
        .number("variables", report.variables)
        .number("rows", report.rows)
        .list("families", families)
        .list("bounds", bounds)
        .line();
}

std::vector<std::string> level_rows(const std::vector<LevelOutcome>& levels) {
    std::vector<std::string> rows;
    rows.reserve(levels.size());
    for (const auto& [value, terms, bound] : levels)
        rows.push_back(JsonObjectWriter()
                           .number("value", value)
                           .number("bound", bound)
                           .json("terms", fmt::format("[{}]", fmt::join(terms, ", ")))
                           .line());
    return rows;
}

std::string team_member_json(const TeamMember& member) {
    JsonObjectWriter out;
    out.text("resource", member.resource);
    if (!member.skill.empty()) out.text("skill", member.skill);
    return out.line();
}

std::string piece_json(const Piece& piece) {
    return JsonObjectWriter().number("start", piece.start).number("end", piece.end).line();
}

JsonObjectWriter entry_json(const ScheduledActivity& entry) {
    JsonObjectWriter out;
    out.text("id", entry.id).number("mode", entry.mode).number("start", entry.start);
    return out.number("end", entry.end)
        .list_if_any("assigned", formats::json_items(entry.assigned, team_member_json))
        .list_if_any("pieces", formats::json_items(entry.pieces, piece_json));
}

/// All members of the result except the schedule.
JsonObjectWriter head_json(const Result& result, std::span<const Saving> savings) {
    std::vector<std::string> projects;
    projects.reserve(result.projects.size());
    for (const auto& [name, end, delay] : result.projects) {
        projects.push_back(
            JsonObjectWriter().text("name", name).number("end", end).number("delay", delay).line());
    }
    std::vector<std::string> conflict;
    conflict.reserve(result.conflict.size());
    for (const std::string& sentence : result.conflict)
        conflict.push_back(formats::quote(sentence));
    std::vector<std::string> what_if;
    what_if.reserve(savings.size());
    for (const auto& [resource, found, at_most] : savings) {
        what_if.push_back(JsonObjectWriter()
                              .text("resource", resource)
                              .json("saves", plan::decimal(found))
                              .json("saves_at_most", plan::decimal(at_most))
                              .line());
    }

    JsonObjectWriter out;
    out.number("version", formats::json_version)
        .text("status", formats::name_of(result.status, formats::status_names))
        .number("objective", result.objective)
        .number("bound", result.bound);
    if (result.value && std::isfinite(*result.value)) {
        out.json("value", fmt::format("{:.6f}", *result.value));
    }
    out.number("makespan", result.makespan)
        .json("seconds", fmt::format("{:.3f}", std::isfinite(result.seconds) ? result.seconds : 0))
        .number("work", result.work);
    if (!result.levels.empty()) out.rows("levels", level_rows(result.levels));
    if (!projects.empty()) out.rows("projects", projects);
    if (!conflict.empty()) out.rows("conflict", conflict);
    if (result.certificate) out.json("certificate", formats::certificate_json(*result.certificate));
    if (result.cutting) out.json("cutting", cutting_json(*result.cutting));
    if (!what_if.empty()) out.rows("what_if", what_if);
    return out;
}

std::vector<std::string> notes_json(const Plan& plan, const std::vector<Note>& notes) {
    std::vector<std::string> rows;
    rows.reserve(notes.size());
    for (const auto& [text, tasks] : notes) {
        std::vector<std::string> ids;
        ids.reserve(tasks.size());
        for (const int task : tasks) ids.push_back(formats::quote(plan.tasks[task].id));
        rows.push_back(JsonObjectWriter().text("text", text).list("tasks", ids).line());
    }
    return rows;
}

}  // namespace

std::string formats::result_json(const Result& result, std::span<const Saving> savings) {
    std::vector<std::string> schedule;
    schedule.reserve(result.schedule.size());
    for (const ScheduledActivity& entry : result.schedule)
        schedule.push_back(entry_json(entry).line());
    return head_json(result, savings).rows("schedule", schedule).document();
}

std::string to_json(const Result& result) {
    return formats::result_json(result, {});
}

std::string to_json(const Plan& plan, const Levelling& levelling) {
    const plan::DateStyle style(plan, levelling);
    const plan::Outline outline(plan.tasks);
    std::vector<std::string> schedule;
    std::vector<std::string> summaries;
    for (int id = 0; id < std::ssize(levelling.tasks); ++id) {
        const bool is_summary = outline.is_summary(id);
        JsonObjectWriter entry = is_summary
                                     ? JsonObjectWriter().text("id", plan.tasks[id].id)
                                     : entry_json(levelling.result.schedule[schedule.size()]);
        const auto [start, finish] = style.shown(levelling.tasks[id].dates);
        entry.text("name", plan.tasks[id].name)
            .text("start_date", style.iso(start))
            .text("end_date", style.iso(finish));
        if (levelling.tasks[id].is_late) entry.json("late", "true");
        (is_summary ? summaries : schedule).push_back(entry.line());
    }

    JsonObjectWriter out = head_json(levelling.result, levelling.savings);
    out.number("period_seconds", levelling.period.count());
    if (!levelling.warnings.empty()) out.rows("warnings", notes_json(plan, levelling.warnings));
    if (!schedule.empty()) {
        out.text("finish_date", style.iso(style.shown(levelling.dates).finish));
        out.text("bound_date",
                 style.iso(style.shown({levelling.dates.start, levelling.finish_bound}).finish));
    }
    out.rows("notes", notes_json(plan, levelling.notes));
    if (!summaries.empty()) out.rows("summaries", summaries);
    return out.rows("schedule", schedule).document();
}

}  // namespace tightspan
