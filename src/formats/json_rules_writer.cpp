#include <fmt/format.h>

#include "formats/json_rules.hpp"
#include "formats/text.hpp"
#include "model/access.hpp"

namespace tightspan::formats {
namespace {

std::string quoted_id(const Problem& problem, ActivityId activity) {
    return quote(problem.activities[model::position(activity)].id);
}

std::vector<std::string> quoted_resources(const Problem& problem,
                                          const std::vector<ResourceId>& resources) {
    return json_items(resources, [&](ResourceId resource) {
        return quote(problem.resources[model::position(resource)].name);
    });
}

void add_sequence(JsonObjectWriter& out, const Problem& problem, const SequenceRules& rules) {
    const auto family_json = [](const FamilySetup& setup) {
        JsonObjectWriter entry;
        return entry.text("from", setup.from)
            .text("to", setup.to)
            .number("time", setup.time)
            .line();
    };
    const auto pair_json = [&](const PairSetup& setup) {
        return JsonObjectWriter()
            .json("from", quoted_id(problem, setup.from))
            .json("to", quoted_id(problem, setup.to))
            .number("time", setup.time)
            .line();
    };
    const auto succession_json = [&](const Succession& pair) {
        return JsonObjectWriter()
            .json("first", quoted_id(problem, pair.first))
            .json("second", quoted_id(problem, pair.second))
            .line();
    };
    out.list_if_any("setups", json_items(rules.family_setups, family_json))
        .list_if_any("pair_setups", json_items(rules.pair_setups, pair_json))
        .list_if_any("directly_after", json_items(rules.directly_after, succession_json));
    if (rules.no_idle) out.json("no_idle", "true");
}

std::string need_json(const Problem& problem, const Need& need) {
    JsonObjectWriter out;
    if (!need.skill.empty()) out.text("skill", need.skill);
    if (need.count != 1) out.number("count", need.count);
    return out.list_if_any("among", quoted_resources(problem, need.among)).line();
}

}  // namespace

void add_rules(JsonObjectWriter& out, const Problem& problem, const Resource& resource) {
    if (resource.calendar)
        out.text("calendar", problem.calendars[model::position(*resource.calendar)].name);
    out.list_if_any("skills", json_items(resource.skills,
                                         [](const std::string& skill) { return quote(skill); }));
    if (resource.duration_percent != Resource().duration_percent)
        out.number("duration_percent", resource.duration_percent);
    if (resource.rate != 0) out.number("rate", resource.rate);
    add_sequence(out, problem, resource.sequence);
}

void add_rules(JsonObjectWriter& out, const Problem& problem, const Mode& mode) {
    if (mode.max_duration) out.number("max_duration", mode.max_duration);
    out.list_if_any("needs", json_items(mode.needs, [&](const Need& need) {
                        return need_json(problem, need);
                    }));
    JsonObjectWriter takes;
    JsonObjectWriter adds;
    for (const Flow& flow : mode.flows) {
        const std::string& store = problem.stores[model::position(flow.store)].name;
        if (flow.takes != 0) takes.number(store, flow.takes);
        if (flow.adds != 0) adds.number(store, flow.adds);
    }
    if (!takes.empty()) out.json("takes", takes.line());
    if (!adds.empty()) out.json("adds", adds.line());
}

void add_rules(JsonObjectWriter& out, const Problem& problem, const Activity& activity) {
    if (!activity.family.empty()) out.text("family", activity.family);
    if (const auto& splitting = activity.splitting)
        out.json("splitting", JsonObjectWriter()
                                  .number("most_pieces", splitting->most_pieces)
                                  .number("least_length", splitting->least_length)
                                  .line());
    out.list_if_any("spans", json_items(activity.spans, [&](ActivityId member) {
                        return quoted_id(problem, member);
                    }));
}

std::string store_json(const Store& store) {
    const auto delivery_json = [](const Delivery& each) {
        return JsonObjectWriter().number("time", each.time).number("amount", each.amount).line();
    };
    JsonObjectWriter out;
    out.text("name", store.name).number("level", store.level);
    if (store.least != 0) out.number("least", store.least);
    if (store.most) out.number("most", store.most);
    return out.list_if_any("deliveries", json_items(store.deliveries, delivery_json)).line();
}

std::string same_order_json(const Problem& problem, const SameOrder& rule) {
    const auto entry_json = [&](std::optional<ActivityId> activity) {
        return activity ? quoted_id(problem, *activity) : "null";
    };
    const auto job_json = [&](const auto& job) {
        return fmt::format("[{}]", fmt::join(json_items(job, entry_json), ", "));
    };
    return JsonObjectWriter()
        .list("resources", quoted_resources(problem, rule.resources))
        .list("jobs", json_items(rule.jobs, job_json))
        .line();
}

}  // namespace tightspan::formats
