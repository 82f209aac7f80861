// Compares `level` and `check_dates` with exhaustive search in real dates, on small random plans.
#include "support/date_oracle.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "support/dice.hpp"
#include "support/random_plan.hpp"
#include "support/variants.hpp"
#include "tightspan/check_dates.hpp"
#include "tightspan/level.hpp"

namespace tightspan::testing {
namespace {

/// The oracle looks for a schedule of a plan that is said to have none within this many slots.
constexpr int oracle_reach = 70;

Levelling level_alone(const Plan& plan) {
    return level(plan, {.search = {.time_limit = 600, .threads = 1}});
}

Slots slots_of(const Levelling& levelling) {
    Slots slots;
    slots.reserve(levelling.tasks.size());
    for (const LevelledTask& task : levelling.tasks)
        slots.push_back({slot_at(task.dates.start), slot_at(task.dates.finish)});
    return slots;
}

std::string describe_slots(const DateOracle& oracle, const Slots& slots) {
    std::string text;
    for (const int task : oracle.leaves())
        text += fmt::format("{}: {} to {}; ", task, slots[task].start, slots[task].finish);
    return text;
}

template <class Predicate>
DateOracle::Rules rules_where(const DateOracle& oracle, Predicate is_wanted) {
    DateOracle::Rules rules;
    for (const DateOracle::Rule& rule : oracle.rules()) {
        if (is_wanted(rule)) rules.push_back(&rule);
    }
    return rules;
}

/// Whether the result claims to be the best of all the schedules that the oracle tries. It does not
/// if a link on a summary is approximated. Nor does it if a finish is bounded from below and a
/// period is longer than a slot, since tasks start only on whole periods.
bool covers_all_slots(const Plan& plan, const Levelling& levelling) {
    const auto is_approximation = [](const Note& note) { return note.text.starts_with("A link"); };
    const auto reaches_finish = [](const PlanLink& link) {
        return link.kind == LinkKind::finish_to_finish || link.kind == LinkKind::start_to_finish;
    };
    const auto has_earliest_finish = [](const PlanTask& task) {
        return task.earliest_finish.has_value();
    };
    return std::ranges::none_of(levelling.warnings, is_approximation) &&
           (levelling.period == slot_length ||
            (std::ranges::none_of(plan.links, reaches_finish) &&
             std::ranges::none_of(plan.tasks, has_earliest_finish)));
}

void expect_valid(const DateOracle& oracle, const Slots& slots) {
    for (const int task : oracle.leaves()) {
        const std::optional<SlotRange> range = oracle.placed_at(task, slots[task].start);
        EXPECT_TRUE(range && range->finish == slots[task].finish) << "the work of task " << task;
    }
    for (const DateOracle::Rule& rule : oracle.rules())
        EXPECT_TRUE(rule.is_soft || rule.holds(slots)) << rule.name;
}

void expect_no_task_can_start_sooner(const DateOracle& oracle, const DateOracle::Rules& rules,
                                     const Slots& slots) {
    for (const int task : oracle.leaves()) {
        Slots moved = slots;
        for (int start = 0; start <= oracle.last_work_before(slots[task].start); ++start) {
            const std::optional<SlotRange> range = oracle.placed_at(task, start);
            if (!range) continue;
            moved[task] = *range;
            ASSERT_FALSE(
                std::ranges::all_of(rules, [&](const auto* rule) { return rule->holds(moved); }))
                << "task " << task << " can start at " << start;
        }
    }
}

/// Returns whether the plan's finish was compared with the oracle's.
bool compare_with_oracle(const Plan& plan) {
    const DateOracle oracle(plan);
    const Levelling levelling = level_alone(plan);
    const bool is_comparable = covers_all_slots(plan, levelling);
    if (levelling.result.status == Status::infeasible) {
        const auto hard = rules_where(oracle, [](const auto& rule) { return !rule.is_soft; });
        EXPECT_FALSE(is_comparable && oracle.find(hard, oracle_reach));
        return false;
    }
    EXPECT_EQ(levelling.result.status, Status::optimal);
    const Slots slots = slots_of(levelling);
    SCOPED_TRACE("levelled: " + describe_slots(oracle, slots));
    expect_valid(oracle, slots);
    if (!is_comparable) return false;

    const auto met = rules_where(oracle, [&](const auto& rule) { return rule.holds(slots); });
    const int sooner = oracle.last_work_before(slot_at(levelling.dates.finish));
    if (met.size() == oracle.rules().size()) {
        if (const std::optional<Slots> better = oracle.find(met, sooner))
            ADD_FAILURE() << "this finishes sooner: " << describe_slots(oracle, *better);
    } else {
        // A smaller miss may cost a later finish, which `soft_deadlines_test.cpp` examines.
        const auto all = rules_where(oracle, [](const auto& /*rule*/) { return true; });
        if (const std::optional<Slots> better = oracle.find(all, oracle_reach))
            ADD_FAILURE() << "this meets all dates: " << describe_slots(oracle, *better);
    }
    expect_no_task_can_start_sooner(oracle, met, slots);
    return true;
}

TEST(LevellingOracle, RandomPlansGetValidDatesAndTheEarliestFinish) {
    const std::uint64_t seeds = seed_count(3000);
    std::uint64_t compared = 0;
    for (std::uint64_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
        const Plan plan = random_plan(seed);
        SCOPED_TRACE(fmt::format("seed {}\n{}", seed, describe_plan(plan)));
        EXPECT_NO_THROW(compared += compare_with_oracle(plan) ? 1 : 0);
    }
    EXPECT_GE(compared, seeds / 2);
}

TEST(LevellingOracle, TheDateCheckerAgreesWithTheOracleWhenATaskIsMoved) {
    int caught = 0;
    for (std::uint64_t seed = 0; seed < seed_count(1000) && !HasFailure(); ++seed) {
        Plan plan = random_plan(seed);
        for (PlanTask& task : plan.tasks)
            task.latest_start = task.latest_finish = task.deadline = std::nullopt;
        const DateOracle oracle(plan);
        const Levelling levelling = level_alone(plan);
        Dice dice(seed);
        for (int trial = 0; trial < 20 && !levelling.tasks.empty(); ++trial) {
            Slots slots = slots_of(levelling);
            const int task = oracle.leaves()[trial % oracle.leaves().size()];
            const std::optional<SlotRange> range =
                oracle.placed_at(task, std::max(slots[task].start + dice.between(-20, 12), 0));
            if (!range) continue;
            slots[task] = *range;
            std::vector<LevelledTask> tasks(slots.size());
            for (int id = 0; id < std::ssize(tasks); ++id) {
                const auto [start, finish] = oracle.span_of(id, slots);
                tasks[id].dates = {moment_of_slot(start), moment_of_slot(finish)};
            }
            const auto broken = rules_where(
                oracle, [&](const auto& rule) { return !rule.is_soft && !rule.holds(slots); });
            const std::vector<std::string> violations = check_dates(plan, tasks);
            SCOPED_TRACE(fmt::format("seed {}\n{}{}", seed, describe_plan(plan),
                                     describe_slots(oracle, slots)));
            EXPECT_TRUE(violations.empty() || !broken.empty()) << violations.front();
            for (const DateOracle::Rule* const rule : broken)
                EXPECT_TRUE(rule->is_subtle || !violations.empty()) << rule->name;
            caught += violations.empty() ? 0 : 1;
        }
    }
    EXPECT_GT(caught, 0);
}

}  // namespace
}  // namespace tightspan::testing
