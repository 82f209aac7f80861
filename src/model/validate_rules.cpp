// Validates teams, stores, durations that vary, and sequences.
#include <cstdlib>
#include <set>

#include "model/digraph.hpp"
#include "model/eligibility.hpp"
#include "model/features.hpp"
#include "model/limits.hpp"
#include "model/measures.hpp"
#include "model/validation.hpp"

namespace tightspan::model {
namespace {

const Resource& resource_at(const Problem& problem, ResourceId id, const Subject& subject) {
    if (!exists(id, problem.resources))
        subject.fail(fmt::format("there is no resource with index {}", id));
    return problem.resources[position(id)];
}

void require_worker(const Resource& resource) {
    if (!resource.capacity || resource.budget)
        Subject{"resource", resource.name}.fail(
            "to fill a place in a team, it needs a capacity and must have no budget");
}

void validate_worker(const Resource& resource) {
    const Subject subject{"resource", resource.name};
    subject.require_range("a duration in per cent", resource.duration_percent, 1,
                          most_duration_percent);
    subject.require_range("a rate", resource.rate, 0, max_weight);
    if (resource.rate > 0 && !resource.capacity) subject.fail("a rate needs a capacity");
    if (resource.skills.empty()) return;
    require_worker(resource);
    std::set<std::string_view> seen;
    for (const std::string& skill : resource.skills) {
        if (skill.empty()) subject.fail("a skill has no name");
        if (!seen.insert(skill).second)
            subject.fail(fmt::format("the skill \"{}\" is listed twice", skill));
    }
}

void validate_need(const Problem& problem, const Need& need, const Subject& subject) {
    subject.require_range("a number of places", need.count, 1, limits::places_of_mode.most);
    if (need.skill.empty() && need.among.empty())
        subject.fail("a need must name a skill, or the resources to choose among");
    for (const ResourceId id : need.among) require_worker(resource_at(problem, id, subject));
    std::vector<ResourceId> listed = need.among;
    if (const auto repeat = find_repeat(listed)) {
        subject.fail(fmt::format("a need lists resource \"{}\" twice",
                                 problem.resources[position(*repeat)].name));
    }
}

/// Returns the sum of the magnitudes of the store's levels and deliveries.
Amount validate_store(const Store& store) {
    const Subject subject{"store", store.name};
    subject.require_range("a level", store.level, -max_amount, max_amount);
    subject.require_range("a least level", store.least, -max_amount, max_amount);
    subject.require_range("a greatest level", store.most, store.least, max_amount);
    Amount total = std::abs(store.level) + std::abs(store.least);
    for (const auto& [time, amount] : store.deliveries) {
        subject.require_range("a delivery at a time", time, 0, max_time);
        subject.require_range("an amount to deliver", amount, -max_amount, max_amount);
        total += std::abs(amount);
    }
    return total;
}

void validate_spans(const Problem& problem, const Activity& activity, const Subject& subject) {
    if (activity.calendar || std::ranges::any_of(activity.modes, [](const Mode& mode) {
            return mode.calendar.has_value();
        }))
        subject.fail("it spans other activities, so it cannot have a calendar");
    if (activity.splitting) subject.fail("it spans other activities, so it cannot be split");
    for (const ActivityId member : activity.spans) id_of(problem, member, "a span");
    std::vector<ActivityId> members = activity.spans;
    if (const auto repeat = find_repeat(members))
        subject.fail(fmt::format("it spans \"{}\" twice", id_of(problem, *repeat, "a span")));
}

void require_machine(const Resource& resource) {
    if (!resource.capacity || peak_capacity(resource) > 1)
        Subject{"resource", resource.name}.fail(
            "setups and other rules on its sequence need a capacity of 1");
}

void validate_setups(const Problem& problem, const SequenceRules& rules, const Subject& subject) {
    std::set<std::pair<std::string_view, std::string_view>> families;
    for (const auto& [from, to, time] : rules.family_setups) {
        subject.require_range("a setup time", time, 0, max_time);
        if (from.empty() || to.empty()) subject.fail("a setup has a family without a name");
        if (!families.emplace(from, to).second)
            subject.fail(fmt::format(R"(it has two setups from family "{}" to "{}")", from, to));
    }
    std::vector<std::pair<ActivityId, ActivityId>> pairs;
    pairs.reserve(rules.pair_setups.size());
    for (const auto& [from, to, time] : rules.pair_setups) {
        subject.require_range("a setup time", time, 0, max_time);
        if (const std::string& id = id_of(problem, from, "a setup");
            &id == &id_of(problem, to, "a setup"))
            subject.fail(fmt::format("it has a setup from activity \"{}\" to itself", id));
        pairs.emplace_back(from, to);
    }
    std::ranges::sort(pairs);
    if (const auto repeat = std::ranges::adjacent_find(pairs); repeat != pairs.end()) {
        subject.fail(fmt::format(R"(it has two setups from activity "{}" to "{}")",
                                 id_of(problem, repeat->first, "a setup"),
                                 id_of(problem, repeat->second, "a setup")));
    }
}

/// An activity that a rule puts in order must be able to hold the resource, and in one piece.
void require_orderable(const Problem& problem, const Eligibility& eligibility, ActivityId id,
                       ResourceId resource) {
    const Subject subject{"resource", problem.resources[position(resource)].name};
    const std::string& name = id_of(problem, id, "a rule on a sequence");
    const Activity& activity = problem.activities[position(id)];
    if (!eligibility.can_hold(activity, resource))
        subject.fail(
            fmt::format("a rule on its order names activity \"{}\", which never uses it", name));
    if (activity.splitting)
        subject.fail(
            fmt::format("a rule on its order names activity \"{}\", which may be split", name));
}

void validate_same_order(const Problem& problem, const Eligibility& eligibility,
                         const SameOrder& rule) {
    if (rule.resources.size() < 2)
        throw InputError("a rule on the same order needs at least two resources");
    std::vector<std::int32_t> ids = rule.resources;
    for (const ResourceId id : ids)
        require_machine(resource_at(problem, id, {"a rule on", "the same order"}));
    const auto subject_for = [&](ResourceId id) {
        return Subject{"the same order on resource", problem.resources[position(id)].name};
    };
    if (const auto repeat = find_repeat(ids)) subject_for(*repeat).fail("it is listed twice");
    for (std::size_t column = 0; column < rule.resources.size(); ++column) {
        const ResourceId resource = rule.resources[column];
        ids.clear();
        for (const auto& job : rule.jobs) {
            if (job.size() != rule.resources.size())
                subject_for(resource).fail(fmt::format(
                    "expected an entry for each of the {} resources in every job, found {}",
                    rule.resources.size(), job.size()));
            if (const std::optional<ActivityId> activity = job[column]) {
                require_orderable(problem, eligibility, *activity, resource);
                ids.push_back(*activity);
            }
        }
        if (const auto repeat = find_repeat(ids))
            subject_for(resource).fail(
                fmt::format("activity \"{}\" is in two jobs", id_of(problem, *repeat, "a job")));
    }
}

}  // namespace

void validate_teams(const Problem& problem) {
    for (const Resource& resource : problem.resources) validate_worker(resource);
    const Eligibility eligibility(problem);
    std::int64_t candidates = 0;
    for (const Activity& activity : problem.activities) {
        const Subject subject{"activity", activity.id};
        for (const Mode& mode : activity.modes) {
            Amount places = 0;
            for (const Need& need : mode.needs) {
                validate_need(problem, need, subject);
                places += need.count;
                limits::candidates.require(candidates += std::ssize(eligibility.candidates(need)));
            }
            if (!limits::places_of_mode.allows(places))
                subject.fail(limits::places_of_mode.complaint());
        }
    }
}

void validate_stores(const Problem& problem) {
    require_unique(problem.stores, &Store::name, "store", "name");
    std::vector<Amount> totals(problem.stores.size());
    std::ranges::transform(problem.stores, totals.begin(), validate_store);
    std::vector<StoreId> used;
    std::vector<Amount> largest(problem.stores.size());
    for (const Activity& activity : problem.activities) {
        const Subject subject{"activity", activity.id};
        for (const Mode& mode : activity.modes) {
            used.clear();
            for (const auto& [store, takes, adds] : mode.flows) {
                if (!exists(store, problem.stores))
                    subject.fail(fmt::format("there is no store with index {}", store));
                subject.require_range("an amount to take", takes, 0, max_amount);
                subject.require_range("an amount to add", adds, 0, max_amount);
                used.push_back(store);
                Amount& counted = largest[position(store)];
                totals[position(store)] += std::max<Amount>(takes + adds - counted, 0);
                counted = std::max(counted, takes + adds);
            }
            if (const auto repeat = find_repeat(used)) {
                subject.fail(fmt::format("a mode has two flows for store \"{}\"",
                                         problem.stores[position(*repeat)].name));
            }
        }
        for (const Mode& mode : activity.modes) {
            for (const Flow& flow : mode.flows) largest[position(flow.store)] = 0;
        }
    }
    for (std::size_t k = 0; k < totals.size(); ++k) {
        if (totals[k] > max_amount)
            Subject{"store", problem.stores[k].name}.fail(
                fmt::format("its levels, deliveries and flows add up to {}, above the limit of {}; "
                            "use a coarser unit",
                            totals[k], max_amount));
    }
}

void validate_durations(const Problem& problem) {
    std::vector<Arc> spanned;
    for (std::size_t k = 0; k < problem.activities.size(); ++k) {
        const Activity& activity = problem.activities[k];
        const Subject subject{"activity", activity.id};
        for (const Mode& mode : activity.modes)
            subject.require_range("a greatest duration", mode.max_duration, mode.duration,
                                  max_time);
        if (const std::optional<Splitting>& splitting = activity.splitting) {
            subject.require_range("a greatest number of pieces", splitting->most_pieces, 1,
                                  limits::pieces_of_activity.most);
            subject.require_range("a least length of a piece", splitting->least_length, 1,
                                  max_time);
        }
        if (!activity.spans.empty()) validate_spans(problem, activity, subject);
        for (const ActivityId member : activity.spans) spanned.push_back({k, position(member)});
    }
    if (spanned.empty()) return;
    if (const auto cycle = find_cycle(problem.activities.size(), spanned); !cycle.empty())
        Subject{"activity", problem.activities[cycle.front()].id}.fail(
            "it spans itself, directly or through the activities that it spans");
}

void validate_sequences(const Problem& problem) {
    const Eligibility eligibility(problem);
    for (ResourceId id = 0; id < std::ssize(problem.resources); ++id) {
        const Resource& resource = problem.resources[position(id)];
        if (!has_sequence_rules(resource)) continue;
        const Subject subject{"resource", resource.name};
        require_machine(resource);
        validate_setups(problem, resource.sequence, subject);
        for (const auto [first, second] : resource.sequence.directly_after) {
            require_orderable(problem, eligibility, first, id);
            require_orderable(problem, eligibility, second, id);
            if (first == second)
                subject.fail(fmt::format("activity \"{}\" cannot directly follow itself",
                                         problem.activities[position(first)].id));
        }
    }
    for (const SameOrder& rule : problem.same_orders)
        validate_same_order(problem, eligibility, rule);
}

}  // namespace tightspan::model
