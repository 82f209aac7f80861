// Compares the checker with the oracle's own reading of the rules.
#include "support/mixed_rules.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/dice.hpp"
#include "support/mixed_problem.hpp"
#include "support/variants.hpp"
#include "tightspan/check.hpp"
#include "tightspan/io.hpp"

namespace tightspan::testing::mixed {
namespace {

/// Makes small random changes to schedules, most of which keep an entry plausible.
class Mutator {
public:
    Mutator(const Problem& problem, const Definitions& definitions, std::uint64_t seed)
        : problem_(problem), definitions_(definitions), dice_(seed) {}

    void mutate(Schedule& schedule) {
        const ActivityId id = below(problem_.activities.size());
        const auto entry =
            std::ranges::find(schedule, problem_.activities[id].id, &ScheduledActivity::id);
        if (entry == schedule.end()) {
            schedule.push_back(random_entry(id));
        } else if (dice_.percent(4)) {
            schedule.erase(entry);
        } else if (dice_.percent(35)) {
            *entry = random_entry(id);
        } else if (dice_.percent(50)) {
            shift(*entry);
        } else if (dice_.percent(35)) {
            change_team(*entry);
        } else {
            change_times(*entry);
        }
        if (dice_.percent(25)) mutate(schedule);
    }

    Schedule random_schedule() {
        Schedule schedule;
        for (ActivityId id = 0; id < std::ssize(problem_.activities); ++id)
            schedule.push_back(random_entry(id));
        return schedule;
    }

private:
    int below(std::size_t count) { return dice_.between(0, static_cast<int>(count) - 1); }

    ScheduledActivity random_entry(ActivityId id) {
        const std::vector<Staffing>& staffings = definitions_.staffings(id);
        ScheduledActivity entry{problem_.activities[id].id};
        for (int tries = 0; tries < 20 && !staffings.empty(); ++tries) {
            const Staffing& staffing = staffings[below(staffings.size())];
            std::vector<Piece> pieces;
            do {
                const Time start =
                    pieces.empty() ? dice_.between(0, 10) : pieces.back().end + below(3);
                pieces.push_back({start, start + below(7)});
            } while (problem_.activities[id].splitting && pieces.size() < 3 && dice_.percent(60));
            entry = {entry.id, staffing.mode + 1, pieces.front().start, pieces.back().end,
                     staffing.team};
            if (pieces.size() > 1) entry.pieces = pieces;
            if (definitions_.execution(id, staffing, pieces)) break;
        }
        return entry;
    }

    void shift(ScheduledActivity& entry) {
        const Time distance = dice_.between(-3, entry.end < 30 ? 3 : -1);
        entry.start += distance;
        entry.end += distance;
        for (Piece& piece : entry.pieces) piece = {piece.start + distance, piece.end + distance};
    }

    void change_team(ScheduledActivity& entry) {
        if (problem_.resources.empty() || dice_.percent(15)) {
            entry.mode = dice_.between(0, 3);
            return;
        }
        std::vector<TeamMember>& team = entry.assigned;
        if (team.empty() || dice_.percent(10)) team.emplace_back();
        TeamMember& member = team[below(team.size())];
        if (dice_.percent(70)) {
            member.resource = problem_.resources[below(problem_.resources.size())].name;
        } else if (dice_.percent(70)) {
            std::swap(member.skill, team.front().skill);
        } else {
            team.pop_back();
        }
    }

    void change_times(ScheduledActivity& entry) {
        if (entry.pieces.empty() && dice_.percent(30)) {
            const Time cut = entry.start + below(3);
            entry.pieces = {{entry.start, cut}, {cut + below(2), entry.end}};
            if (dice_.percent(30)) entry.pieces = {{entry.start, entry.end}};
        } else if (entry.pieces.empty() || dice_.percent(15)) {
            (dice_.percent(50) ? entry.start : entry.end) += dice_.between(-2, 2);
        } else {
            Piece& piece = entry.pieces[below(entry.pieces.size())];
            piece = {piece.start + dice_.between(-1, 1), piece.end + dice_.between(-1, 1)};
            entry.start = entry.pieces.front().start;
            entry.end = entry.pieces.back().end;
        }
    }

    const Problem& problem_;
    const Definitions& definitions_;
    Dice dice_;
};

std::optional<Costs> costs_in(const Problem& problem, const Verdict& verdict) {
    if (!verdict.passed()) return std::nullopt;
    Costs costs{verdict.objective};
    if (problem.objective == Objective::total_delay) costs[1] = verdict.makespan;
    for (std::size_t k = 0; k < verdict.levels.size(); ++k)
        costs.at(k) = verdict.levels[k].value.value();
    return costs;
}

/// Walks from the optimum through valid schedules, and returns how many it has met.
int expect_agreement_on_a_walk(const Solved& solved, std::uint64_t seed) {
    const auto& [problem, best] = solved;
    const Definitions definitions(problem);
    Mutator mutator(problem, definitions, seed);
    Schedule current = best ? best->schedule : mutator.random_schedule();
    if (best) {
        EXPECT_EQ(costs_in(problem, check(problem, current)), best->costs);
    }
    int valid = 0;
    for (int step = 0; step < 150 && !::testing::Test::HasFailure(); ++step) {
        Schedule next = step % 10 == 9 ? mutator.random_schedule() : current;
        mutator.mutate(next);
        const std::optional<Costs> costs = definitions.judge(next);
        const Verdict verdict = check(problem, next);
        EXPECT_EQ(costs_in(problem, verdict), costs)
            << to_json({.schedule = next}) << ::testing::PrintToString(verdict.violations);
        if (!costs) continue;
        EXPECT_TRUE(best && best->costs <= *costs) << to_json({.schedule = next});
        current = std::move(next);
        ++valid;
    }
    return valid;
}

class CheckerOracle : public ::testing::TestWithParam<Mixture> {};

TEST_P(CheckerOracle, BothJudgeEveryScheduleAlikeAndNoneBeatsTheOptimum) {
    const std::uint64_t seeds = seed_count(24);
    std::uint64_t feasible = 0;
    std::uint64_t open_ended = 0;
    std::uint64_t valid = 0;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        const Solved solved = solved_problem(seed, GetParam());
        valid += expect_agreement_on_a_walk(solved, seed);
        ASSERT_FALSE(HasFailure()) << GetParam() << ", seed " << seed << '\n'
                                   << to_text(solved.problem);
        feasible += solved.best ? 1 : 0;
        open_ended += std::ranges::any_of(solved.problem.activities,
                                          [](const Activity& each) { return !each.deadline; });
    }
    EXPECT_GE(feasible, seeds / 2);
    EXPECT_GE(open_ended, seeds / 4);
    EXPECT_GE(valid, seeds);
}

INSTANTIATE_TEST_SUITE_P(All, CheckerOracle, ::testing::ValuesIn(mixtures),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace tightspan::testing::mixed
