// The multi-skill library MSLIB (Snauwaert and Vanhoucke 2023). A file is a series of modules, of
// which three define the basic problem. Those on skill levels, costs and rework are ignored.
#include <fmt/core.h>

#include "formats/format.hpp"
#include "formats/numbered.hpp"
#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

constexpr std::string_view module_mark = "\\*";

/// The letters of the title in a line such as `\* Project Module *\`, in lower case. There are none
/// if the line is no heading.
std::string module_title(std::string_view line) {
    if (!line.starts_with(module_mark)) return "";
    line.remove_prefix(module_mark.size());
    std::string title;
    for (const char c : lower_case(line.substr(0, line.find('*')))) {
        if (c >= 'a' && c <= 'z') title += c;
    }
    return title;
}

class MslibReader {
public:
    explicit MslibReader(const Source& source) : source_(source), in_(source) {}

    Problem read() && {
        enter_module("Project Module");
        read_network();
        enter_module("Workforce Module");
        for (ResourceId number = 1; number <= workers_; ++number) read_worker(number);
        expect_module_end({"the next module after the {} workers", workers_});
        enter_module("Skill Requirements Module");
        for (ActivityId number = 1; number <= activities_; ++number) read_needs(number);
        expect_module_end({"the next module after the needs of the {} activities", activities_});
        finish_numbered(problem_, source_);
        return std::move(problem_);
    }

private:
    /// Moves past the heading of this module, and past any modules before it.
    void enter_module(std::string_view title) {
        const std::string wanted = module_title(fmt::format("{} {}", module_mark, title));
        while (in_.next_word()) {
            const bool is_wanted = module_title(in_.peek_line()) == wanted;
            in_.skip_line();
            if (is_wanted) return;
        }
        in_.fail_expecting({"the "}, title);
    }

    void expect_module_end(const Expected& what) {
        if (in_.next_word() && !in_.peek_line().starts_with(module_mark)) in_.fail_expecting(what);
    }

    void read_network() {
        activities_ = in_.count({"the number of activities"}, 1, limits::activities);
        workers_ = in_.count_on_line({"the number of workers"}, 0, limits::resources);
        skills_ = in_.integer_on_line({"the number of skills"}, 1, limits::skills.most);
        in_.skip_line();
        // Some lines of one number follow, which belong to the other variants.
        while (in_.next_word() && in_.words_on_line() == 1) in_.skip_line();
        for (ActivityId number = 1; number <= activities_; ++number) read_activity(number);
        expect_module_end({"the next module after the {} activities", activities_});
    }

    void read_activity(ActivityId number) {
        const Time duration = in_.integer({"the duration of activity {}", number}, 0, max_time);
        problem_.activities.push_back({std::to_string(number), {Mode{duration}}});
        const std::int32_t successors = in_.count_on_line(
            {"the number of successors of activity {}", number}, 0, limits::links);
        for (std::int32_t k = 0; k < successors; ++k) {
            const std::int64_t next =
                in_.integer_on_line({"a successor of activity {}", number}, 1, activities_);
            problem_.links.push_back({number - 1, static_cast<ActivityId>(next - 1)});
        }
        in_.expect_line_end({"the end of the line after the successors of activity {}", number});
    }

    void read_worker(ResourceId number) {
        Resource worker{.name = std::to_string(number), .capacity = 1};
        in_.next_word();
        for (std::int64_t skill = 1; skill <= skills_; ++skill) {
            if (in_.integer_on_line({"whether worker {} has skill {}", number, skill}, 0, 1) == 0)
                continue;
            in_.tally(limits::skills, 1);
            worker.skills.push_back(std::to_string(skill));
        }
        in_.expect_line_end({"the end of the line after the skills of worker {}", number});
        problem_.resources.push_back(std::move(worker));
    }

    void read_needs(ActivityId number) {
        std::vector<Need>& needs = problem_.activities[number - 1].modes.front().needs;
        in_.next_word();
        for (std::int64_t skill = 1; skill <= skills_; ++skill) {
            const Amount count =
                in_.integer_on_line({"the need of activity {} for skill {}", number, skill}, 0,
                                    limits::places_of_mode.most);
            if (count == 0) continue;
            in_.tally(limits::needs, 1);
            needs.push_back({std::to_string(skill), count});
        }
        in_.expect_line_end({"the end of the line after the needs of activity {}", number});
    }

    const Source& source_;
    Tokenizer in_;
    Problem problem_;
    ActivityId activities_ = 0;
    ResourceId workers_ = 0;
    std::int64_t skills_ = 0;
};

Match recognise_mslib(const Source& source) {
    const Tokenizer in(source, source.head());
    return module_title(in.peek_line()) == "projectmodule" ? Match::certain : Match::none;
}

}  // namespace

Format mslib_format() {
    return {.name = "mslib",
            .summary = "MSLIB, projects whose workers have several skills",
            .suffixes = {".msrcp"},
            .recognise = recognise_mslib,
            .read = [](const Source& source) { return MslibReader(source).read(); }};
}

}  // namespace tightspan::formats
