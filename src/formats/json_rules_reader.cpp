#include <fmt/core.h>

#include <map>

#include "formats/json_rules.hpp"
#include "model/features.hpp"

namespace tightspan::formats {

Store read_store(const JsonNode& node) {
    node.allow_keys({"name", "level", "least", "most", "deliveries"});
    const Amount least = node.find_integer("least", -max_amount, max_amount).value_or(0);
    Store store{.name = node.at("name").identifier(),
                .level = node.find_integer("level", -max_amount, max_amount).value_or(0),
                .least = least,
                .most = node.find_integer("most", least, max_amount)};
    for (const JsonNode& item : node.items("deliveries")) {
        item.allow_keys({"time", "amount"});
        store.deliveries.push_back({item.at("time").integer(0, max_time),
                                    item.at("amount").integer(-max_amount, max_amount)});
    }
    return store;
}

void JsonRuleReader::read(const JsonNode& node, Resource& resource) const {
    resource.calendar = names_->calendars.find_in(node, "calendar");
    for (const JsonNode& skill : node.items("skills"))
        resource.skills.push_back(skill.identifier());
    resource.duration_percent =
        node.find_integer("duration_percent", 1, model::most_duration_percent)
            .value_or(resource.duration_percent);
    resource.rate = node.find_integer("rate", 0, max_weight).value_or(0);
    resource.sequence = read_sequence(node);
}

void JsonRuleReader::read(const JsonNode& node, Mode& mode) {
    const model::Limit& team_limit = model::limits::places_of_mode;
    Amount places = 0;
    for (const JsonNode& item : node.items("needs")) {
        mode.needs.push_back(read_need(item));
        places += mode.needs.back().count;
        if (!team_limit.allows(places)) item.fail(team_limit.complaint());
    }
    count(node, model::limits::places, places);
    mode.flows = read_flows(node);
    count(node, model::limits::flows, std::ssize(mode.flows));
    mode.max_duration = node.find_integer("max_duration", mode.duration, max_time);
}

void JsonRuleReader::read(const JsonNode& node, Activity& activity) {
    if (const auto family = node.find("family")) activity.family = family->identifier();
    if (const auto given = node.find("splitting")) {
        given->allow_keys({"most_pieces", "least_length"});
        const Splitting usual;
        const Splitting splitting{
            given->find_integer("most_pieces", 1, model::limits::pieces_of_activity.most)
                .value_or(usual.most_pieces),
            given->find_integer("least_length", 1, max_time).value_or(usual.least_length)};
        count(*given, model::limits::pieces, splitting.most_pieces);
        activity.splitting = splitting;
    }
    for (const JsonNode& member : node.items("spans"))
        activity.spans.push_back(names_->activities.find(member));
}

SameOrder JsonRuleReader::read_same_order(const JsonNode& node) {
    node.allow_keys({"resources", "jobs"});
    SameOrder rule;
    for (const JsonNode& resource : node.at("resources").items())
        rule.resources.push_back(names_->resources.find(resource));
    if (rule.resources.size() < 2) node.fail("\"resources\" needs at least two resources");
    for (const JsonNode& item : node.at("jobs").items()) {
        auto& job = rule.jobs.emplace_back();
        for (const JsonNode& entry : item.items()) {
            count(entry, model::limits::ordered_activities, 1);
            job.emplace_back();
            if (!entry.is(JsonValue::Kind::null)) job.back() = names_->activities.find(entry);
        }
        if (job.size() != rule.resources.size())
            item.fail(
                fmt::format("expected an id or null for each of the {} resources in job "
                            "number {}, found {}",
                            rule.resources.size(), rule.jobs.size(), job.size()));
    }
    return rule;
}

SequenceRules JsonRuleReader::read_sequence(const JsonNode& resource) const {
    const JsonNames& activities = names_->activities;
    SequenceRules rules;
    for (const JsonNode& item : resource.items("setups")) {
        item.allow_keys({"from", "to", "time"});
        rules.family_setups.push_back({item.at("from").identifier(), item.at("to").identifier(),
                                       item.at("time").integer(0, max_time)});
    }
    for (const JsonNode& item : resource.items("pair_setups")) {
        item.allow_keys({"from", "to", "time"});
        rules.pair_setups.push_back({activities.find(item.at("from")),
                                     activities.find(item.at("to")),
                                     item.at("time").integer(0, max_time)});
    }
    for (const JsonNode& item : resource.items("directly_after")) {
        item.allow_keys({"first", "second"});
        rules.directly_after.push_back(
            {activities.find(item.at("first")), activities.find(item.at("second"))});
    }
    if (const auto no_idle = resource.find("no_idle")) rules.no_idle = no_idle->boolean();
    return rules;
}

Need JsonRuleReader::read_need(const JsonNode& node) const {
    node.allow_keys({"skill", "count", "among"});
    Need need{.count =
                  node.find_integer("count", 1, model::limits::places_of_mode.most).value_or(1)};
    if (const auto skill = node.find("skill")) need.skill = skill->identifier();
    for (const JsonNode& resource : node.items("among"))
        need.among.push_back(names_->resources.find(resource));
    if (need.skill.empty() && need.among.empty())
        node.fail(R"(a need must have a "skill", or resources to choose "among")");
    return need;
}

std::vector<Flow> JsonRuleReader::read_flows(const JsonNode& mode) const {
    std::map<StoreId, Flow> by_store;
    const auto read_amounts = [&](std::string_view key, Amount Flow::*side) {
        const std::optional<JsonNode> amounts = mode.find(key);
        if (!amounts) return;
        for (const JsonNode& entry : amounts->members()) {
            const StoreId store = names_->stores.find(std::string(entry.key()), entry);
            if (entry.is(JsonValue::Kind::null)) continue;
            if (const Amount amount = entry.integer(0, max_amount); amount != 0)
                by_store.try_emplace(store, Flow{store}).first->second.*side = amount;
        }
    };
    read_amounts("takes", &Flow::takes);
    read_amounts("adds", &Flow::adds);
    std::vector<Flow> flows;
    flows.reserve(by_store.size());
    for (const auto& [store, flow] : by_store) flows.push_back(flow);
    return flows;
}

void JsonRuleReader::count(const JsonNode& where, const model::Limit& limit, std::int64_t number) {
    if (!tally_.add(limit, number)) where.fail(limit.complaint());
}

}  // namespace tightspan::formats
