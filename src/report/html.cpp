// The HTML report. Its text is plain HTML, and its scripts draw the charts from embedded JSON.
#include <fmt/format.h>

#include <algorithm>

#include "formats/json_writer.hpp"
#include "formats/text.hpp"
#include "plan/date_style.hpp"
#include "plan/outline.hpp"
#include "report/bottleneck.hpp"
#include "report/chart.hpp"
#include "report/findings.hpp"
#include "report/listing.hpp"
#include "report/markup.hpp"
#include "report/pictures.hpp"

namespace tightspan::report {
namespace {

using formats::JsonObjectWriter;

// The build turns the files of `page/` into these string literals.
constexpr const char* style_sheet =
#include "report/page/style.inc"
    ;
constexpr const char* script =
#include "report/page/script.inc"
    ;

constexpr std::size_t moves_in_view = 12;

constexpr std::string_view chart_section = R"(<section id="schedule"><h2>Schedule</h2>
<div class="tools"><button id="zoom-out" aria-label="Zoom out">−</button>
<button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-fit">Fit</button>
<button id="fold">Fold all</button><label><input id="show-links" type="checkbox" checked> Links</label>
<input id="find" type="search" placeholder="Find a task or resource" aria-label="Find"></div>
<p id="legend"></p><noscript>The charts need JavaScript.</noscript>
<div id="gantt" class="pane" tabindex="0"></div>
<h2 id="loads-title">Load against capacity</h2><div id="loads" class="pane" tabindex="0"></div>
<div id="pages"></div></section>
)";

template <class Items, class Write>
std::string json_list(const Items& items, Write write) {
    std::string list;
    for (const auto& item : items) list.append(list.empty() ? "" : ",").append(write(item));
    return fmt::format("[{}]", list);
}

std::string pair_json(const Break& time) {
    return fmt::format("[{},{}]", time.from, time.to);
}

std::string bar_json(const Chart::Bar& bar) {
    JsonObjectWriter out;
    out.text("number", bar.number).text("name", bar.name).number("level", bar.level);
    out.json("time", pair_json(bar.time)).text("detail", bar.detail);
    if (!bar.pieces.empty()) out.json("pieces", json_list(bar.pieces, pair_json));
    if (!bar.team.empty()) out.text("team", bar.team);
    if (bar.before) out.json("before", pair_json(*bar.before));
    if (bar.deadline) out.number("deadline", bar.deadline);
    for (const auto& [key, holds] : {std::pair("summary", bar.is_summary),
                                     {"pinned", bar.is_pinned},
                                     {"late", bar.is_late},
                                     {"bottleneck", bar.is_bottleneck}}) {
        if (holds) out.json(key, "true");
    }
    return out.line();
}

std::string load_json(const Chart::Load& load) {
    const auto step_json = [](const Chart::Load::Step& step) {
        return fmt::format("[{},{},{}]", step.from, step.used, step.capacity);
    };
    return JsonObjectWriter()
        .text("name", load.name)
        .json("steps", json_list(load.steps, step_json))
        .json("off", json_list(load.off, pair_json))
        .line();
}

std::vector<LevellingProgress> progress_of(const Subject& subject) {
    if (subject.levelling != nullptr) return subject.levelling->progress;
    std::vector<LevellingProgress> points;
    points.reserve(subject.progress.size());
    for (const auto& [seconds, objective, bound] : subject.progress)
        points.push_back({seconds, objective, static_cast<double>(bound)});
    return points;
}

std::string data_of(const Chart& chart, const std::vector<LevellingProgress>& progress,
                    double seconds) {
    const auto link_json = [](const Link& link) {
        return fmt::format("[{},{},{}]", link.from, link.to, static_cast<int>(link.kind));
    };
    const auto point_json = [](const LevellingProgress& point) {
        return fmt::format("[{:.4f},{},{:.2f}]", point.seconds,
                           point.length ? fmt::format("{:.2f}", *point.length) : "null",
                           point.bound);
    };
    const std::string json = JsonObjectWriter()
                                 .json("dated", chart.is_dated ? "true" : "false")
                                 .json("time", pair_json(chart.time))
                                 .json("bars", json_list(chart.bars, bar_json))
                                 .json("links", json_list(chart.links, link_json))
                                 .json("loads", json_list(chart.loads, load_json))
                                 .json("off", json_list(chart.off, pair_json))
                                 .json("progress", json_list(progress, point_json))
                                 .json("seconds", fmt::format("{:.4f}", seconds))
                                 .line();
    // Escape every `<`, so that nothing in the JSON can end the script element.
    std::string safe;
    for (const char c : json)
        safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
    return safe;
}

std::string list_html(const Sentences& sentences) {
    std::string items;
    for (const std::string& sentence : sentences)
        items += fmt::format("<li>{}</li>\n", escaped(sentence));
    return fmt::format("<ul>\n{}</ul>", items);
}

std::string section(std::string_view id, std::string_view title, const Sentences& sentences) {
    if (sentences.empty()) return "";
    return fmt::format("<section id=\"{}\"><h2>{}</h2>{}</section>\n", id, title,
                       list_html(sentences));
}

std::string moves_section(const Plan& plan, const Levelling& levelling) {
    const plan::Outline outline(plan.tasks);
    const plan::DateStyle style(plan, levelling);
    const std::vector<double> days = days_moved(plan, levelling);
    std::vector<int> moved;
    int dated = 0;
    for (int id = 0; id < std::ssize(days); ++id) {
        if (outline.is_summary(id) || !plan.tasks[id].dates) continue;
        ++dated;
        if (days[id] != 0) moved.push_back(id);
    }
    if (dated == 0) return "";
    std::ranges::stable_sort(moved, std::greater{}, [&](int id) { return std::abs(days[id]); });
    const auto table = [&](std::span<const int> tasks) {
        std::string rows;
        for (const int id : tasks) {
            rows += fmt::format("<tr><td>{}<td>{}<td>{}<td>{}{}\n",
                                escaped(plan::label_of(plan.tasks[id])),
                                style.in_words(plan.tasks[id].dates->start),
                                style.in_words(levelling.tasks[id].dates.start),
                                days[id] > 0 ? "+" : "", plan::decimal(days[id]));
        }
        return tasks.empty() ? ""
                             : fmt::format(
                                   "<table><thead><tr><th>Task<th>Start in the file<th>Start "
                                   "now<th>Working days<tbody>\n{}</table>",
                                   rows);
    };
    const std::size_t shown = std::min(moved.size(), moves_in_view);
    std::string body = table(std::span(moved).first(shown));
    if (shown < moved.size()) {
        body += fmt::format("<details><summary>The other {}</summary>{}</details>",
                            moved.size() - shown, table(std::span(moved).subspan(shown)));
    }
    return fmt::format(
        "<section id=\"moves\"><h2>What moved</h2><p>{} of {} tasks start at another time than in "
        "the file.</p>{}</section>\n",
        moved.size(), dated, body);
}

}  // namespace

std::string to_html(const Subject& subject) {
    const bool has_schedule = subject.result.objective.has_value();
    const Bottleneck bottleneck = has_schedule ? bottleneck_of(subject) : Bottleneck{};
    const Chart chart = chart_of(subject, bottleneck.activities);
    const std::vector<LevellingProgress> progress = progress_of(subject);
    const Sentences said = verdict(subject);
    const Sentences doubts = subject.plan != nullptr
                                 ? warnings(*subject.plan, *subject.levelling, SIZE_MAX)
                                 : Sentences{};
    std::string body = fmt::format(
        "<header><p class=\"name\">{}</p>{}<h1>{}</h1>{}</header>\n", escaped(chart.title),
        section("warnings", "Warnings", doubts), escaped(headline(subject)),
        has_schedule ? fmt::format("<p id=\"verdict\">{}</p>",
                                   escaped(fmt::format("{}", fmt::join(said, " "))))
                     : list_html(said));
    body += section("bottleneck", "Why it cannot be much shorter", bottleneck.sentences);
    body += section("what-if", "What if", savings(subject));
    if (!chart.bars.empty()) body += chart_section;
    if (subject.plan != nullptr) {
        if (has_schedule) body += moves_section(*subject.plan, *subject.levelling);
        body += section("notes", "Notes", notes(*subject.plan, *subject.levelling, SIZE_MAX));
    }
    if (!progress.empty())
        body += "<section id=\"search\"><h2>The search</h2><div id=\"progress\"></div></section>\n";
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>{}</style></head><body>
{}<footer>Made by tightspan in {:.2f} s.</footer>
<script id="data" type="application/json">{}</script>
<script>{}</script></body></html>
)",
                       escaped(chart.title), style_sheet, body, subject.result.seconds,
                       data_of(chart, progress, subject.result.seconds), script);
}

}  // namespace tightspan::report
