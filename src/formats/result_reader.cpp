// Reads a JSON result. It may come from another solver, so only `schedule` is required and unknown
// keys are ignored. Judging the values is the checker's job.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "formats/json_certificate.hpp"
#include "formats/json_names.hpp"
#include "formats/json_node.hpp"
#include "formats/mip_solution.hpp"
#include "formats/text.hpp"
#include "tightspan/io.hpp"

namespace tightspan {
namespace {

using formats::JsonNode;
using Kind = formats::JsonValue::Kind;

constexpr Time lowest = std::numeric_limits<Time>::min();
constexpr Time highest = std::numeric_limits<Time>::max();

constexpr std::array limited_result_keys{
    formats::LimitedKey{"schedule", &model::limits::activities},
    formats::LimitedKey{"assigned", &model::limits::places},
    formats::LimitedKey{"pieces", &model::limits::pieces}};

/// How far above a whole number a MIP solver's bound may lie and still mean that number.
constexpr double bound_tolerance = 1e-6;

TeamMember read_team_member(const JsonNode& node) {
    TeamMember member{node.at("resource").identifier()};
    if (const auto skill = node.find("skill"))
        member.skill = skill->is(Kind::string) ? skill->text() : skill->identifier();
    return member;
}

Piece read_piece(const JsonNode& node) {
    return {node.at("start").integer(lowest, highest), node.at("end").integer(lowest, highest)};
}

/// Reads the objects in the list under `key`. Another solver may use the key for something else, so
/// values of other types are skipped.
template <class Item>
std::vector<Item> read_objects(const JsonNode& entry, std::string_view key,
                               const model::Limit& limit, Item (*read_item)(const JsonNode&)) {
    std::vector<Item> items;
    const std::optional<JsonNode> list = entry.find(key);
    if (!list || !list->is(Kind::list)) return items;
    for (const JsonNode& item : list->within(formats::quote(key)).items()) {
        if (item.is(Kind::object)) items.push_back(read_item(item));
        if (!limit.allows(items.size())) item.fail(limit.complaint());
    }
    return items;
}

ScheduledActivity read_entry(const JsonNode& item, bool is_hint = false) {
    const std::string id = item.within("schedule").at("id").identifier();
    const JsonNode entry = item.within("activity " + formats::excerpt(id));
    const std::optional<std::int64_t> mode = entry.find_integer(
        "mode", std::numeric_limits<int>::min(), std::numeric_limits<int>::max());
    return {.id = id,
            .mode = static_cast<int>(mode.value_or(is_hint ? 0 : 1)),
            .start = entry.at("start").integer(lowest, highest),
            .end = is_hint ? 0 : entry.at("end").integer(lowest, highest),
            .assigned =
                read_objects(entry, "assigned", model::limits::places_of_mode, read_team_member),
            .pieces = read_objects(entry, "pieces", model::limits::pieces_of_activity, read_piece)};
}

/// Reads the status. A word that only other solvers use, such as "time limit", is treated as no
/// status at all.
Status read_status(const JsonNode& root, bool has_schedule) {
    if (const auto word = root.find("status"); word && word->is(Kind::string)) {
        const auto& names = formats::status_names;
        const auto found = std::ranges::find(names, formats::lower_case(word->text()));
        if (found != names.end()) return static_cast<Status>(found - names.begin());
    }
    return has_schedule ? Status::feasible : Status::unknown;
}

/// Objectives are whole numbers, so a fractional bound rounds up.
std::optional<Time> read_bound(const JsonNode& root) {
    const std::optional<JsonNode> bound = root.find("bound");
    if (bound && bound->is(Kind::real) && std::abs(bound->real()) <= max_time) {
        return static_cast<Time>(std::ceil(bound->real() - bound_tolerance));
    }
    return root.find_integer("bound", lowest, highest);
}

/// Returns nothing unless the node has the shape of our own cutting report.
std::optional<CuttingReport> read_cutting(const JsonNode& node) {
    if (!node.is(Kind::object) || !node.find("families") || !node.find("bounds"))
        return std::nullopt;
    CuttingReport report;
    for (const JsonNode& family : node.items("families")) {
        report.families.push_back({family.at("name").text(), family.at("cuts").integer(0, highest),
                                   family.at("seconds").real()});
    }
    for (const JsonNode& bound : node.items("bounds")) report.bounds.push_back(bound.real());
    if (const auto count = node.find("variables")) report.variables = count->integer(0, highest);
    if (const auto count = node.find("rows")) report.rows = count->integer(0, highest);
    return report;
}

LevelOutcome read_level_outcome(const JsonNode& node) {
    LevelOutcome level{.value = node.find_integer("value", lowest, highest),
                       .bound = read_bound(node)};
    for (const JsonNode& term : node.items("terms"))
        level.terms.push_back(term.integer(lowest, highest));
    return level;
}

/// Reads the fields beyond the schedule and its main figures. Another solver may use their
/// names for something else, so a field of another type is skipped.
void read_remarks(const JsonNode& root, Result& result) {
    for (const JsonNode& member : root.members()) {
        const std::string_view key = member.key();
        if (key == "seconds" && (member.is(Kind::real) || member.is(Kind::integer))) {
            result.seconds = member.real();
        } else if (key == "value" && (member.is(Kind::real) || member.is(Kind::integer))) {
            result.value = member.real();
        } else if (key == "cutting") {
            result.cutting = read_cutting(member);
        } else if (key == "levels" && member.is(Kind::list)) {
            for (const JsonNode& item : root.items(key)) {
                if (item.is(Kind::object)) result.levels.push_back(read_level_outcome(item));
            }
        } else if (key == "work" && member.is(Kind::integer)) {
            result.work = member.integer(lowest, highest);
        } else if (key == "conflict" && member.is(Kind::list)) {
            for (const JsonNode& item : root.items(key)) {
                if (item.is(Kind::string)) result.conflict.push_back(item.text());
            }
        } else if (key == "projects" && member.is(Kind::list)) {
            for (const JsonNode& item : root.items(key)) {
                if (!item.is(Kind::object)) continue;
                if (!item.find("name") || !item.find("end") || !item.find("delay")) continue;
                result.projects.push_back({item.at("name").identifier(),
                                           item.at("end").integer(lowest, highest),
                                           item.at("delay").integer(lowest, highest)});
            }
        }
    }
}

Result read_json(const formats::Source& source) {
    const formats::JsonDocument document(source, limited_result_keys);
    const JsonNode root(source, document);
    // Another solver may give its own release here, such as "9.8".
    if (const auto version = root.find("version"); version && version->is(Kind::integer)) {
        formats::require_known_version(root);
    }
    Result result;
    if (const auto node = root.find("certificate")) {
        result.certificate = formats::read_certificate(*node);
    }
    if (!root.find("schedule") && !root.find("status") && !result.certificate) {
        root.fail(root.find("activities") ? "expected a result, found a problem"
                                          : "\"schedule\" is missing");
    }
    for (const JsonNode& item : root.items("schedule")) result.schedule.push_back(read_entry(item));
    result.status = read_status(root, !result.schedule.empty());
    result.objective = root.find_integer("objective", lowest, highest);
    result.bound = read_bound(root);
    result.makespan = root.find_integer("makespan", lowest, highest);
    read_remarks(root, result);
    return result;
}

}  // namespace

Result read_result(const std::filesystem::path& path) {
    return parse_result(formats::read_bytes(path), path);
}

Result parse_result(std::string_view bytes, const std::filesystem::path& origin) {
    return read_json(formats::Source(bytes, origin));
}

Schedule read_hint(const std::filesystem::path& path) {
    return parse_hint(formats::read_bytes(path), path);
}

Schedule parse_hint(std::string_view bytes, const std::filesystem::path& origin) {
    const formats::Source source(bytes, origin);
    const formats::JsonDocument document(source, limited_result_keys);
    const JsonNode root(source, document);
    if (!root.find("schedule")) root.fail("expected a result with a \"schedule\" as the hint");
    Schedule schedule;
    for (const JsonNode& item : root.items("schedule")) schedule.push_back(read_entry(item, true));
    return schedule;
}

Result read_result(const std::filesystem::path& path, const Problem& problem) {
    const formats::Source source(formats::read_bytes(path), path);
    if (!formats::is_mip_solution(source.text())) return read_json(source);
    return {.status = Status::feasible, .schedule = formats::read_mip_solution(source, problem)};
}

}  // namespace tightspan
