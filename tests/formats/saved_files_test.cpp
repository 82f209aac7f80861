// Every reader, on files as editors save them and as crashes cut them.
#include <gmock/gmock.h>

#include <cctype>
#include <fstream>
#include <sstream>

#include "batch/best_known.hpp"
#include "batch/log_reader.hpp"
#include "formats/helpers.hpp"
#include "tightspan/check.hpp"

namespace tightspan::formats {
namespace {

using ::testing::HasSubstr;

constexpr std::array problem_samples{
    "shed.mm",    "fence.rcp",       "glue.sch",        "sheds.txt", "sites.rcmp",
    "roof.txt",   "problem-v1.json", "problem-v2.json", "crew.dzn",  "crew.msrcp",
    "bricks.rcp", "lathe.txt",       "presses.fjs",     "dyes.txt"};

/// For `fence.rcp`.
constexpr std::string_view solution =
    "# Objective value = 17\nx_a1_m1_t0 1\nx_a2_m1_t0 1\nx_a3_m1_t3 0\nx_a3_m1_t13 1\n"
    "x_a4_m1_t17 1\n";

std::string widened(std::string_view ascii, bool big_endian) {
    std::string bytes;
    for (const char c : ascii) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
}

std::vector<std::string> saved_in_utf8(const std::string& text) {
    std::vector<std::string> forms{"\xEF\xBB\xBF" + text,
                                   replaced(text, "\n", "\r\n"),
                                   replaced(text, "\n", "\r"),
                                   replaced(text, "\n", " \t\r\n"),
                                   "\r\n\r\n" + text + "\r\n \n",
                                   text.substr(0, text.find_last_not_of("\t\n") + 1),
                                   text + "\x1A"};
    const std::string lead = text.starts_with('{') ? "\":" : "";
    if (text.find(lead + ' ') == std::string::npos) return forms;
    for (const char* blank : {"\t", "\xC2\xA0"})
        forms.push_back(replaced(text, lead + ' ', lead + blank));
    return forms;
}

std::vector<std::string> saved_forms(const std::string& text) {
    std::vector<std::string> forms = saved_in_utf8(text);
    forms.insert(forms.end(),
                 {"\xFF\xFE" + widened(replaced(text, "\n", "\r\n"), false),
                  "\xFE\xFF" + widened(text, true), widened(text, false), widened(text, true)});
    return forms;
}

/// With its own suffix, with that in upper case, and with none.
std::vector<std::filesystem::path> paths_of(std::string_view name) {
    std::string upper(name.substr(name.find('.')));
    for (char& c : upper) c = static_cast<char>(std::toupper(c));
    return {sample_path(name), sample_path(name).replace_extension(upper),
            sample_path(name).replace_extension()};
}

void expect_no_prefix_to_differ(const std::string& bytes, const std::filesystem::path& path) {
    const Problem whole = parse(bytes, path);
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        const std::string part = bytes.substr(0, size);
        const std::string error = error_of([&] { EXPECT_EQ(parse(part, path), whole) << part; });
        EXPECT_TRUE(error.empty() || error.starts_with(display_name(path))) << error;
    }
}

batch::LogContents log_in(const std::string& bytes) {
    std::istringstream in(bytes);
    return batch::read_log(in, "log");
}

class SavedFiles : public InFolder {
protected:
    [[nodiscard]] std::filesystem::path saved(const std::string& name,
                                              std::string_view bytes) const {
        std::filesystem::create_directories((folder / name).parent_path());
        std::ofstream(folder / name, std::ios::binary) << bytes;
        return folder / name;
    }
};

TEST_F(SavedFiles, AProblemIsTheSameHoweverItIsSavedAndNamed) {
    for (const char* name : problem_samples) {
        const Problem clean = read(sample_path(name));
        for (const std::string& bytes : saved_forms(sample(name))) {
            for (const auto& path : paths_of(name)) EXPECT_EQ(parse(bytes, path), clean) << bytes;
        }
    }
}

TEST_F(SavedFiles, PathsMayHaveSpacesAndAccents) {
    std::ignore = saved("Mes données/à côté/un abri.MM", sample("shed.mm"));
    const std::string list = replaced(sample("sheds.txt"), "shed.mm", "à côté\\un abri.MM\xC2\xA0");
    EXPECT_EQ(read(saved("Mes données/sheds.TXT", list)), read(sample_path("sheds.txt")));
}

TEST_F(SavedFiles, AResultOrSolutionIsTheSameHoweverItIsSaved) {
    const Problem fence = read(sample_path("fence.rcp"));
    for (const std::string& text : {sample("result-v1.json"), std::string(solution)}) {
        const Result clean = read_result(saved("clean", text), fence);
        EXPECT_EQ(clean.schedule.size(), 4U);
        for (const std::string& bytes : saved_forms(text))
            EXPECT_EQ(read_result(saved("le résultat.SOL", bytes), fence), clean) << bytes;
    }
}

TEST_F(SavedFiles, ATableOfBestKnownValuesIsTheSameHoweverItIsSaved) {
    std::vector<std::string> forms = saved_forms("instance, lower, upper\ncafe/a1, 40, 43\n");
    forms.emplace_back("instance;lower;upper\n.\\cafe\\a1.sm;40,0;43\n");
    forms.emplace_back("instance\tlower\tupper\tby\ncafe/a1\t40\t43\tA, B, C, D, E, F, G, H, I\n");
    for (const std::string& bytes : forms) {
        const auto known = batch::BestKnown(saved("les bornes", bytes)).find("/sets/cafe/a1.sm");
        ASSERT_TRUE(known) << bytes;
        EXPECT_EQ(known->lower, 40);
        EXPECT_EQ(known->upper, 43);
    }
    const Source from_excel("instance,lower,upper\ncaf\xE9,1,2\n", "-");
    EXPECT_TRUE(batch::BestKnown(from_excel).find("/sets/café.sm"));
}

TEST_F(SavedFiles, ALogKeepsAllItsLinesHoweverItIsSaved) {
    for (const std::string& bytes : saved_in_utf8(sample("batch-v1.jsonl"))) {
        const batch::LogContents log = log_in(bytes);
        ASSERT_EQ(log.entries.size(), 3U) << bytes;
        EXPECT_EQ(log.entries[1].objective, 7);
        EXPECT_EQ(log.entries[2].options.at("method"), "\"auto\"");
        EXPECT_FALSE(log.cut_at);
        EXPECT_EQ(log.lacks_line_end, !bytes.ends_with('\n') && !bytes.ends_with('\r'));
    }
    EXPECT_THAT(error_of([] { log_in("\xFF\xFE" + widened(sample("batch-v1.jsonl"), false)); }),
                HasSubstr("save it as UTF-8"));
}

TEST(CutFiles, NoPrefixOfASampleIsAnotherProblem) {
    for (const char* name : problem_samples) {
        for (const auto& path : paths_of(name)) expect_no_prefix_to_differ(sample(name), path);
        expect_no_prefix_to_differ(widened(replaced(sample(name), "\n", "\r\n"), false),
                                   sample_path(name));
    }
}

// Up to its first colon or bracket, each of these is also a whole file in Patterson's format.
TEST(CutFiles, NoPrefixPassesForAnotherFormat) {
    expect_no_prefix_to_differ("2\n1\n4\n\n2 0\n1\n\n2 3 0\n1 3 0\n\n1 5\n1\n\n2 4 0\n", "-");
    expect_no_prefix_to_differ("2\n1\n4\n\n2 0\n1\n\n2 3 1 1:2\n1 3 0\n\n1 5\n1\n\n2 4 0\n", "-");
    expect_no_prefix_to_differ(
        "1 2 0 0\n0 1 2 1 1 [0] [0]\n1 1 1 2 [3]\n2 1 0\n0 1 0 0 0\n1 1 3 1 1\n2 1 0 0 0\n1 1\n",
        "-");
    EXPECT_THAT(parse_error("1 1 0 0\n0 1 1"), HasSubstr("progen-max"));
}

TEST(CutFiles, ALastCapacityThatIsTooSmallNeedsALineEnd) {
    expect_no_prefix_to_differ(replaced(sample("glue.sch"), "0\n2\n", "0\n12\n"), "-");
    expect_no_prefix_to_differ("1\n0\n3\nshed.mm\n3\n5 -1 12\n", sample_path("list"));
    const std::string tight = replaced(sample("glue.sch"), "0\n2\n", "0\n1");
    EXPECT_THAT(parse_error(tight), HasSubstr("is it cut short? If not, add a line end"));
    EXPECT_EQ(parse(tight + "\n", "-").resources.at(0).capacity, 1);
}

TEST(CutFiles, NoPrefixOfAResultIsRead) {
    const std::string text = sample("result-v1.json");
    for (std::size_t size = 0; size <= text.rfind('}'); ++size)
        EXPECT_NE(error_of([&] { parse_result(text.substr(0, size), "-"); }), "") << size;
}

TEST_F(SavedFiles, NoPrefixOfASolutionPassesTheCheck) {
    const Problem fence = read(sample_path("fence.rcp"));
    for (std::size_t size = 0; size <= solution.size(); ++size) {
        bool passes = false;
        error_of([&] {
            passes =
                check(fence, read_result(saved("cut", solution.substr(0, size)), fence)).passed();
        });
        EXPECT_EQ(passes, size + 1 >= solution.size()) << size;
    }
}

TEST(CutFiles, ALogLosesOnlyTheLineThatIsCut) {
    const std::string text = sample("batch-v1.jsonl");
    for (std::size_t size = 1; size < text.size(); ++size) {
        const batch::LogContents log = log_in(text.substr(0, size));
        EXPECT_EQ(std::ssize(log.entries), std::ranges::count(text.substr(0, size + 1), '\n'));
        if (text[size] == '\n' || text[size - 1] == '\n') {
            EXPECT_FALSE(log.cut_at) << size;
        } else {
            EXPECT_EQ(log.cut_at, text.rfind('\n', size) + 1) << size;
        }
    }
}

TEST(CutFiles, OnlyTheLastLineOfALogMayBeCutHoweverItIsSaved) {
    const std::string whole = sample("batch-v1.jsonl");
    const std::string cut = whole.substr(0, 40) + "\n";
    for (const std::string& bytes : saved_in_utf8(cut)) EXPECT_TRUE(log_in(bytes).cut_at) << bytes;
    EXPECT_EQ(log_in(whole + cut).cut_at, whole.size());
    EXPECT_THAT(error_of([&] { log_in(cut + whole); }), HasSubstr("log, line 1:"));
}

TEST(Suffixes, SettleWhatTheContentCannot) {
    const std::string wrapped = "2 1 4\n3 2 1 2\n1 1 0\n";
    EXPECT_EQ(parse(wrapped, "a.rcp"), parse(wrapped, "a", {.format = "patterson"}));
    EXPECT_THAT(error_of([] { read(sample_path("roof.txt"), {.format = "txt"}); }),
                HasSubstr("the formats are"));
}

TEST(Writing, RefusesWhatCouldNotBeReadAgain) {
    const Problem problem{.name = std::string(200'000, '\n')};
    EXPECT_THAT(error_of([&] { to_text(problem); }), HasSubstr("bytes in one text"));
}

TEST(CutFiles, AWholeLastLineIsNeverDroppedFromALog) {
    EXPECT_THAT(error_of([] { log_in(R"({"file": "my notes {"})"); }), HasSubstr("no line of a"));
    EXPECT_THAT(error_of([] {
                    log_in(
                        "\r\n\r\n"
                        R"({"file": "a", "version": 2})");
                }),
                ::testing::AllOf(HasSubstr("log, line 3"), HasSubstr("newer")));
}

}  // namespace
}  // namespace tightspan::formats
