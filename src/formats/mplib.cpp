// MPLIB (Van Eynde and Vanhoucke 2020): several projects in Patterson's style on shared resources,
// each with a release date. A successor is written `project:activity`.
#include <fmt/core.h>

#include "formats/format.hpp"
#include "formats/numbered.hpp"
#include "formats/text.hpp"
#include "formats/tokenizer.hpp"

namespace tightspan::formats {
namespace {

/// Whether the first lines hold the two counts, a capacity for each resource, and a project's size
/// and release date. If the file has no links, or is cut short before the first, only this
/// distinguishes it from Patterson's format.
bool has_opening_lines(const Source& source) {
    Tokenizer in(source, source.head());
    const auto next_line_has = [&](std::size_t words) {
        in.skip_line();
        return in.next_word() && in.words_on_line() == words;
    };
    if (!next_line_has(1)) return false;
    const std::optional<double> resources = to_number(in.take_word());
    if (!resources || *resources < 1 || *resources > limits::resources.most) return false;
    if (!next_line_has(static_cast<std::size_t>(*resources)) || !next_line_has(2)) return false;
    // A flow shop of two machines opens alike, but goes on with durations instead of flags.
    in.skip_line();
    in.next_word();
    return in.peek_line().find_first_of("23456789") == std::string_view::npos;
}

Match recognise_mplib(const Source& source) {
    if (numbers_on_first_line(source) != 1 ||
        source.head().find_first_of("./\\") != std::string_view::npos)
        return Match::none;
    const bool has_links = source.text().find(':') != std::string_view::npos;
    return has_links || has_opening_lines(source) ? Match::likely : Match::none;
}

class MplibReader {
public:
    explicit MplibReader(const Source& source) : source_(source), in_(source) {}

    Problem read() && {
        project_count_ = in_.count({"the number of projects"}, 1, limits::projects);
        resources_ = in_.count({"the number of resources"}, 0, limits::resources);
        read_capacities(in_, resources_, problem_);
        for (ProjectId project = 0; project < project_count_; ++project) read_project(project);
        if (in_.next_word()) {
            in_.fail_expecting(
                {"the end of the file after the {} projects it announces", project_count_});
        }
        for (const Successor& next : successors_) {
            const std::int64_t to = first_activity_[next.project - 1] + next.number - 1;
            if (to >= first_activity_[next.project]) {
                source_.fail(next.line, fmt::format("successor {}:{} does not exist", next.project,
                                                    next.number));
            }
            problem_.links.push_back({next.from, static_cast<ActivityId>(to)});
        }
        finish_numbered(problem_, source_);
        return std::move(problem_);
    }

private:
    /// A link whose target may lie in a project that has not been read yet.
    struct Successor {
        ActivityId from;
        std::int64_t project;
        std::int64_t number;
        std::size_t line;
    };

    void read_project(ProjectId project) {
        const std::int64_t count = in_.count(
            {"the number of activities of project {}", project + 1}, 1, limits::activities);
        const Time release =
            in_.integer({"the release date of project {}", project + 1}, 0, max_time);
        problem_.projects.push_back({std::to_string(project + 1), release});
        for (ResourceId r = 1; r <= resources_; ++r) {
            in_.integer({"whether project {} uses R{}", project + 1, r}, 0, 1);
        }
        for (ActivityId number = 1; number <= count; ++number) {
            if (!in_.next_word()) in_.fail_expecting({"activity {}:{}", project + 1, number});
            const auto id = static_cast<ActivityId>(problem_.activities.size());
            problem_.activities.push_back({.id = fmt::format("{}:{}", project + 1, number),
                                           .modes = {read_mode(in_, number, resources_)},
                                           .project = project});
            const Expected what{"a successor of activity {}:{}, as project:activity", project + 1,
                                number};
            std::int64_t left =
                in_.count({"the number of successors of activity {}:{}", project + 1, number}, 0,
                          limits::links);
            for (; left > 0; --left) {
                in_.next_word();
                const std::int64_t other = in_.integer_before(':', what, 1, project_count_);
                const std::int64_t next = in_.integer_on_line(what, 1, limits::activities.most);
                successors_.push_back({id, other, next, in_.line()});
            }
        }
        first_activity_.push_back(std::ssize(problem_.activities));
    }

    const Source& source_;
    Tokenizer in_;
    Problem problem_;
    std::int64_t project_count_ = 0;
    ResourceId resources_ = 0;
    std::vector<std::int64_t> first_activity_{0};
    std::vector<Successor> successors_;
};

}  // namespace

Format mplib_format() {
    return {.name = "mplib",
            .summary = "MPLIB, several projects on shared resources",
            .suffixes = {".rcmp"},
            .recognise = recognise_mplib,
            .read = [](const Source& source) { return MplibReader(source).read(); }};
}

}  // namespace tightspan::formats
