#include <gmock/gmock.h>

#include "formats/helpers.hpp"
#include "support/data.hpp"

namespace tightspan::formats {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

struct Damage {
    const char* old;
    const char* with;
    const char* message;
};

void expect_messages(const char* name, const std::vector<Damage>& damages) {
    for (const auto& [old, with, message] : damages) {
        EXPECT_THAT(parse_error(replaced(sample(name), old, with), name), HasSubstr(message));
    }
}

TEST(Psplib, ReadsModesAndAllThreeKindsOfResource) {
    const Problem problem = read(sample_path("shed.mm"));
    EXPECT_EQ(problem.name, "shed");
    EXPECT_THAT(problem.resources, ElementsAre(Resource{"R1", 3}, Resource{"N1", {}, {}, 8},
                                               Resource{"D1", 12, {}, 12}));
    ASSERT_EQ(problem.activities.size(), 4U);
    EXPECT_EQ(problem.activities[1],
              (Activity{"2", {{3, {{0, 2}, {1, 7}}}, {5, {{0, 1}, {2, 1}}}}}));
    EXPECT_THAT(problem.links, ElementsAre(Link{0, 1}, Link{0, 2}, Link{1, 3}, Link{2, 3}));
    EXPECT_TRUE(problem.projects.empty());
}

TEST(Psplib, ReadsTheMmlibDialect) {
    const Problem problem = parse(
        "jobs  (incl. supersource/sink ):\t1\nRESOURCES\n- renewable : 1 R\n- nonrenewable : 0 N\n"
        "****\nPRECEDENCE RELATIONS:\njobnr. #modes\n1\t2\t0\t\t\n****\nREQUESTS/DURATIONS\n"
        "jobnr.\tmode\tdur\tR1\t\n----\n1\t1\t4\t1\t\n\t2\t2\t3\t\n****\n\n"
        " RESOURCE AVAILABILITIES \n\tR 1\n\t5\n\n****\n",
        "-");
    EXPECT_EQ(problem, (Problem{.resources = {{"R1", 5}},
                                .activities = {{"1", {{4, {{0, 1}}}, {2, {{0, 3}}}}}}}));
}

TEST(Psplib, ErrorsGiveTheLineAndWhatWasExpected) {
    expect_messages(
        "shed.mm",
        {{"):  4", "):  1000000", "line 23: expected the successors of job 5 of 1000000"},
         {"2   3\n", "2   9\n", "shed.mm, line 19: expected successor 2 of job 1"},
         {"2   3\n", "2\n", "line 19: expected successor 2 of job 1, found the end of the line"},
         {"2   3\n", "2   3 4\n", "line 19: expected the end of the line after the 2 successors"},
         {"   2        2", "   2        3", "line 30: expected mode 3 of job 2"},
         {"1   N", "0   N", "line 27: expected the end of the line after the 2 demands"},
         {"2     5", "2    -5", "line 29: expected the duration of job 2"},
         {"   12\n", "   12 4\n", "line 35: expected the end of the file"},
         {"projects                      :  1", "projects : 2", "line 5: expected exactly 1"},
         {"1          0\n", "1   1   3\n", "shed.mm: the precedences form a cycle: 3 -> 4 -> 3"}});
}

TEST(Patterson, ReadsNumbersWhateverTheLineBreaks) {
    const Problem problem = parse(sample("fence.rcp"), "-");
    EXPECT_THAT(problem.resources, ElementsAre(Resource{"R1", 3}, Resource{"R2", 10}));
    ASSERT_EQ(problem.activities.size(), 4U);
    EXPECT_EQ(problem.activities[1], (Activity{"2", {{3, {{0, 2}}}}}));
    EXPECT_THAT(problem.links, ElementsAre(Link{0, 1}, Link{0, 2}, Link{1, 3}, Link{2, 3}));
    EXPECT_EQ(parse(replaced(sample("fence.rcp"), "\n", " "), "-"), problem);
    EXPECT_EQ(parse(replaced(sample("fence.rcp"), " ", "\n"), "-"), problem);
}

TEST(Patterson, ErrorsGiveTheLineAndWhatWasFound) {
    expect_messages("fence.rcp",
                    {{"4 2\n", "1000000 2\n", "line 6: expected activity 5 of 1000000"},
                     {"4 2\n", "4 100000\n", "found the end of the file"},
                     {"7 1 4", "7 1 5", "line 5: expected a successor of activity 3"},
                     {"3 10", "3 -10", "line 2: expected the capacity of R2"},
                     {"3 10", "3 1.5", "found \"1.5\""},
                     {"3 10", "3 99999999999999999999", "found \"99999999999999999999\""},
                     {"0 0 0 0\n", "0 0 0 0\n\n8\n", "line 8: expected the end of the file"}});
}

TEST(Reading, DecodesSurrogatePairs) {
    EXPECT_EQ(Source("\xFE\xFF\x20\xAC\xD8\x3D\xDE\x01", "-").text(), "€😁");
    EXPECT_THAT(parse_error("\xFE\xFF\xD8\x3D"), HasSubstr("UTF-16"));
}

TEST(Reading, TrustsTheContentAboveTheSuffixAndTheOptionAboveBoth) {
    const std::string text = sample("fence.rcp");
    EXPECT_EQ(parse(text, "fence.sm"), parse(text, "fence.rcp"));
    EXPECT_EQ(parse(text, "fence", {.format = "rcp"}), parse(text, "fence.rcp"));
    EXPECT_THAT(error_of([&] { parse(text, "-", {"json"}); }), HasSubstr("not valid JSON"));
    EXPECT_THAT(error_of([&] { parse(text, "-", {"pdf"}); }), HasSubstr("unknown format"));
    EXPECT_THAT(parse_error("x 2", "a.RCP"), HasSubstr("expected the number of activities"));
}

TEST(Reading, SaysWhyAFileHoldsNoProblem) {
    EXPECT_EQ(parse_error(" \r\n", "-"), "standard input: the file is empty");
    EXPECT_THAT(parse_error("\x7F"
                            "ELF\x02\x01"),
                HasSubstr("binary data"));
    EXPECT_THAT(parse_error("PK\x03\x04"), HasSubstr("the workbook is damaged"));
    EXPECT_THAT(parse_error("Dear all"), HasSubstr("no known format"));
    EXPECT_THAT(error_of([] { read(sample_path("")); }), HasSubstr("directory"));
    EXPECT_THAT(error_of([] { read(sample_path("absent")); }), HasSubstr("No such file"));
}

TEST(Writing, KeepsTheProblemInEveryFormatThatCanHoldIt) {
    const Problem fence = parse(sample("fence.rcp"), "-");
    for (const FormatInfo& format : problem_formats()) {
        if (!format.writable) continue;
        EXPECT_EQ(parse(to_text(fence, format.name), "-"), fence) << format.name;
    }
    const Problem shed = parse(sample("shed.mm"), "-");
    EXPECT_EQ(parse(to_text(shed, "psplib"), "-"), shed);
}

TEST(Writing, PutsRenewableResourcesFirstInPsplibFiles) {
    const Problem problem{.resources = {{"money", {}, {}, 9}, {"crew", 2}},
                          .activities = {{"dig", {{3, {{0, 7}, {1, 1}}}}}}};
    EXPECT_EQ(parse(to_text(problem, "psplib"), "-"),
              (Problem{.resources = {{"R1", 2}, {"N1", {}, {}, 9}},
                       .activities = {{"1", {{3, {{0, 1}, {1, 7}}}}}}}));
}

TEST(Writing, RefusesWhatAFormatCannotExpress) {
    using P = Problem&;
    const std::vector<std::pair<const char*, void (*)(P)>> features{
        {"release date", [](P p) { p.activities[1].release = 1; }},
        {"deadline", [](P p) { p.activities[1].deadline = 9; }},
        {"optional", [](P p) { p.activities[1].optional = true; }},
        {"type or lag", [](P p) { p.links[0].max_lag = 4; }},
        {"changing capacity",
         [](P p) {
             p.resources[0].steps = {{2, 2}};
         }},
        {"budget", [](P p) { p.resources[0].budget = 50; }},
        {"projects", [](P p) { p.projects = {{"site"}}; }},
        {"selection groups", [](P p) {
             p.groups = {{0, {1}}};
         }}};
    for (const auto& [feature, add] : features) {
        Problem problem = read(sample_path("fence.rcp"));
        add(problem);
        EXPECT_THAT(error_of([&] { to_text(problem, "psplib"); }), HasSubstr(feature));
        EXPECT_THAT(error_of([&] { to_text(problem, "patterson"); }), HasSubstr(feature));
    }
    Problem problem = read(sample_path("fence.rcp"));
    problem.activities[1].modes.push_back({.duration = 9});
    EXPECT_THAT(error_of([&] { to_text(problem, "patterson"); }), HasSubstr("modes"));
}

TEST(PublicData, SurvivesARoundTripThroughJsonAndPsplib) {
    const std::filesystem::path data = tightspan::testing::data_folder();
    if (!std::filesystem::is_directory(data)) GTEST_SKIP() << "no benchmark data in " << data;
    constexpr int files_per_set = 2;
    for (const char* set : {"j30", "j120", "patterson", "cv", "rg300", "pack_d", "mm10", "mm30",
                            "mmlib50", "mmlibplus"}) {
        int files = 0;
        for (const auto& file : std::filesystem::directory_iterator(data / set)) {
            if (++files > files_per_set) break;
            const Problem problem = parse(read_bytes(file), "-");
            EXPECT_EQ(parse(to_text(problem, "json"), "-"), problem) << file;
            EXPECT_EQ(parse(to_text(problem, "psplib"), "-"), problem) << file;
        }
        EXPECT_GT(files, 0) << set;
    }
}

}  // namespace
}  // namespace tightspan::formats
