// The rules are drawn blindly on top of a small `random_problem`. A draw that is too large for the
// oracle gets deadlines. Most infeasible draws are thrown away, and so are many in which the rules
// leave the optimum as it is.
#include "support/mixed_problem.hpp"

#include <algorithm>
#include <numeric>
#include <string>

#include "model/eligibility.hpp"
#include "model/measures.hpp"
#include "model/terms.hpp"
#include "support/dice.hpp"
#include "support/random_problem.hpp"

namespace tightspan::testing::mixed {
namespace {

/// The share of seeds that may give an infeasible problem.
constexpr int unchecked_percent = 25;
/// The share of seeds that draw again, up to `most_draws` times, until the rules change the
/// optimum.
constexpr int binding_percent = 60;
constexpr int most_draws = 60;
/// More steps admit harder problems, but waste more time on the draws that are thrown away.
constexpr std::int64_t steps_to_find = 15'000;
constexpr std::int64_t steps_to_prove = 150'000;
constexpr std::array skill_names{"weld", "wire", "paint"};
constexpr std::array family_names{"red", "green", "blue"};

class Mixer {
public:
    Mixer(Dice& dice, Switches switches) : dice_(dice), switches_(switches) {}

    Problem mix(bool has_features, bool has_levels) && {
        if (has(same_order) && dice_.percent(switches_ == same_order ? 40 : 15)) {
            start_with_flow_shop(has_features);
        } else {
            start_with_project(has_features);
        }
        if (has(skills | paces | worker_calendars)) add_teams();
        if (has(setups | directly_after | no_idle | same_order)) add_machines();
        if (has(spans) && size() > 1) add_spans();
        if (has(splitting) && problem_.same_orders.empty()) add_splitting();
        if (has(stretching)) add_stretching();
        if (has(stores)) add_stores();
        if (has(calendars | worker_calendars) || (has_features && dice_.percent(25)))
            add_calendars();
        add_sequence_rules();
        if (has_levels) add_levels();
        return std::move(problem_);
    }

private:
    [[nodiscard]] bool has(Switches any) const { return (switches_ & any) != 0; }
    [[nodiscard]] int size() const { return static_cast<int>(problem_.activities.size()); }

    template <class Items>
    auto any_of(const Items& items) {
        return items[dice_.between(0, static_cast<int>(items.size()) - 1)];
    }

    /// Up to `count` of the items, in random order.
    std::vector<int> some_of(std::vector<int> items, int count) {
        for (int k = static_cast<int>(items.size()) - 1; k > 0; --k)
            std::swap(items[k], items[dice_.between(0, k)]);
        items.resize(std::min<std::size_t>(count, items.size()));
        return items;
    }

    std::vector<ActivityId> some_activities(int count) {
        std::vector<ActivityId> all(size());
        std::iota(all.begin(), all.end(), 0);
        return some_of(all, count);
    }

    template <class Visitor>
    void for_modes(int percent, Visitor visit) {
        for (Activity& activity : problem_.activities) {
            for (Mode& mode : activity.modes) {
                if (dice_.percent(percent)) visit(mode);
            }
        }
    }

    ResourceId add_resource(const char* prefix, Resource resource) {
        const auto id = static_cast<ResourceId>(problem_.resources.size());
        resource.name = prefix + std::to_string(id + 1);
        problem_.resources.push_back(std::move(resource));
        return id;
    }

    void add_absence(Resource& resource, Time from, Time to, Amount left) {
        if (!resource.steps.empty()) return;
        resource.steps = {{from, left}, {to, resource.capacity.value()}};
        if (dice_.percent(8)) resource.steps.push_back({to + dice_.between(4, 8), 0});
    }

    void add_absence(Resource& resource) {
        const Time from = dice_.between(0, 4);
        const Time to = from + dice_.between(1, 3);
        add_absence(resource, from, to, dice_.percent(50) ? 0 : resource.capacity.value() - 1);
    }

    void start_with_project(bool has_features) {
        Features features{.max_activities = dice_.between(3, 5)};
        for (bool* const feature :
             {&features.modes, &features.budgets, &features.lags, &features.max_lags,
              &features.windows, &features.stepped_capacity, &features.projects,
              &features.selection})
            *feature = has_features && dice_.percent(40);
        problem_ = random_problem(dice_.between(0, 1'000'000'000), features);
        const Time longest = dice_.between(3, 4);
        for_modes(100, [&](Mode& mode) {
            if (mode.duration > longest) mode.duration -= 3;
        });
        // Without this, the first resources would seldom leave the later ones anything to decide.
        const bool has_own_resources = has(~(calendars | splitting | stretching | spans));
        for_modes(has_own_resources ? dice_.between(40, 100) : 10, [&](Mode& mode) {
            std::erase_if(mode.demands,
                          [&](Demand each) { return !problem_.resources[each.resource].budget; });
        });
        for (Project& project : problem_.projects)
            project.critical_path = project.critical_path.value_or(2);
    }

    void start_with_flow_shop(bool has_lags) {
        const int jobs = dice_.between(2, 3);
        const int stages = jobs == 2 ? dice_.between(2, 4) : 2;
        for (int k = 0; k < stages; ++k) machines_.push_back(add_resource("M", {"", 1}));
        SameOrder& rule = problem_.same_orders.emplace_back(SameOrder{machines_});
        for (int job = 0; job < jobs; ++job) {
            rule.jobs.emplace_back();
            for (const ResourceId machine : machines_) {
                const ActivityId id = size();
                problem_.activities.push_back(
                    {std::to_string(id + 1), {{dice_.between(1, 4), {{machine, 1}}}}});
                rule.jobs.back().emplace_back(id);
                if (machine == machines_.front()) continue;
                if (has_lags && dice_.percent(30))
                    problem_.activities[id].release = dice_.between(2, 7);
                problem_.links.push_back(
                    {.from = id - 1, .to = id, .min_lag = has_lags ? dice_.between(-1, 4) : 0});
            }
        }
    }

    Resource random_worker(bool is_crew) {
        Resource worker{.name = "", .capacity = is_crew ? dice_.between(2, 3) : 1};
        for (const char* const skill : skill_names) {
            if (dice_.percent(60)) worker.skills.emplace_back(skill);
        }
        if (has(paces))
            worker.duration_percent = any_of(std::array{34, 50, 100, 100, 101, 150, 200});
        if (dice_.percent(20)) add_absence(worker);
        return worker;
    }

    Need random_need() {
        Need need{.count = dice_.percent(25) ? 2 : 1};
        if (dice_.percent(75)) need.skill = any_of(skill_names);
        if (need.skill.empty() || dice_.percent(20))
            need.among = some_of(workers_, dice_.between(1, 3));
        return need;
    }

    /// Seven or eight different needs, drawn around a team that can meet them.
    std::vector<Need> many_needs() {
        std::vector<ResourceId> units;
        for (const ResourceId id : workers_)
            units.insert(units.end(), problem_.resources[id].capacity.value(), id);
        std::vector<Need> needs;
        for (const ResourceId id : some_of(units, dice_.between(7, 8))) {
            const std::vector<std::string>& able = problem_.resources[id].skills;
            Need need;
            for (int tries = 0; tries == 0 || (tries < 9 && std::ranges::count(needs, need) > 0);
                 ++tries) {
                need = {able.empty() || dice_.percent(30) ? "" : any_of(able), 1,
                        some_of(workers_, dice_.between(0, 2))};
                if (std::ranges::count(need.among, id) == 0) need.among.push_back(id);
                std::ranges::sort(need.among);
            }
            needs.push_back(need);
        }
        return needs;
    }

    void add_teams() {
        const bool has_large_team = dice_.percent(10);
        for (int count = has_large_team ? 4 : dice_.between(2, 4); count > 0; --count) {
            const bool is_twin = !workers_.empty() && dice_.percent(30);
            workers_.push_back(
                add_resource("W", is_twin ? problem_.resources.back()
                                          : random_worker(has_large_team || dice_.percent(25))));
        }
        for_modes(80, [&](Mode& mode) {
            for (int count = dice_.percent(35) ? 2 : 1; count > 0; --count)
                mode.needs.push_back(random_need());
        });
        for_modes(15, [&](Mode& mode) { mode.demands.push_back({any_of(workers_), 1}); });
        if (has_large_team)
            problem_.activities[dice_.between(0, size() - 1)].modes.front().needs = many_needs();
    }

    void add_machines() {
        if (machines_.empty()) {
            const int count = dice_.between(1, 2) + (has(same_order) ? 1 : 0);
            for (int k = 0; k < count; ++k) {
                machines_.push_back(add_resource("M", {"", 1}));
                if (dice_.percent(15)) add_absence(problem_.resources.back());
                for_modes(count == 1 ? 85 : 60, [&](Mode& mode) {
                    mode.demands.push_back({machines_.back(), 1});
                });
            }
        }
        for (const ResourceId id : workers_) {
            if (model::peak_capacity(problem_.resources[id]) == 1 && dice_.percent(50))
                machines_.push_back(id);
        }
    }

    /// An activity spans only those after it in a random order, so spans may nest but form no
    /// cycle.
    void add_spans() {
        std::vector<ActivityId> rest = some_activities(size());
        const ResourceId site = add_resource("S", {"", 1});
        do {
            const ActivityId id = rest.back();
            rest.pop_back();
            Activity& activity = problem_.activities[id];
            activity.spans = some_of(rest, dice_.between(1, 3));
            for (Mode& mode : activity.modes) {
                if (dice_.percent(60)) mode.duration = dice_.between(0, 1);
                if (dice_.percent(25)) mode.max_duration = mode.duration + dice_.between(1, 6);
                if (dice_.percent(40)) mode.demands.clear();
            }
            if (dice_.percent(70)) {
                std::erase_if(problem_.links, [&](const Link& link) {
                    const ActivityId other = link.from == id ? link.to : link.from;
                    return (link.from == id || link.to == id) &&
                           std::ranges::count(activity.spans, other) > 0;
                });
            }
        } while (rest.size() > 1 && dice_.percent(25));
        for (Activity& activity : problem_.activities) {
            if (dice_.percent(activity.spans.empty() ? 30 : 80))
                activity.modes.front().demands.push_back({site, 1});
        }
        // A rule on the same order needs its activities to keep their demands.
        for (const SameOrder& rule : problem_.same_orders) keep_demands(rule);
    }

    void keep_demands(const SameOrder& rule) {
        for (const auto& job : rule.jobs) {
            for (std::size_t k = 0; k < job.size(); ++k) {
                std::vector<Demand>& demands = problem_.activities[*job[k]].modes.front().demands;
                if (std::ranges::count(demands, rule.resources[k], &Demand::resource) == 0)
                    demands.push_back({rule.resources[k], 1});
            }
        }
    }

    /// Gives some activities narrow windows, around which others gain by splitting or stretching.
    void pin_activities() {
        for (Activity& activity : problem_.activities) {
            if (activity.splitting || !activity.spans.empty() || !dice_.percent(35)) continue;
            activity.release = dice_.between(1, 4);
            activity.deadline =
                activity.release + activity.modes.front().duration + dice_.between(0, 2);
        }
    }

    void add_splitting() {
        for (const ActivityId id : some_activities(dice_.between(1, 2))) {
            Activity& activity = problem_.activities[id];
            if (!activity.spans.empty()) continue;
            activity.splitting = {any_of(std::array{1, 2, 2, 2, 3, 3}), dice_.percent(30) ? 2 : 1};
            if (dice_.percent(60)) activity.modes.front().duration = dice_.between(3, 5);
        }
        for (Resource& resource : problem_.resources) {
            if (resource.capacity && dice_.percent(30)) add_absence(resource);
        }
        pin_activities();
    }

    void add_stretching() {
        for_modes(55, [&](Mode& mode) { mode.max_duration = mode.duration + dice_.between(0, 3); });
        // An activity gains by stretching when both of its ends are tied.
        const std::vector<ActivityId> tied = some_activities(3);
        if (tied.size() > 1 && dice_.percent(70)) {
            Mode& mode = problem_.activities[tied[0]].modes.front();
            mode.duration = dice_.between(0, 2);
            mode.max_duration = mode.duration + dice_.between(1, 4);
            const auto kind = [&](LinkKind one, LinkKind other) {
                return dice_.percent(50) ? one : other;
            };
            using enum LinkKind;
            problem_.links.push_back({tied[1], tied[0], kind(start_to_start, finish_to_start), -1,
                                      dice_.between(-1, 1)});
            problem_.links.push_back({tied.back(), tied[0], kind(finish_to_finish, start_to_finish),
                                      dice_.between(0, 2)});
        }
        if (dice_.percent(30)) pin_activities();
    }

    /// Adds a delivery that brings the last level within the limits, if all first modes run.
    void balance(StoreId id) {
        Store& store = problem_.stores[id];
        Amount level = store.level;
        for (const Delivery delivery : store.deliveries) level += delivery.amount;
        for (const Activity& activity : problem_.activities) {
            for (const Flow flow : activity.modes.front().flows)
                level += flow.store == id ? flow.adds - flow.takes : 0;
        }
        const Amount missing =
            std::clamp(level, store.least, store.most.value_or(max_amount)) - level;
        if (missing != 0) store.deliveries.push_back({dice_.between(0, 7), missing});
    }

    void add_stores() {
        for (StoreId id = 0, count = dice_.between(1, 2); id < count; ++id) {
            Store store{.name = "T" + std::to_string(id + 1)};
            if (dice_.percent(30)) store.least = dice_.between(-2, 2);
            store.level = store.least + dice_.between(dice_.percent(20) ? -1 : 0, 3);
            if (dice_.percent(55))
                store.most = store.least + dice_.between(dice_.percent(20) ? 1 : 3, 6);
            for (int more = dice_.between(-1, 2); more > 0; --more)
                store.deliveries.push_back({dice_.between(0, 9), dice_.between(-2, 4)});
            problem_.stores.push_back(store);
            for_modes(75, [&](Mode& mode) {
                Flow flow{id, dice_.between(1, 3), dice_.between(0, 3)};
                if (dice_.percent(35)) flow.takes = 0;
                if (dice_.percent(15)) flow.adds = flow.takes;
                mode.flows.push_back(flow);
            });
            if (dice_.percent(90)) balance(id);
        }
    }

    std::optional<CalendarId> any_calendar(int percent) {
        return dice_.percent(percent) ? std::optional(dice_.between(0, 2)) : std::nullopt;
    }

    /// Closes the resource during a break, or from just before it or until just after.
    void close_around_break(Resource& resource) {
        const Break pause = any_of(problem_.calendars[dice_.between(0, 2)].breaks);
        const Time from = std::max<Time>(pause.from - (dice_.percent(20) ? 1 : 0), 0);
        add_absence(resource, from, pause.to + (dice_.percent(20) ? 1 : 0), 0);
    }

    void add_calendars() {
        for (const char* const name : {"north", "south", "east"}) {
            Calendar& calendar = problem_.calendars.emplace_back(Calendar{name});
            for (Time from = dice_.between(0, 3); from < 9;
                 from = calendar.breaks.back().to + dice_.between(0, 6))
                calendar.breaks.push_back({from, from + dice_.between(1, 2)});
        }
        const bool only_workers = has(worker_calendars) && !has(calendars);
        for (Activity& activity : problem_.activities) {
            if (activity.deadline) *activity.deadline += 2;
            if (!activity.spans.empty()) continue;
            activity.calendar = any_calendar(only_workers ? 15 : 50);
            for (Mode& mode : activity.modes) mode.calendar = any_calendar(has(calendars) ? 30 : 0);
        }
        for (Link& link : problem_.links) link.calendar = any_calendar(only_workers ? 0 : 20);
        for (ResourceId id = 0; id < std::ssize(problem_.resources); ++id) {
            Resource& resource = problem_.resources[id];
            const bool is_worker = std::ranges::count(workers_, id) > 0;
            if (has(is_worker ? worker_calendars : calendars))
                resource.calendar = any_calendar(is_worker ? 65 : 40);
            if (resource.capacity && dice_.percent(has(calendars) ? 50 : 15))
                close_around_break(resource);
        }
    }

    /// Up to `count` of the activities that a rule on the order of a resource may name.
    std::vector<ActivityId> orderable_on(ResourceId resource, int count) {
        const model::Eligibility eligibility(problem_);
        std::vector<ActivityId> able = some_activities(size());
        std::erase_if(able, [&](ActivityId id) {
            const Activity& activity = problem_.activities[id];
            return activity.splitting || !eligibility.can_hold(activity, resource);
        });
        return some_of(able, count);
    }

    void add_setups(SequenceRules& rules) {
        const auto time = [&] { return any_of(std::array{0, 1, 1, 2, 4}); };
        for (const char* const from : family_names) {
            for (const char* const to : family_names) {
                if (dice_.percent(65)) rules.family_setups.push_back({from, to, time()});
            }
        }
        const int percent = any_of(std::array{0, 25, 80});
        for (ActivityId from = 0; from < size(); ++from) {
            for (ActivityId to = 0; to < size(); ++to) {
                if (from != to && dice_.percent(percent))
                    rules.pair_setups.push_back({from, to, time()});
            }
        }
    }

    void add_same_order() {
        SameOrder rule{some_of(machines_, dice_.between(2, 3))};
        rule.jobs.resize(dice_.between(2, 3));
        for (const ResourceId resource : rule.resources) {
            const std::vector<ActivityId> able = orderable_on(resource, size());
            for (std::size_t job = 0; job < rule.jobs.size(); ++job) {
                rule.jobs[job].emplace_back();
                if (job < able.size() && dice_.percent(90)) rule.jobs[job].back() = able[job];
            }
        }
        problem_.same_orders.push_back(rule);
    }

    void add_sequence_rules() {
        for (Activity& activity : problem_.activities) {
            if (has(setups) && dice_.percent(85)) activity.family = any_of(family_names);
        }
        for (const ResourceId id : machines_) {
            SequenceRules& rules = problem_.resources[id].sequence;
            const int percent = id == machines_.front() ? 100 : 50;
            if (has(setups) && dice_.percent(percent)) add_setups(rules);
            rules.no_idle = has(no_idle) && dice_.percent(percent);
            if (!has(directly_after) || !dice_.percent(percent)) continue;
            for (int count = dice_.between(1, 2); count > 0; --count) {
                if (const auto pair = orderable_on(id, 2); pair.size() == 2)
                    rules.directly_after.push_back({pair[0], pair[1]});
            }
        }
        if (has(no_idle | directly_after) && dice_.percent(50)) pin_activities();
        if (has(same_order) && problem_.same_orders.empty()) add_same_order();
    }

    void add_prices() {
        for (Activity& activity : problem_.activities) {
            if (dice_.percent(80)) activity.due = dice_.between(0, 9);
            if (dice_.percent(70)) activity.baseline = dice_.between(0, 7);
            activity.weight = dice_.between(0, 3);
            activity.earliness_weight = dice_.between(0, 3);
            activity.baseline_weight = dice_.between(0, 2);
            activity.skip_cost = dice_.between(0, 6);
        }
        for_modes(100, [&](Mode& mode) { mode.cost = dice_.between(0, 5); });
        for (ResourceId id = 0; id < std::ssize(problem_.resources); ++id) {
            Resource& resource = problem_.resources[id];
            if (!resource.capacity) continue;
            resource.rate = dice_.between(0, 3);
            resource.peak_cost = dice_.between(0, 3);
            if (std::ranges::count(machines_, id) > 0 || !dice_.percent(25)) continue;
            *resource.capacity /= 2;
            resource.extra = {dice_.between(1, 2), dice_.between(0, 4), dice_.between(0, 2)};
        }
    }

    void add_levels() {
        using enum TermKind;
        add_prices();
        std::vector<TermKind> kinds{setup_time,     setup_time,   setup_time,  setup_time,
                                    work_cost,      work_cost,    work_cost,   makespan,
                                    makespan,       tardiness,    earliness,   peak_cost,
                                    capacity_cost,  mode_cost,    number_late, flow_time,
                                    distance_moved, number_moved, total_delay};
        std::erase_if(
            kinds, [&](TermKind kind) { return !model::missing_data(problem_, {kind}).empty(); });
        problem_.objective = Objective::makespan;
        for (int count = dice_.between(1, 3); count > 0; --count) {
            if (problem_.levels.empty() || dice_.percent(50)) problem_.levels.emplace_back();
            problem_.levels.back().push_back({any_of(kinds), dice_.percent(30) ? 3 : 1});
        }
    }

    Dice& dice_;
    Switches switches_;
    Problem problem_;
    std::vector<ResourceId> workers_;
    /// The resources that may have rules on their sequence. Some of them may be workers.
    std::vector<ResourceId> machines_;
};

void end_by(Problem& problem, Time time) {
    for (Activity& activity : problem.activities)
        activity.deadline = std::min(activity.deadline.value_or(time), time);
}

/// Whether the optimum changes without the rules that the switches have added. Needs stay where
/// the switches concern the workers' paces or calendars.
bool rules_bind(Problem problem, Switches switches, const Best& best) {
    problem.same_orders.clear();
    problem.stores.clear();
    for (Resource& resource : problem.resources) {
        resource.sequence = {};
        resource.calendar.reset();
        resource.duration_percent = 100;
    }
    for (Activity& activity : problem.activities) {
        activity.splitting.reset();
        activity.spans.clear();
        for (Mode& mode : activity.modes) {
            mode = {mode.duration, mode.demands, mode.name, mode.cost,
                    (switches & skills) != 0 ? std::vector<Need>() : mode.needs};
        }
    }
    const Answer plain = search_exhaustively(problem, steps_to_find);
    return !plain.best || plain.best->costs != best.costs;
}

/// Gives the problem deadlines if it is otherwise too large.
Answer answer_for(Problem& problem, bool may_fail, Dice& dice) {
    Answer answer = search_exhaustively(problem, steps_to_find);
    if (answer.is_decided || (!answer.best && !may_fail)) return answer;
    answer = search_exhaustively(problem, steps_to_prove);
    if (answer.is_decided) return answer;
    end_by(problem, dice.between(7, 11));
    return search_exhaustively(problem, steps_to_prove);
}

}  // namespace

Solved solved_problem(std::uint64_t seed, const Mixture& mixture) {
    Dice dice(seed << 20 | static_cast<std::uint64_t>(mixture.percent) << 12 | mixture.switches);
    Switches switches = 0;
    for (Switches bit = 1; bit <= mixture.switches; bit <<= 1) {
        if (dice.percent(mixture.percent)) switches |= bit & mixture.switches;
    }
    int draws_left = switches != 0 && dice.percent(binding_percent) ? most_draws : 0;
    for (bool may_fail = dice.percent(unchecked_percent);; may_fail &= dice.percent(60)) {
        Problem problem = Mixer(dice, switches).mix(seed % 2 == 1, seed % 4 >= 2);
        if (dice.percent(25)) end_by(problem, dice.between(6, 13));
        validate(problem);
        Answer answer = answer_for(problem, may_fail, dice);
        if (!answer.is_decided || (!answer.best && !may_fail)) continue;
        if (!answer.best || --draws_left < 0 || rules_bind(problem, switches, *answer.best))
            return {std::move(problem), std::move(answer.best)};
    }
}

}  // namespace tightspan::testing::mixed
