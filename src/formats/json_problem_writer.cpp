#include <algorithm>
#include <span>

#include "formats/json_names.hpp"
#include "formats/json_objective.hpp"
#include "formats/json_problem.hpp"
#include "formats/json_rules.hpp"
#include "formats/json_writer.hpp"
#include "formats/text.hpp"
#include "model/access.hpp"
#include "model/features.hpp"

namespace tightspan::formats {
namespace {

using model::position;

const std::string& id_of(const Problem& problem, ActivityId activity) {
    return problem.activities[position(activity)].id;
}

template <class Item>
void add_due_date(JsonObjectWriter& out, const Item& item) {
    if (item.due) out.number("due", item.due);
    if (item.weight != 1) out.number("weight", item.weight);
    if (item.earliness_weight != 1) out.number("earliness_weight", item.earliness_weight);
}

bool has_terms_or_their_data(const Problem& problem) {
    const auto is_dated = [](const auto& item) {
        return item.due || item.weight != 1 || item.earliness_weight != 1;
    };
    const auto is_priced = [&](const Activity& activity) {
        return is_dated(activity) || activity.skip_cost != 0 || activity.baseline ||
               activity.baseline_weight != 1 ||
               std::ranges::any_of(activity.modes, [](const Mode& mode) { return mode.cost != 0; });
    };
    return !problem.levels.empty() || std::ranges::any_of(problem.activities, is_priced) ||
           std::ranges::any_of(problem.projects, is_dated) ||
           std::ranges::any_of(problem.resources, [](const Resource& resource) {
               return resource.peak_cost != 0 || resource.extra;
           });
}

std::string step_json(const CapacityStep& step) {
    return JsonObjectWriter().number("from", step.from).number("capacity", step.capacity).line();
}

std::string resource_json(const Problem& problem, const Resource& resource) {
    JsonObjectWriter out;
    out.text("name", resource.name);
    if (resource.capacity) out.number("capacity", resource.capacity);
    if (!resource.steps.empty()) out.list("steps", json_items(resource.steps, step_json));
    if (resource.budget) out.number("budget", resource.budget);
    if (resource.peak_cost != 0) out.number("peak_cost", resource.peak_cost);
    if (const auto& extra = resource.extra)
        out.json("extra", JsonObjectWriter()
                              .number("step", extra->step)
                              .number("cost", extra->cost)
                              .number("limit", extra->limit)
                              .line());
    add_rules(out, problem, resource);
    return out.line();
}

std::string calendar_json(const Calendar& calendar) {
    const auto break_json = [](const Break& pause) {
        return JsonObjectWriter().number("from", pause.from).number("to", pause.to).line();
    };
    return JsonObjectWriter()
        .text("name", calendar.name)
        .list("breaks", json_items(calendar.breaks, break_json))
        .line();
}

std::string project_json(const Project& project) {
    JsonObjectWriter out;
    out.text("name", project.name);
    if (project.release != 0) out.number("release", project.release);
    if (project.critical_path) out.number("critical_path", project.critical_path);
    add_due_date(out, project);
    return out.line();
}

JsonObjectWriter& add_mode(JsonObjectWriter& out, const Problem& problem, const Mode& mode) {
    if (!mode.name.empty()) out.text("name", mode.name);
    out.number("duration", mode.duration);
    if (mode.cost != 0) out.number("cost", mode.cost);
    JsonObjectWriter demands;
    for (const auto& [resource, amount] : mode.demands) {
        if (amount != 0) demands.number(problem.resources[position(resource)].name, amount);
    }
    if (!demands.empty()) out.json("demands", demands.line());
    if (mode.calendar) out.text("calendar", problem.calendars[position(*mode.calendar)].name);
    add_rules(out, problem, mode);
    return out;
}

JsonObjectWriter& add_timing(JsonObjectWriter& out, const Problem& problem, const Link& link) {
    if (link.kind != LinkKind::finish_to_start)
        out.text("type", name_of(link.kind, link_kind_names));
    if (link.min_lag != 0) out.number("lag", link.min_lag);
    if (link.max_lag) out.number("max_lag", link.max_lag);
    if (link.calendar) out.text("calendar", problem.calendars[position(*link.calendar)].name);
    return out;
}

std::string predecessor_json(const Problem& problem, const Link& link) {
    if (model::is_plain(link)) return quote(id_of(problem, link.from));
    return add_timing(JsonObjectWriter().text("id", id_of(problem, link.from)), problem, link)
        .line();
}

std::string link_json(const Problem& problem, const Link& link) {
    JsonObjectWriter out;
    out.text("from", id_of(problem, link.from)).text("to", id_of(problem, link.to));
    return add_timing(out, problem, link).line();
}

std::string activity_json(const Problem& problem, const Activity& activity,
                          const std::vector<std::string>& after) {
    JsonObjectWriter out;
    out.text("id", activity.id);
    if (!activity.name.empty()) out.text("name", activity.name);
    if (activity.project) out.text("project", problem.projects[position(*activity.project)].name);
    if (activity.optional) out.json("optional", "true");
    if (activity.modes.size() == 1 && activity.modes.front().name.empty() &&
        !activity.modes.front().calendar) {
        add_mode(out, problem, activity.modes.front());
    } else {
        out.list("modes", json_items(activity.modes, [&](const Mode& mode) {
                     JsonObjectWriter entry;
                     return add_mode(entry, problem, mode).line();
                 }));
    }
    if (activity.release != 0) out.number("release", activity.release);
    if (activity.deadline) out.number("deadline", activity.deadline);
    if (activity.calendar)
        out.text("calendar", problem.calendars[position(*activity.calendar)].name);
    add_due_date(out, activity);
    if (activity.skip_cost != 0) out.number("skip_cost", activity.skip_cost);
    if (activity.baseline) out.number("baseline", activity.baseline);
    if (activity.baseline_weight != 1) out.number("baseline_weight", activity.baseline_weight);
    add_rules(out, problem, activity);
    if (!after.empty()) out.list("after", after);
    return out.line();
}

std::string group_json(const Problem& problem, const SelectionGroup& group) {
    const auto member_json = [&](ActivityId member) { return quote(id_of(problem, member)); };
    return JsonObjectWriter()
        .text("activator", id_of(problem, group.activator))
        .list("members", json_items(group.members, member_json))
        .text("rule", name_of(group.rule, rule_names))
        .line();
}

}  // namespace

std::string write_json_problem(const Problem& problem) {
    // The reader reads the `after` lists first and `links` second. To keep the order of the links,
    // only the initial run of links that is sorted by `Link::to` is written as `after` lists.
    const auto unsorted = std::ranges::is_sorted_until(problem.links, {}, &Link::to);
    std::vector<std::vector<std::string>> after(problem.activities.size());
    for (const Link& link : std::span(problem.links.begin(), unsorted)) {
        after[position(link.to)].push_back(predecessor_json(problem, link));
    }
    std::vector<std::string> activities(after.size());
    for (std::size_t i = 0; i < after.size(); ++i) {
        activities[i] = activity_json(problem, problem.activities[i], after[i]);
    }
    const auto links = json_items(std::span(unsorted, problem.links.end()),
                                  [&](const Link& link) { return link_json(problem, link); });
    const auto groups = json_items(
        problem.groups, [&](const SelectionGroup& group) { return group_json(problem, group); });
    const auto resources = json_items(problem.resources, [&](const Resource& resource) {
        return resource_json(problem, resource);
    });
    const auto same_orders = json_items(
        problem.same_orders, [&](const SameOrder& rule) { return same_order_json(problem, rule); });

    JsonObjectWriter out;
    const bool fits_version_1 =
        !has_terms_or_their_data(problem) && !model::first_extended_field(problem);
    out.number("version", fits_version_1 ? 1 : newest_problem_version);
    if (!problem.name.empty()) out.text("name", problem.name);
    if (problem.objective != Objective::makespan) {
        out.text("objective", name_of(problem.objective, objective_names));
    }
    if (!problem.levels.empty()) out.json("objective", levels_json(problem.levels));
    out.rows("resources", resources);
    if (!problem.stores.empty()) out.rows("stores", json_items(problem.stores, store_json));
    if (!problem.projects.empty()) out.rows("projects", json_items(problem.projects, project_json));
    if (!problem.calendars.empty())
        out.rows("calendars", json_items(problem.calendars, calendar_json));
    out.rows("activities", activities);
    if (!links.empty()) out.rows("links", links);
    if (!groups.empty()) out.rows("groups", groups);
    if (!same_orders.empty()) out.rows("same_orders", same_orders);
    return out.document();
}

}  // namespace tightspan::formats
