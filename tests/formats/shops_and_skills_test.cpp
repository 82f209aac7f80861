#include <gmock/gmock.h>

#include "formats/helpers.hpp"

namespace tightspan::formats {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::string error_with(const char* name, std::string_view old, std::string_view with) {
    return parse_error(replaced(sample(name), old, with));
}

TEST(Skills, BothLibrariesNameWorkersAndSkillsByNumber) {
    const Problem problem = parse(sample("crew.dzn"), "-");
    EXPECT_THAT(problem.resources,
                ElementsAre(Resource{.name = "1", .capacity = 1, .skills = {"1"}},
                            Resource{.name = "2", .capacity = 1, .skills = {"1", "2"}}));
    EXPECT_EQ(problem.activities.at(1),
              (Activity{"2", {{.duration = 3, .needs = {{"1", 1}, {"2", 1}}}}}));
    EXPECT_THAT(problem.links, ElementsAre(Link{0, 1}, Link{0, 2}, Link{1, 3}, Link{2, 3}));
    EXPECT_EQ(parse(sample("crew.msrcp"), "-"), problem);
}

TEST(Skills, ErrorsSayWhatWasExpected) {
    EXPECT_THAT(error_with("crew.dzn", "false", "no"), HasSubstr("true or false in mastery"));
    EXPECT_THAT(error_with("crew.dzn", "4, 4]", "4, 5]"), HasSubstr("from 1 to 4 in succ"));
    EXPECT_THAT(error_with("crew.dzn", "nActs = 4", "nActs = 1000000000"), HasSubstr("limit"));
    EXPECT_THAT(error_with("crew.msrcp", "4 2 2 3", "4 1 2 3"),
                HasSubstr("line 15: expected the next module after the 1 workers"));
    EXPECT_THAT(error_with("crew.msrcp", "Skill Requirements", "Other"),
                HasSubstr("expected the Skill Requirements Module"));
}

TEST(Storage, IgnoresTheFlowsOfTheDummies) {
    const Problem problem = read(sample_path("bricks.rcp"));
    EXPECT_THAT(problem.stores, ElementsAre(Store{"S1", 1}));
    EXPECT_THAT(problem.activities.at(0).modes.at(0).flows, IsEmpty());
    EXPECT_THAT(problem.activities.at(2).modes.at(0).flows, ElementsAre(Flow{0, 1, 4}));
    EXPECT_THAT(problem.activities.at(3).modes.at(0).flows, IsEmpty());
    EXPECT_EQ(parse(replaced(sample("bricks.rcp"), "\n", "\n\n"), "bricks"), problem);
    EXPECT_EQ(parse(replaced(sample("bricks.rcp"), "5 5 ", "\n5 5\n"), "bricks.rcp"), problem);
    EXPECT_THAT(error_with("bricks.rcp", "4 0 1", "4 x 1"),
                HasSubstr("line 4: expected what activity 2 adds to S1"));
}

TEST(JobShop, HasAProjectAndAChainForEachJob) {
    const Problem problem = read(sample_path("lathe.txt"));
    EXPECT_THAT(problem.resources,
                ElementsAre(Resource{"M0", 1}, Resource{"M1", 1}, Resource{"M2", 1}));
    EXPECT_THAT(problem.projects, ElementsAre(Project{"1"}, Project{"2"}));
    EXPECT_EQ(problem.activities.at(3),
              (Activity{.id = "2:1", .modes = {{4, {{1, 1}}}}, .project = 1}));
    EXPECT_THAT(problem.links, ElementsAre(Link{0, 1}, Link{1, 2}, Link{3, 4}, Link{4, 5}));
    EXPECT_EQ(problem.objective, Objective::makespan);
}

TEST(JobShop, MayHaveTitlesAndCountItsMachinesFromOne) {
    const Problem plain = parse("2 2\n0 3 1 2\n1 4 0 1\n", "-");
    EXPECT_EQ(
        parse(" ++++\n instance two\n ++++\n 2x2, by us\n 2 2\n 0 3 1 2\n 1 4 0 1\n ++++\n", "-"),
        plain);
    const Problem from_one = parse("2 2\n1 3 2 2\n2 4 1 1\n", "-");
    EXPECT_EQ(from_one.activities, plain.activities);
    EXPECT_EQ(from_one.resources.at(0).name, "M1");
    EXPECT_THAT(parse_error("2 2\n0 3 1 2\n2 4 1 1\n"),
                HasSubstr("line 3: expected the machine of operation 2:1"));
}

TEST(FlexibleJobShop, HasAModeForEachAlternative) {
    const Problem problem = parse(sample("presses.fjs"), "-");
    EXPECT_THAT(problem.activities.at(0).modes, ElementsAre(Mode{3, {{0, 1}}}, Mode{15, {{2, 1}}}));
    EXPECT_EQ(problem.resources.at(2), (Resource{"M3", 1}));
    for (const char* const mean : {"", " 1", " 1,25"})
        EXPECT_EQ(parse(replaced(sample("presses.fjs"), " 1.25", mean), "-"), problem) << mean;
    EXPECT_THAT(error_with("presses.fjs", "1 3 2\n", "1 4 2\n"),
                HasSubstr("line 3: expected a machine of operation 2:2"));
}

TEST(FlowShop, HasSetupsAndOneOrderOfJobs) {
    const Problem problem = read(sample_path("dyes.txt"));
    EXPECT_THAT(problem.resources.at(0).sequence.pair_setups,
                ElementsAre(PairSetup{0, 2, 1}, PairSetup{0, 4, 2}, PairSetup{2, 0, 3},
                            PairSetup{4, 0, 2}, PairSetup{4, 2, 5}));
    EXPECT_THAT(problem.same_orders, ElementsAre(SameOrder{{0, 1}, {{0, 1}, {2, 3}, {4, 5}}}));
    EXPECT_THAT(parse("2\n1\n4\n5\n0 1\n2 0\n", "-").same_orders, IsEmpty());
    EXPECT_THAT(error_with("dyes.txt", "1 0 4\n", "1 0\n"),
                HasSubstr("line 10: expected a setup after job 2 on M2"));
}

TEST(Shops, ATextThatFitsTwoFormatsNeedsASuffixOrAnOption) {
    const std::string text = "1 2\n1 1 2 5\n";
    EXPECT_THAT(parse_error(text, "a.txt"), HasSubstr("fits both the jobshop and the fjsp format"));
    EXPECT_EQ(parse(text, "a.fjs").activities.size(), 1U);
    EXPECT_EQ(parse(text, "a.txt", {.format = "jobshop"}).activities.size(), 2U);
}

TEST(Shops, CountsPastALimitAreRefused) {
    for (const char* const format : {"jobshop", "setups"}) {
        EXPECT_THAT(error_of([&] { parse("100000 100000\n", "-", {.format = format}); }),
                    HasSubstr("more than the limit"));
    }
}

}  // namespace
}  // namespace tightspan::formats
