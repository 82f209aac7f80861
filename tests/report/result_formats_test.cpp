#include "report/result_formats.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tightspan/error.hpp"

namespace tightspan::report {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

Problem two_tasks() {
    return {.activities = {{.id = "roof", .modes = {{2}}}, {.id = "walls", .modes = {{3}}}}};
}

Result walls_first() {
    return {.status = Status::feasible,
            .objective = 5,
            .bound = 4,
            .makespan = 5,
            .schedule = {{"roof", 1, 3, 5}, {"walls", 1, 0, 3}}};
}

std::string as_text(const Problem& problem, const Result& result) {
    return result_format("result.txt").render({problem, result});
}

TEST(ResultFormats, AreChosenBySuffixInEitherCase) {
    EXPECT_EQ(result_format("a.b/Plan.CSV").suffix, ".csv");
    EXPECT_THROW(result_format("plan.pdf"), InputError);
}

TEST(ReadableResult, ShowsOnlyTheColumnsThatTheProblemFills) {
    EXPECT_EQ(as_text(two_tasks(), walls_first()),
              "Status       feasible (a better schedule may exist)\n"
              "Makespan     5\n"
              "Lower bound  4\n"
              "Gap          20.00%\n"
              "Time         0.00 s\n"
              "Checked      the schedule meets every constraint\n"
              "\n"
              "Activity  Start  End\n"
              "walls         0    3  ###\n"
              "roof          3    5     ##\n");
}

TEST(ReadableResult, AlignsNamesAndModes) {
    Problem problem = two_tasks();
    problem.activities[0].name = "屋根";
    problem.activities[1].name = "Wände";
    problem.activities[1].modes = {{3, {}, "brick"}, {1, {}, "prefab"}};
    EXPECT_THAT(as_text(problem, walls_first()),
                EndsWith("Activity  Name   Mode   Start  End\n"
                         "walls     Wände  brick      0    3  ###\n"
                         "roof      屋根              3    5     ##\n"));
}

TEST(ReadableResult, DoesNotVouchForABrokenSchedule) {
    Problem problem = two_tasks();
    problem.links = {{.from = 0, .to = 1}};
    EXPECT_THAT(as_text(problem, walls_first()), HasSubstr("THE SCHEDULE FAILS"));
}

TEST(ReadableResult, ListsProjectsAndConflicts) {
    EXPECT_THAT(as_text({}, {.projects = {{"east", 12, 3}}}),
                EndsWith("Project  End  Delay\neast      12      3\n"));
    EXPECT_THAT(as_text({}, {.status = Status::infeasible, .conflict = {"Too late."}}),
                EndsWith("Why:\n  - Too late.\n"));
}

TEST(CsvResult, KeepsUsersTextAsText) {
    Problem problem = two_tasks();
    problem.activities[0].name = " =1+1";
    problem.activities[1].name = "9\" brick,\nre-used";
    EXPECT_EQ(result_format("result.csv").render({problem, walls_first()}),
              "id,name,project,mode,mode_name,start,end\n"
              "\"walls\",\"9\"\" brick,\nre-used\",,1,,0,3\n"
              "\"roof\",\"' =1+1\",,1,,3,5\n");
}

}  // namespace
}  // namespace tightspan::report
