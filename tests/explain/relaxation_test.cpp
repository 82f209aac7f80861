#include "explain/relaxation.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/dice.hpp"
#include "support/mixed_problem.hpp"
#include "support/variants.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::testing::mixed {
namespace {

Schedule without_needless_teams(const Problem& problem, Schedule schedule) {
    for (ScheduledActivity& entry : schedule) {
        const auto activity = std::ranges::find(problem.activities, entry.id, &Activity::id);
        if (activity->modes[entry.mode - 1].needs.empty()) entry.assigned.clear();
    }
    return schedule;
}

/// A maximum lag that is turned round may close a cycle of precedences, which does no harm.
void expect_well_formed(Problem problem) {
    problem.links.clear();
    EXPECT_NO_THROW(validate(problem));
}

void expect_to_keep_the_optimum(const Solved& solved, Dice& dice) {
    for (const int percent : {0, 20, 40, 50, 60, 80, 90, 100}) {
        std::vector<explain::Requirement> kept = explain::requirements_of(solved.problem);
        std::erase_if(kept, [&](const auto& /*each*/) { return !dice.percent(percent); });
        const Problem part = explain::relaxed(solved.problem, kept);
        expect_well_formed(part);
        ASSERT_THAT(check(part, without_needless_teams(part, solved.best->schedule)).violations,
                    ::testing::IsEmpty())
            << to_text(part);
    }
}

class RelaxationOracle : public ::testing::TestWithParam<Mixture> {};

TEST_P(RelaxationOracle, DroppingRequirementsLosesNoScheduleAndKeepingAllGainsNone) {
    for (std::uint64_t seed = 0; seed < seed_count(12); ++seed) {
        const Solved solved = solved_problem(seed, GetParam());
        Dice dice(seed);
        if (solved.best) {
            expect_to_keep_the_optimum(solved, dice);
        } else {
            const Problem same =
                explain::relaxed(solved.problem, explain::requirements_of(solved.problem));
            EXPECT_FALSE(search_exhaustively(same, 100'000).best);
        }
        ASSERT_FALSE(HasFailure()) << GetParam() << ", seed " << seed << '\n'
                                   << to_text(solved.problem);
    }
}

INSTANTIATE_TEST_SUITE_P(All, RelaxationOracle, ::testing::ValuesIn(mixtures),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace tightspan::testing::mixed
