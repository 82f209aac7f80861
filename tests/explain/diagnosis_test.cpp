// The conflicts that are named for teams, stores, sequences and spans.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tightspan/tightspan.hpp"

namespace tightspan {
namespace {

using ::testing::ElementsAre;

class RuleDiagnosis : public ::testing::Test {
protected:
    [[nodiscard]] std::vector<std::string> conflict() const {
        const Result result = solve(problem, {.threads = 1});
        EXPECT_EQ(result.status, Status::infeasible);
        return result.conflict;
    }

    Problem problem{.resources = {{"oven", 1},
                                  {"press", 1},
                                  {.name = "Ann", .capacity = 1, .skills = {"weld"}}},
                    .activities = {{"a", {{2, {{0, 1}}}}}, {"b", {{2, {{0, 1}}}}}}};
    Activity& a = problem.activities[0];
    Activity& b = problem.activities[1];
    SequenceRules& oven = problem.resources[0].sequence;
};

TEST_F(RuleDiagnosis, NamesANeedThatTooFewWorkersCanMeet) {
    a.modes[0].needs = {{"weld", 2}};
    b.modes[0].needs = {{"weld", 1, {0, 1}}};
    EXPECT_THAT(
        conflict(),
        ElementsAre(R"(activity "a" needs 2 workers with the skill "weld", but there is only 1)",
                    R"(activity "b" needs 1 worker with the skill "weld" among "oven", "press", )"
                    "but there is none"));
}

TEST_F(RuleDiagnosis, StatesTheRulesOnTheLengthOfAnActivityInTheConflict) {
    problem.calendars = {{"days", {{1, 9}}}};
    problem.resources[0].calendar = 0;
    a.deadline = 5;
    a.splitting = Splitting{2, 1};
    a.modes[0].max_duration = 4;
    EXPECT_THAT(conflict(),
                ElementsAre(R"(activity "a" must end by time 5)",
                            R"(activity "a" can run in at most 2 pieces, each of length 1 or more)",
                            R"(activity "a" can stretch to at most 4 periods)",
                            R"(activity "a" pauses for the breaks of resource "oven")"));
}

TEST_F(RuleDiagnosis, NamesNeedsThatCompeteForOneWorker) {
    a.modes[0].needs = {{"weld"}, {"", 1, {2}}};
    b.modes[0].needs = {{"weld"}};
    EXPECT_THAT(conflict(), ElementsAre(R"(activity "a" needs 1 worker with the skill "weld" and )"
                                        R"(1 worker among "Ann")",
                                        R"(resource "Ann" has a capacity of 1)"));
}

TEST_F(RuleDiagnosis, NamesTheLevelOfAStoreThatCannotBeKept) {
    problem.stores = {{.name = "yard", .level = 1, .most = 3}};
    a.modes[0].flows = {{0, 2, 0}};
    EXPECT_THAT(conflict(), ElementsAre(R"(store "yard" starts at 1 and must hold at least 0)"));
    a.modes[0].flows = {{0, 0, 3}};
    EXPECT_THAT(conflict(), ElementsAre(R"(store "yard" starts at 1 and must hold at most 3)"));
}

TEST_F(RuleDiagnosis, NamesSetupsThatLeaveTooLittleTime) {
    oven.pair_setups = {{0, 1, 1}, {1, 0, 1}};
    a.deadline = b.deadline = 4;
    EXPECT_THAT(
        conflict(),
        ElementsAre(R"(activity "a" must end by time 4)", R"(activity "b" must end by time 4)",
                    R"(resource "oven" takes one activity at a time, with setups between them)"));
}

TEST_F(RuleDiagnosis, NamesAResourceThatWouldHaveToBeIdle) {
    oven.no_idle = true;
    problem.links = {{.from = 0, .to = 1, .min_lag = 1}};
    EXPECT_THAT(
        conflict(),
        ElementsAre(
            R"(resource "oven" takes one activity at a time, with no idle time between them)",
            R"(activity "b" must start no sooner than 1 after activity "a" ends)"));
}

TEST_F(RuleDiagnosis, NamesASuccessionThatContradictsALink) {
    oven.directly_after = {{1, 0}};
    problem.links = {{0, 1}};
    EXPECT_THAT(
        conflict(),
        ElementsAre(R"(resource "oven" takes one activity at a time, and "a" directly after "b")",
                    R"(activity "b" must start no sooner than activity "a" ends)"));
}

TEST_F(RuleDiagnosis, NamesAnOrderThatCannotBeTheSame) {
    problem.activities.push_back({"c", {{1, {{1, 1}}}}});
    problem.activities.push_back({"d", {{1, {{1, 1}}}}});
    problem.links = {{0, 1}, {3, 2}};
    problem.same_orders = {{{0, 1}, {{0, 2}, {1, 3}}}};
    EXPECT_THAT(
        conflict(),
        ElementsAre(
            R"(resources "oven", "press" take their jobs one at a time and in the same order)",
            R"(activity "b" must start no sooner than activity "a" ends)",
            R"(activity "c" must start no sooner than activity "d" ends)"));
}

TEST_F(RuleDiagnosis, NamesASpanThatLiesOnACycle) {
    a.spans = {1};
    a.modes[0].demands.clear();
    problem.links = {{0, 1}};
    EXPECT_THAT(conflict(),
                ElementsAre(R"(activity "a" must span "b")",
                            R"(activity "b" must start no sooner than activity "a" ends)"));
}

}  // namespace
}  // namespace tightspan
