#include <gmock/gmock.h>

#include "formats/helpers.hpp"

namespace tightspan::formats {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr std::array samples{"glue.sch", "sites.rcmp", "roof.txt", "sheds.txt"};

std::string error_after(const char* name, std::string_view old, std::string_view with) {
    return parse_error(replaced(sample(name), old, with), sample_path(name).string());
}

TEST(ProgenMax, ReadsLagsFromStartToStart) {
    const Problem problem = read(sample_path("glue.sch"));
    EXPECT_THAT(problem.resources, ElementsAre(Resource{"R1", 2}));
    EXPECT_EQ(problem.activities.at(1), (Activity{"1", {{3, {{0, 2}}}}}));
    EXPECT_THAT(problem.links, ::testing::Contains(Link{2, 1, LinkKind::start_to_start, -5}));
    EXPECT_EQ(problem.links.size(), 6U);
}

TEST(Mplib, ReadsProjectsAndLinksBetweenThem) {
    const Problem problem = read(sample_path("sites.rcmp"));
    EXPECT_THAT(problem.projects, ElementsAre(Project{"1", 0}, Project{"2", 5}));
    EXPECT_EQ(problem.activities.at(2),
              (Activity{.id = "2:1", .modes = {{2, {{0, 4}}}}, .project = 1}));
    EXPECT_THAT(problem.links, ElementsAre(Link{0, 1}, Link{0, 2}));
    EXPECT_EQ(problem.objective, Objective::makespan);
}

TEST(Flexible, OnlyTheFirstAndLastActivityMustRun) {
    const Problem problem = read(sample_path("roof.txt"));
    EXPECT_THAT(problem.resources, ElementsAre(Resource{"R1", 3}, Resource{"N1", {}, {}, 9}));
    EXPECT_THAT(problem.groups, ElementsAre(SelectionGroup{0, {1, 2}}, SelectionGroup{1, {3}},
                                            SelectionGroup{2, {3}}));
    std::vector<bool> optional;
    optional.reserve(problem.activities.size());
    for (const Activity& activity : problem.activities) optional.push_back(activity.optional);
    EXPECT_THAT(optional, ElementsAre(false, true, true, false));
}

TEST(Mista, SharesSomeResourcesAndCopiesTheOthers) {
    const Problem problem = read(sample_path("sheds.txt"));
    EXPECT_EQ(problem.objective, Objective::total_delay);
    EXPECT_THAT(problem.projects, ElementsAre(Project{"1", 0, 3}, Project{"2", 4, 3}));
    EXPECT_THAT(
        problem.resources,
        ElementsAre(Resource{"R1", 5}, Resource{"1:N1", {}, {}, 8}, Resource{"1:D1", 12, {}, 12},
                    Resource{"2:N1", {}, {}, 8}, Resource{"2:D1", 12, {}, 12}));
    EXPECT_EQ(problem.activities.at(5).id, "2:2");
    EXPECT_THAT(problem.activities.at(5).modes.at(0).demands,
                ElementsAre(Demand{0, 2}, Demand{3, 7}));
}

TEST(VariantFormats, ErrorsGiveTheLineAndWhatWasExpected) {
    EXPECT_THAT(error_after("glue.sch", "[-5]\t", ""),
                HasSubstr("line 4: expected lag 2 of activity 2"));
    EXPECT_THAT(error_after("glue.sch", "2\t1\t3\t[", "2\t1\t7\t["),
                HasSubstr("line 4: expected successor 2 of activity 2"));
    EXPECT_THAT(error_after("sites.rcmp", "2:1", "2:2"),
                HasSubstr("line 8: successor 2:2 does not exist"));
    EXPECT_THAT(error_after("sites.rcmp", "2:1", "3:1"),
                HasSubstr("line 8: expected a successor of activity 1:1"));
    EXPECT_THAT(error_after("roof.txt", "1 2 1 2", "1 2 1 4"),
                HasSubstr("line 5: expected a member of group 1 of activity 0"));
    EXPECT_THAT(error_after("sheds.txt", "3\nshed.mm\n4", "3\nhut.mm\n4"),
                HasSubstr("line 4: expected the file of project 1"));
    EXPECT_THAT(error_after("sheds.txt", "3\n5", "4\n5"),
                HasSubstr("line 8: expected 3, the number of resources"));
}

TEST(Mplib, IsRecognisedWithoutLinks) {
    const Problem problem = parse(replaced(sample("sites.rcmp"), "2 1:2 2:1", "0"), "-");
    EXPECT_EQ(problem.projects.size(), 2U);
}

TEST(VariantFormats, SurviveConversionToJson) {
    for (const char* name : samples) {
        const Problem problem = read(sample_path(name));
        EXPECT_EQ(parse(to_text(problem), "-"), problem) << name;
    }
}

}  // namespace
}  // namespace tightspan::formats
