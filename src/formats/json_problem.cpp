#include "formats/json_problem.hpp"

#include <fmt/core.h>

#include <array>
#include <unordered_set>

#include "formats/format.hpp"
#include "formats/gzip.hpp"
#include "formats/json_names.hpp"
#include "formats/json_node.hpp"
#include "formats/json_objective.hpp"
#include "formats/json_references.hpp"
#include "formats/json_rules.hpp"
#include "formats/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

namespace limits = model::limits;

constexpr auto limited_keys = std::to_array<LimitedKey>({
    {"activities", &limits::activities},
    {"modes", &limits::modes},
    {"demands", &limits::demands},
    {"after", &limits::links},
    {"links", &limits::links},
    {.key = "resources", .limit = &limits::resources, .only_at_top = true},
    {"steps", &limits::steps},
    {"projects", &limits::projects},
    {"groups", &limits::groups},
    {"members", &limits::members},
    {"calendars", &limits::calendars},
    {"breaks", &limits::breaks},
    {"skills", &limits::skills},
    {"needs", &limits::needs},
    {"among", &limits::candidates},
    {"stores", &limits::stores},
    {"deliveries", &limits::deliveries},
    {"setups", &limits::setups},
    {"pair_setups", &limits::setups},
    {"directly_after", &limits::successions},
    {"same_orders", &limits::same_orders},
    {"spans", &limits::spanned_activities},
});

std::string name_in(const JsonNode& node) {
    const std::optional<JsonNode> name = node.find("name");
    return name ? name->text() : "";
}

/// Reads the member `key` as one of `words`. If it is absent, returns the enumeration's first
/// value.
template <class Enum>
Enum choice_in(const JsonNode& node, std::string_view key,
               std::span<const std::string_view> words) {
    const std::optional<JsonNode> word = node.find(key);
    return static_cast<Enum>(word ? word->choice(words) : 0);
}

std::int64_t weight_in(const JsonNode& node, std::string_view key, std::int64_t usual) {
    return node.find_integer(key, 0, max_weight).value_or(usual);
}

/// For an activity or a project.
template <class Item>
void read_due_date(const JsonNode& node, Item& item) {
    item.due = node.find_integer("due", 0, max_time);
    item.weight = weight_in(node, "weight", 1);
    item.earliness_weight = weight_in(node, "earliness_weight", 1);
}

Resource read_resource(const JsonNode& node) {
    node.allow_keys({"name", "capacity", "steps", "budget", "peak_cost", "extra", "calendar",
                     "skills", "duration_percent", "rate", "setups", "pair_setups",
                     "directly_after", "no_idle"});
    Resource resource{.name = node.at("name").identifier(),
                      .capacity = node.find_integer("capacity", 0, max_amount),
                      .budget = node.find_integer("budget", 0, max_amount),
                      .peak_cost = weight_in(node, "peak_cost", 0)};
    if (const std::optional<JsonNode> extra = node.find("extra")) {
        extra->allow_keys({"step", "cost", "limit"});
        resource.extra = {extra->find_integer("step", 1, max_amount).value_or(1),
                          weight_in(*extra, "cost", 0), extra->at("limit").integer(0, max_amount)};
    }
    for (const JsonNode& step : node.items("steps")) {
        step.allow_keys({"from", "capacity"});
        if (!resource.capacity) step.fail(R"("steps" need a "capacity" that holds before them)");
        const Time from = step.at("from").integer(0, max_time);
        if (!resource.steps.empty() && from <= resource.steps.back().from) {
            step.at("from").fail_expecting("a time after that of the step before");
        }
        resource.steps.push_back({from, step.at("capacity").integer(0, max_amount)});
    }
    if (!resource.capacity && !resource.budget) node.fail(R"(it needs a "capacity" or a "budget")");
    return resource;
}

Project read_project(const JsonNode& node) {
    node.allow_keys({"name", "release", "critical_path", "due", "weight", "earliness_weight"});
    Project project{.name = node.at("name").identifier(),
                    .release = node.find_integer("release", 0, max_time).value_or(0),
                    .critical_path = node.find_integer("critical_path", 0, max_time)};
    read_due_date(node, project);
    return project;
}

Calendar read_calendar(const JsonNode& node) {
    node.allow_keys({"name", "breaks"});
    Calendar calendar{.name = node.at("name").identifier()};
    for (const JsonNode& item : node.items("breaks")) {
        item.allow_keys({"from", "to"});
        const Time previous = calendar.breaks.empty() ? 0 : calendar.breaks.back().to;
        const Time from = item.at("from").integer(previous, max_time - 1);
        calendar.breaks.push_back({from, item.at("to").integer(from + 1, max_time)});
    }
    return calendar;
}

class JsonProblemReader {
public:
    Problem read(const JsonNode& root) && {
        require_known_version(root, newest_problem_version);
        if (root.find("schedule") && !root.find("activities")) {
            root.fail("expected a problem, found a result");
        }
        root.allow_keys({"$schema", "version", "name", "objective", "resources", "projects",
                         "calendars", "activities", "links", "groups", "stores", "same_orders"});
        if (!root.find("activities")) root.fail("\"activities\" is missing");
        problem_.name = name_in(root);
        if (const auto objective = root.find("objective")) read_objective(*objective, problem_);
        std::vector<JsonNode> resources;
        for (const JsonNode& item : root.items("resources")) {
            resources.push_back(names_.resources.declare(item, "name"));
            problem_.resources.push_back(read_resource(resources.back()));
        }
        for (const JsonNode& item : root.items("projects")) {
            problem_.projects.push_back(read_project(names_.projects.declare(item, "name")));
        }
        for (const JsonNode& item : root.items("calendars")) {
            problem_.calendars.push_back(read_calendar(names_.calendars.declare(item, "name")));
        }
        for (const JsonNode& item : root.items("stores"))
            problem_.stores.push_back(read_store(names_.stores.declare(item, "name")));
        // All ids come first, since a resource or an activity may name one that is listed later.
        std::vector<JsonNode> activities;
        for (const JsonNode& item : root.items("activities"))
            activities.push_back(names_.activities.declare(item, "id"));
        for (std::size_t k = 0; k < resources.size(); ++k)
            rules_.read(resources[k], problem_.resources[k]);
        for (const JsonNode& item : activities) add_activity(item);
        for (const JsonNode& item : root.items("links")) add_link(item.within("link"));
        for (const JsonNode& item : root.items("groups")) add_group(item.within("group"));
        for (const JsonNode& item : root.items("same_orders"))
            problem_.same_orders.push_back(rules_.read_same_order(item.within("same order")));
        return std::move(problem_);
    }

private:
    [[nodiscard]] Link read_link(const JsonNode& node, ActivityId from, ActivityId to) const {
        const Time lag = node.find_integer("lag", -max_time, max_time).value_or(0);
        return {.from = from,
                .to = to,
                .kind = choice_in<LinkKind>(node, "type", link_kind_names),
                .min_lag = lag,
                .max_lag = node.find_integer("max_lag", lag, max_time),
                .calendar = names_.calendars.find_in(node, "calendar")};
    }

    [[nodiscard]] Mode read_mode(const JsonNode& node) {
        Mode mode{.duration = node.at("duration").integer(0, max_time),
                  .cost = weight_in(node, "cost", 0)};
        if (const std::optional<JsonNode> demands = node.find("demands")) {
            for (const JsonNode& demand : demands->members()) {
                const ResourceId resource =
                    names_.resources.find(std::string(demand.key()), demand);
                if (demand.is(JsonValue::Kind::null)) continue;
                const Amount amount = demand.integer(0, max_amount);
                if (amount != 0) mode.demands.push_back({resource, amount});
            }
        }
        rules_.read(node, mode);
        return mode;
    }

    [[nodiscard]] std::vector<Mode> read_modes(const JsonNode& activity) {
        if (!activity.find("modes")) return {read_mode(activity)};
        if (activity.find("duration") || activity.find("demands")) {
            activity.fail(R"(with "modes", "duration" and "demands" belong inside each mode)");
        }
        for (const std::string_view key : {"cost", "needs", "takes", "adds", "max_duration"}) {
            if (activity.find(key))
                activity.fail(fmt::format(R"(with "modes", "{}" belongs inside each mode)", key));
        }
        std::vector<Mode> modes;
        for (const JsonNode& item : activity.items("modes")) {
            if (!limits::modes_of_activity.allows(modes.size() + 1))
                item.fail(limits::modes_of_activity.complaint());
            const JsonNode node = item.within(fmt::format("mode {}", modes.size() + 1));
            node.allow_keys({"name", "duration", "demands", "cost", "needs", "takes", "adds",
                             "calendar", "max_duration"});
            modes.push_back(read_mode(node));
            modes.back().name = name_in(node);
            modes.back().calendar = names_.calendars.find_in(node, "calendar");
        }
        if (modes.empty()) activity.at("modes").fail("it needs at least one mode");
        return modes;
    }

    void add_activity(const JsonNode& node) {
        node.allow_keys({"id",           "name",     "duration",
                         "demands",      "modes",    "after",
                         "release",      "deadline", "project",
                         "optional",     "calendar", "cost",
                         "due",          "weight",   "earliness_weight",
                         "skip_cost",    "baseline", "baseline_weight",
                         "needs",        "takes",    "adds",
                         "max_duration", "family",   "splitting",
                         "spans"});
        Activity activity{.id = node.at("id").identifier(),
                          .modes = read_modes(node),
                          .name = name_in(node),
                          .release = node.find_integer("release", 0, max_time).value_or(0),
                          .deadline = node.find_integer("deadline", 0, max_time),
                          .calendar = names_.calendars.find_in(node, "calendar"),
                          .skip_cost = weight_in(node, "skip_cost", 0),
                          .baseline = node.find_integer("baseline", 0, max_time),
                          .baseline_weight = weight_in(node, "baseline_weight", 1)};
        read_due_date(node, activity);
        rules_.read(node, activity);
        activity.project = names_.projects.find_in(node, "project");
        if (const auto optional = node.find("optional")) activity.optional = optional->boolean();

        const auto self = static_cast<ActivityId>(problem_.activities.size());
        for (const JsonNode& item : node.items("after")) {
            if (item.is(JsonValue::Kind::object)) {
                item.allow_keys({"id", "type", "lag", "max_lag", "calendar"});
                problem_.links.push_back(
                    read_link(item, names_.activities.find(item.at("id")), self));
            } else {
                problem_.links.push_back({.from = names_.activities.find(item), .to = self});
            }
        }
        problem_.activities.push_back(std::move(activity));
    }

    void add_link(const JsonNode& node) {
        node.allow_keys({"from", "to", "type", "lag", "max_lag", "calendar"});
        const ActivityId from = names_.activities.find(node.at("from"));
        problem_.links.push_back(read_link(node, from, names_.activities.find(node.at("to"))));
    }

    void add_group(const JsonNode& node) {
        node.allow_keys({"activator", "members", "rule"});
        SelectionGroup group{.activator = names_.activities.find(node.at("activator")),
                             .rule = choice_in<SelectionRule>(node, "rule", rule_names)};
        std::unordered_set<ActivityId> seen;
        for (const JsonNode& member : node.items("members")) {
            group.members.push_back(names_.activities.find(member));
            if (seen.insert(group.members.back()).second) continue;
            member.fail(excerpt(member.identifier()) + " is listed twice");
        }
        if (group.members.empty()) node.fail("\"members\" needs at least one activity");
        problem_.groups.push_back(std::move(group));
    }

    Problem problem_;
    JsonReferences names_;
    JsonRuleReader rules_{names_};
};

bool is_sound_json(const Source& source) {
    try {
        const JsonDocument document(source, limited_keys);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

/// Sound JSON without any telling key is some other program's. A text that is not sound may be a
/// damaged problem, and its fault is worth a message in any case.
Match recognise_json(const Source& source) {
    const char first = source.head().front();
    if (first != '{' && first != '[' && content_suffix(source.origin()) != ".json")
        return Match::none;
    for (const std::string_view key : {R"("activit)", R"("resources")", R"("schedule")"}) {
        if (source.text().find(key) != std::string_view::npos)
            return first == '{' ? Match::certain : Match::likely;
    }
    if (first != '{' && first != '[') return Match::none;
    if (is_sound_json(source)) return Match::none;
    if (first == '{') return Match::certain;
    // Other kinds of text open with a word in square brackets.
    const std::string_view list = trim_front(source.head().substr(1));
    return list.find_first_of("[{\"0123456789") == 0 ? Match::likely : Match::possible;
}

Problem read_json_problem(const Source& source) {
    const JsonDocument document(source, limited_keys);
    return JsonProblemReader().read(JsonNode(source, document));
}

}  // namespace

Format json_format() {
    return {.name = "json",
            .summary = "Tightspan's own format, for every kind of problem",
            .suffixes = {".json"},
            .recognise = recognise_json,
            .read = read_json_problem,
            .write = write_json_problem};
}

}  // namespace tightspan::formats
