// The JSON keys for teams, sequences, stores, splitting and stretching.
#include <gmock/gmock.h>

#include <functional>

#include "formats/helpers.hpp"
#include "tightspan/tightspan.hpp"

namespace tightspan::formats {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// The problem of `problem-v2.json`.
Problem built_joinery() {
    ProblemBuilder builder("Every key for teams, sequences, stores and varying durations");
    builder.calendar({"part time", {{2, 4}}});
    builder.resource({.name = "Zoe",
                      .capacity = 1,
                      .skills = {"wiring", "testing"},
                      .duration_percent = 50,
                      .rate = 7},
                     "part time");
    builder.resource(
        {.name = "trainees", .capacity = 2, .skills = {"wiring"}, .duration_percent = 150});
    builder.resource(
        {.name = "saw", .capacity = 1, .sequence = {.family_setups = {{"oak", "pine", 2}}}});
    builder.resource({.name = "sander", .capacity = 1, .sequence = {.no_idle = true}});
    builder.pair_setup("saw", "cut shelf", "cut door", 1);
    builder.directly_after("sander", "sand door", "sand shelf");
    builder.store({.name = "boards", .level = 2, .most = 6, .deliveries = {{3, 2}}});
    builder.store({.name = "cash", .least = -5});
    builder.activity("cut door")
        .mode(2, {{"saw", 1}})
        .takes("cash", 3)
        .takes("boards", 2)
        .family("oak");
    builder.activity("cut shelf").mode(1, {{"saw", 1}}).takes("boards", 1).family("pine");
    builder.activity("sand door")
        .mode(1, {{"sander", 1}})
        .max_duration(3)
        .adds("cash", 4)
        .after("cut door");
    builder.activity("sand shelf").mode(1, {{"sander", 1}}).after("cut shelf");
    builder.activity("sand frame").mode(1, {{"sander", 1}}).mode_calendar("part time");
    builder.activity("wire").mode(4).needs("wiring", 2).splitting(3, 2);
    builder.activity("test").mode(2).needs("", 1, {"Zoe", "trainees"}).after("wire");
    builder.activity("power off").mode(0).spans({"wire", "test"});
    builder.same_order(
        {"saw", "sander"},
        {{"cut door", "sand door"}, {"cut shelf", "sand shelf"}, {"", "sand frame"}});
    builder.minimise({{TermKind::makespan}});
    return builder.minimise({{TermKind::setup_time}, {TermKind::work_cost, 2}}).build();
}

TEST(JsonRules, TheReaderTheWriterAndTheBuilderAgreeOnEveryKey) {
    EXPECT_EQ(read(sample_path("problem-v2.json")), built_joinery());
    EXPECT_EQ(to_text(built_joinery()), sample("problem-v2.json"));
}

TEST(JsonRules, TheBuilderNamesWhatItCannotFind) {
    ProblemBuilder builder;
    EXPECT_THAT(error_of([&] { builder.activity("a").needs("wiring"); }), HasSubstr("add a mode"));
    builder.activity("b").mode(1).takes("sand", 1);
    EXPECT_THAT(error_of([&] { std::ignore = builder.build(); }), HasSubstr("no store \"sand\""));
}

TEST(JsonRules, AnErrorNamesTheLineAndThePlace) {
    const std::string text = sample("problem-v2.json");
    const auto error_with = [&](std::string_view old, std::string_view with) {
        return parse_error(replaced(text, old, with));
    };
    EXPECT_THAT(error_with(R"({"boards": 1})", R"({"board": 1})"),
                HasSubstr(R"(20: activity "cut shelf": unknown store "board")"));
    EXPECT_THAT(error_with(R"("first": "sand door")", R"("first": "x")"),
                HasSubstr(R"(9: resource "sander": unknown activity "x")"));
    EXPECT_THAT(error_with(R"("most": 6)", R"("most": -1)"),
                HasSubstr(R"(store "boards": expected a whole number from 0 to)"));
    EXPECT_THAT(error_with(R"([null, "sand frame"])", "[null]"),
                HasSubstr("each of the 2 resources in job number 3, found 1"));
    EXPECT_THAT(error_with(R"("skill": "wiring", )", ""),
                HasSubstr(R"(activity "wire": a need must have a "skill")"));
    EXPECT_THAT(error_with(R"("count": 2})", R"("count": 1000}, {"skill": 1})"),
                HasSubstr("limit of 1,000 places in one team"));
    EXPECT_THAT(error_with(R"("modes": [)", R"("needs": [], "modes": [)"),
                HasSubstr(R"("needs" belongs inside each mode)"));
}

TEST(JsonRules, EachFieldMakesAVersionTwoFileAndIsRefusedByTheBenchmarkFormats) {
    const auto expect_named = [](const char* words, const std::function<void(Problem&)>& change) {
        Problem problem{.resources = {{"m", 1}, {"n", 1}},
                        .activities = {{"a", {{1, {{0, 1}}}}}, {"b", {{1, {{0, 1}}}}}}};
        change(problem);
        EXPECT_THAT(to_text(problem), HasSubstr("\"version\": 2")) << words;
        EXPECT_EQ(parse(to_text(problem), "-"), problem) << words;
        for (const char* format : {"psplib", "patterson"})
            EXPECT_THAT(error_of([&] { std::ignore = to_text(problem, format); }),
                        HasSubstr(words));
    };
    expect_named("calendar of resource \"m\"", [](Problem& p) {
        p.calendars = {{"week"}};
        p.resources[0].calendar = 0;
    });
    expect_named("calendar of a mode of activity \"a\"", [](Problem& p) {
        p.calendars = {{"week"}};
        p.activities[0].modes[0].calendar = 0;
    });
    expect_named("skills", [](Problem& p) { p.resources[0].skills = {"s"}; });
    expect_named("duration_percent", [](Problem& p) { p.resources[0].duration_percent = 50; });
    expect_named("rate", [](Problem& p) { p.resources[0].rate = 1; });
    expect_named("setups", [](Problem& p) {
        p.resources[0].sequence.family_setups = {{"x", "y", 1}};
    });
    expect_named("setups", [](Problem& p) { p.resources[0].sequence.pair_setups = {{0, 1, 1}}; });
    expect_named("directly_after", [](Problem& p) {
        p.resources[0].sequence.directly_after = {{0, 1}};
    });
    expect_named("no_idle", [](Problem& p) { p.resources[0].sequence.no_idle = true; });
    expect_named("needs", [](Problem& p) { p.activities[0].modes[0].needs = {{"", 1, {1}}}; });
    expect_named("max_duration", [](Problem& p) { p.activities[0].modes[0].max_duration = 2; });
    expect_named("family", [](Problem& p) { p.activities[0].family = "x"; });
    expect_named("splitting", [](Problem& p) { p.activities[0].splitting = Splitting(); });
    expect_named("spans", [](Problem& p) { p.activities[0].spans = {1}; });
    expect_named("store \"sand\"", [](Problem& p) { p.stores = {{"sand"}}; });
    expect_named("same order", [](Problem& p) { p.same_orders = {{{0, 1}}}; });
}

TEST(JsonRules, AResultKeepsItsTeamsAndPieces) {
    const Result result = read_result(sample_path("result-teams.json"));
    EXPECT_THAT(result.schedule[5].pieces, ElementsAre(Piece{0, 2}, Piece{4, 8}));
    EXPECT_THAT(result.schedule[6].assigned, ElementsAre(TeamMember{"Zoe"}));
    EXPECT_EQ(to_json(result), sample("result-teams.json"));
    EXPECT_THAT(check(built_joinery(), result).violations, ::testing::IsEmpty());
}

TEST(JsonRules, AnotherSolverMayNumberItsWorkersOrUseTheKeysOtherwise) {
    const auto entry_with = [](const std::string& members) {
        return parse_result(R"({"schedule": [{"id": 1, "start": 0, "end": 1, )" + members + "}]}",
                            "-")
            .schedule.at(0);
    };
    EXPECT_THAT(entry_with(R"("assigned": [{"resource": 3, "skill": 2}])").assigned,
                ElementsAre(TeamMember{"3", "2"}));
    EXPECT_EQ(entry_with(R"("assigned": "Ann", "pieces": [2])"), (ScheduledActivity{"1", 1, 0, 1}));
    EXPECT_THAT(error_of([&] { entry_with(R"("pieces": [{"start": 0}])"); }),
                HasSubstr(R"(activity "1", "pieces": "end" is missing)"));
}

}  // namespace
}  // namespace tightspan::formats
