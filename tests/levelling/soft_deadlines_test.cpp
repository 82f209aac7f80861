// Compares the lateness and the finish that `level` achieves with a search of all orders of the
// tasks, on small random plans in whole days whose people take leave.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <span>

#include "support/dice.hpp"
#include "support/random_plan.hpp"
#include "support/variants.hpp"
#include "tightspan/error.hpp"
#include "tightspan/level.hpp"

namespace tightspan::testing {
namespace {

constexpr std::chrono::days plan_day{1};
/// Task 0 has no resource, so that every day is on the axis. Task 1 is a summary of the next two.
constexpr int summary_task = 1;
constexpr std::array leaf_tasks{0, 2, 3, 4, 5, 6};
constexpr int task_count = 7;

/// For each task, the number of days from the plan's start to its finish.
using FinishDays = std::array<int, task_count>;
/// The lateness of the constraints within reach and out of it, the same for the deadlines, and the
/// finish.
using Ranking = std::array<int, 5>;

int days_from_start(Moment moment) {
    return static_cast<int>((moment - first_monday) / plan_day);
}

Plan plan_with_people(Dice& dice, int people) {
    Plan plan{.start = first_monday, .calendars = {{.name = "Every day"}}, .day = plan_day};
    plan.calendars[0].week.fill(Shifts{{Span{}, plan_day}});
    for (int person = 0; person < people; ++person) {
        WorkCalendar& own = plan.calendars.emplace_back(WorkCalendar{.base = 0});
        for (int left = dice.between(0, 3); left > 0; --left)
            own.exceptions[first_monday + dice.between(0, 12) * plan_day] = {};
        plan.resources.push_back({.name = fmt::format("P{}", person), .calendar = person + 1});
    }
    return plan;
}

Plan plan_with_dates(std::uint64_t seed) {
    Dice dice(seed);
    Plan plan = plan_with_people(dice, 3);
    for (int id = 0; id < task_count; ++id) {
        PlanTask& task = plan.tasks.emplace_back(
            PlanTask{.id = fmt::format("due {}", id), .level = id == 2 || id == 3 ? 2 : 1});
        if (dice.percent(60)) task.deadline = first_monday + dice.between(1, 10) * plan_day;
        if (dice.percent(30)) task.latest_finish = first_monday + dice.between(1, 10) * plan_day;
        if (id == summary_task) continue;
        task.duration = dice.between(1, 3) * plan_day;
        if (id == 0) continue;
        const int person = dice.between(0, 2);
        task.assignments.push_back({person});
        if (dice.percent(40)) task.assignments.push_back({(person + 1) % 3});
        if (id > 2 && dice.percent(30)) plan.links.push_back({dice.between(2, id - 1), id});
    }
    return plan;
}

int finish_day(const Plan& plan, const PlanTask& task, int day) {
    for (auto left = task.duration / plan_day; left > 0; ++day) {
        const auto is_away = [&](Assignment who) {
            return plan.calendars[who.resource + 1].exceptions.contains(first_monday +
                                                                        day * plan_day);
        };
        if (std::ranges::none_of(task.assignments, is_away)) --left;
    }
    return day;
}

/// Returns nothing if a task comes before its predecessor.
std::optional<FinishDays> finishes_in_order(const Plan& plan, std::span<const int> order,
                                            bool people_are_limited) {
    FinishDays finish{};
    std::vector<int> free_from(plan.resources.size());
    for (const int id : order) {
        int start = 0;
        for (const PlanLink& link : plan.links) {
            if (link.to != id) continue;
            if (finish[link.from] == 0) return std::nullopt;
            start = std::max(start, finish[link.from]);
        }
        const PlanTask& task = plan.tasks[id];
        for (const Assignment who : task.assignments)
            start = std::max(start, free_from[who.resource]);
        finish[id] = finish_day(plan, task, start);
        for (const Assignment who : task.assignments)
            free_from[who.resource] = people_are_limited ? finish[id] : 0;
    }
    finish[summary_task] = std::max(finish[2], finish[3]);
    return finish;
}

Ranking ranking_of(const Plan& plan, const FinishDays& finish) {
    const FinishDays earliest = finishes_in_order(plan, leaf_tasks, false).value_or(FinishDays{});
    Ranking ranking{};
    for (int id = 0; id < task_count; ++id) {
        const std::array dates{plan.tasks[id].latest_finish, plan.tasks[id].deadline};
        for (int level = 0; const std::optional<Moment> date : dates) {
            if (date) {
                const int due = days_from_start(*date);
                ranking[level + (earliest[id] > due ? 1 : 0)] += std::max(finish[id] - due, 0);
            }
            level += 2;
        }
    }
    ranking.back() = std::ranges::max(finish);
    return ranking;
}

Ranking best_ranking(const Plan& plan) {
    std::vector<Ranking> rankings;
    auto order = leaf_tasks;
    for (bool has_next = true; has_next; has_next = std::ranges::next_permutation(order).found) {
        if (const auto finish = finishes_in_order(plan, order, true))
            rankings.push_back(ranking_of(plan, *finish));
    }
    return std::ranges::min(rankings);
}

bool has_note(const Levelling& levelling, std::string_view words) {
    return std::ranges::any_of(levelling.notes, [&](const Note& note) {
        return note.text.find(words) != std::string::npos;
    });
}

TEST(SoftDeadlines, LatenessIsLeastLevelByLevelAndThenTheFinishIsEarliest) {
    int clashes = 0;
    for (std::uint64_t seed = 0; seed < seed_count(200) && !HasFailure(); ++seed) {
        SCOPED_TRACE(fmt::format("seed {}", seed));
        const Plan plan = plan_with_dates(seed);
        const Levelling levelling = level(plan, {.search = {.time_limit = 600, .threads = 1}});
        ASSERT_EQ(levelling.result.status, Status::optimal);
        FinishDays finish{};
        for (int id = 0; id < task_count; ++id)
            finish[id] = days_from_start(levelling.tasks[id].dates.finish);
        const Ranking best = best_ranking(plan);
        EXPECT_EQ(ranking_of(plan, finish), best);
        EXPECT_EQ(has_note(levelling, "with the resources at hand"), best[0] + best[2] > 0);
        EXPECT_EQ(has_note(levelling, "even without limits"), best[1] + best[3] > 0);
        EXPECT_FALSE(has_note(levelling, "found in the time"));
        clashes += best[0] > 0 && best[2] > 0 ? 1 : 0;
    }
    EXPECT_GT(clashes, 0);
}

/// A plan in which each task is due when it finishes in one schedule, and that schedule, backwards.
std::pair<Plan, Schedule> plan_with_tight_dates() {
    constexpr int people = 6;
    Dice dice(1);
    Plan plan = plan_with_people(dice, people);
    for (int id = 0; id < 80; ++id) {
        const int person = dice.between(0, people - 1);
        plan.tasks.push_back(
            {.id = std::to_string(id),
             .duration = dice.between(1, 9) * plan_day,
             .assignments = {{person}, {(person + dice.between(1, people - 1)) % people}}});
    }
    Levelling known =
        level(plan, {.search = {.time_limit = 600, .threads = 1, .work_limit = 20'000}});
    for (int id = 0; id < std::ssize(plan.tasks); ++id) {
        std::optional<Moment>& date =
            id % 4 == 0 ? plan.tasks[id].latest_finish : plan.tasks[id].deadline;
        date = known.tasks[id].dates.finish;
    }
    std::ranges::reverse(known.result.schedule);
    return {plan, known.result.schedule};
}

TEST(SoftDeadlines, NoneIsMissedThatAScheduleToStartFromOrAHintMeets) {
    const auto [plan, known] = plan_with_tight_dates();
    for (const auto field : {&SolveOptions::start_from, &SolveOptions::hint}) {
        SolveOptions options{.time_limit = 600, .threads = 1, .work_limit = 100};
        options.*field = known;
        const Levelling levelling = level(plan, {options});
        ASSERT_EQ(levelling.tasks.size(), plan.tasks.size());
        EXPECT_TRUE(std::ranges::none_of(levelling.tasks, &LevelledTask::is_late));
    }
}

TEST(SoftDeadlines, AnInvalidScheduleToStartFromIsRefused) {
    auto [plan, known] = plan_with_tight_dates();
    known.pop_back();
    EXPECT_THROW(level(plan, {.search = {.threads = 1, .start_from = known}}), InputError);
}

}  // namespace
}  // namespace tightspan::testing
