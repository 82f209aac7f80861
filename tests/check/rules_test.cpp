// The checker's sentences on teams, durations that vary, closed resources, stores and sequences.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <limits>

#include "tightspan/check.hpp"

namespace tightspan {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class RuleCheck : public ::testing::Test {
protected:
    [[nodiscard]] std::vector<std::string> faults() const {
        validate(problem);
        return check(problem, schedule).violations;
    }

    static auto just(const char* part) { return ElementsAre(HasSubstr(part)); }

    Problem problem{.resources = {{"oven", 1},
                                  {.name = "Ann", .capacity = 1, .skills = {"weld"}},
                                  {.name = "Bob", .capacity = 1, .skills = {"weld", "wire"}}},
                    .activities = {{"a", {{3, {{0, 1}}}}}, {"b", {{1, {{0, 1}}}}}},
                    .calendars = {{"week", {{1, 3}}}, {"leave", {{2, 4}}}}};
    Schedule schedule{{"a", 1, 0, 3}, {"b", 1, 8, 9}};
    Activity& activity = problem.activities[0];
    Mode& mode = activity.modes[0];
    Resource& oven = problem.resources[0];
    ScheduledActivity& entry = schedule[0];
};

TEST_F(RuleCheck, MatchesATeamToTheNeedsInAnyOrder) {
    mode.needs = {{"weld"}, {"weld", 1, {1}}};
    entry.assigned = {{"Ann", "weld"}, {"Bob", "weld"}};
    EXPECT_THAT(faults(), IsEmpty());
    entry.assigned[0].resource = "Bob";
    EXPECT_THAT(faults(), just("the rest of the team takes every place that it could fill"));
    entry.assigned[0].skill = "wire";
    EXPECT_THAT(faults(),
                just(R"("Bob" with the skill "wire", but no need of mode 1 allows that)"));
    entry.assigned[0].resource = "Ann";
    EXPECT_THAT(faults(), just(R"("Ann" for the skill "wire", which it does not have)"));
    entry.assigned[0].resource = "Eve";
    EXPECT_THAT(faults(), just("no such resource"));
    entry.assigned.pop_back();
    EXPECT_THAT(faults(), just("needs a team of 2 in mode 1, but has one of 1"));
}

TEST_F(RuleCheck, AWorkerFillsOnePlaceEvenInATeamThatDoesNoWork) {
    mode.needs = {{"weld", 2}};
    entry.assigned = {{"Ann", "weld"}, {"Ann", "weld"}};
    EXPECT_THAT(faults(), just(R"("Ann" is overloaded from time 0 to 3)"));
    mode.duration = entry.end = 0;
    EXPECT_THAT(faults(), just(R"(has 2 of resource "Ann", which never has more than 1)"));
}

TEST_F(RuleCheck, TheTeamSetsThePaceAndBringsItsCalendars) {
    mode.needs = {{"weld"}};
    entry.assigned = {{"Ann", "weld"}};
    problem.resources[1].duration_percent = 101;
    problem.resources[1].calendar = 1;
    mode.calendar = 0;
    entry.end = 6;
    EXPECT_THAT(faults(),
                ElementsAre(R"(Activity "a" runs from 0 to 6, which is 3 working periods )"
                            R"(of calendars "week" and "leave", but its duration in )"
                            "mode 1 with this team is 4."));
    entry.end = 7;
    EXPECT_THAT(faults(), IsEmpty());
}

TEST_F(RuleCheck, OnlyAnActivityThatPausesMayHoldAClosedResource) {
    oven.steps = {{1, 0}, {3, 1}};
    EXPECT_THAT(faults(), just(R"(a capacity of 0 from time 1 to 3, but "a" works on it then)"));
    activity.calendar = 0;
    entry.end = 5;
    EXPECT_THAT(faults(), IsEmpty());
}

TEST_F(RuleCheck, NamesWhatIsWrongWithPieces) {
    constexpr Time huge = std::numeric_limits<Time>::max();
    entry = {"a", 1, 0, 5, {}, {{0, 1}, {3, 5}}};
    schedule[1] = {"b", 1, 1, 2};
    EXPECT_THAT(faults(), just("runs in 2 pieces, but it cannot be split"));
    activity.splitting = {2, 1};
    EXPECT_THAT(faults(), IsEmpty());
    activity.splitting = {2, 2};
    EXPECT_THAT(faults(), just("works for 1, but the least length of a piece is 2"));
    entry.pieces = {{0, huge}, {-huge, 5}};
    EXPECT_THAT(faults(), just("before the previous ends"));
    entry.pieces = {{0, -huge}, {3, 5}};
    EXPECT_THAT(faults(), just("which holds no period"));
    entry.pieces = {{-huge, 1}, {3, huge}};
    EXPECT_THAT(faults(), just("but its pieces run from"));
}

TEST_F(RuleCheck, ADurationStretchesWithinItsLimitsOrAsFarAsItsSpan) {
    mode.max_duration = 4;
    entry.end = 5;
    EXPECT_THAT(faults(), just("its duration in mode 1 is from 3 to 4"));
    mode = {};
    activity.spans = {1};
    EXPECT_THAT(faults(), just("the activities that it spans run from 8 to 9"));
}

TEST_F(RuleCheck, AStoreIsMeasuredAfterAllChangesOfOneTime) {
    problem.stores = {{.name = "yard", .level = -1, .most = 2, .deliveries = {{0, 3}, {3, -2}}}};
    mode.flows = {{0, 2, 4}};
    EXPECT_THAT(faults(), IsEmpty());
    problem.stores[0].deliveries.push_back({20, 1});
    EXPECT_THAT(faults(), just(R"("yard" holds 3 at time 20, above its greatest level 2)"));
    mode.flows[0].takes = 3;
    EXPECT_THAT(faults(), just(R"("yard" holds -1 at time 0, below its least level 0)"));
}

TEST_F(RuleCheck, NamesNeighboursThatBreakARuleOnTheirSequence) {
    activity.family = problem.activities[1].family = "red";
    oven.sequence.family_setups = {{"red", "red", 6}};
    EXPECT_THAT(faults(), just(R"("b" starts at 8, but the setup between them takes 6)"));
    oven.sequence.pair_setups = {{0, 1, 4}};
    oven.rate = 5;
    problem.levels = {{{TermKind::setup_time}, {TermKind::work_cost}}};
    EXPECT_THAT(check(problem, schedule).levels.at(0).terms, ElementsAre(4, 20));
    oven.sequence.no_idle = true;
    EXPECT_THAT(faults(), just("must not be idle"));
    oven.sequence.no_idle = false;
    oven.sequence.directly_after = {{1, 0}};
    EXPECT_THAT(faults(), just(R"("a" must directly follow "b", but it comes first)"));
}

TEST_F(RuleCheck, NamesTwoJobsThatChangeTheirOrder) {
    mode.demands.push_back({1, 1});
    problem.activities[1].modes[0].demands.push_back({1, 1});
    problem.same_orders = {{{0, 1}, {{0, 1}, {1, 0}}}};
    EXPECT_THAT(faults(), just(R"("a" comes before "b" on resource "oven", and "a" comes before)"));
}

TEST_F(RuleCheck, ACertificateIsRefusedWhereItCouldMislead) {
    const Result result{.bound = 4, .certificate = MachineCertificate{{"a", "b"}}};
    oven.sequence.no_idle = true;
    EXPECT_TRUE(check(problem, result).bound_verified);
    mode.needs = {{"weld"}};
    EXPECT_THAT(check(problem, result).violations, just("proves nothing"));
}

}  // namespace
}  // namespace tightspan
