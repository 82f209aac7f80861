// Writes a result as JSON.
#include <fmt/core.h>

#include <cmath>

#include "formats/json_certificate.hpp"
#include "formats/json_names.hpp"
#include "formats/json_writer.hpp"
#include "formats/text.hpp"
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

}  // namespace

std::string to_json(const Result& result) {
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
    std::vector<std::string> schedule;
    for (const auto& [id, mode, start, end] : result.schedule) {
        JsonObjectWriter entry;
        entry.text("id", id).number("mode", mode).number("start", start).number("end", end);
        schedule.push_back(entry.line());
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
    if (!projects.empty()) out.rows("projects", projects);
    if (!conflict.empty()) out.rows("conflict", conflict);
    if (result.certificate) out.json("certificate", formats::certificate_json(*result.certificate));
    if (result.cutting) out.json("cutting", cutting_json(*result.cutting));
    return out.rows("schedule", schedule).document();
}

}  // namespace tightspan
