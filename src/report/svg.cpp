#include <fmt/core.h>

#include <algorithm>

#include "model/access.hpp"
#include "plan/dates.hpp"
#include "report/bottleneck.hpp"
#include "report/chart.hpp"
#include "report/findings.hpp"
#include "report/markup.hpp"
#include "report/pictures.hpp"

namespace tightspan::report {
namespace {

// In pixels.
constexpr double width = 1100;
constexpr double left = 280;
constexpr double right = 20;
constexpr double top = 64;
constexpr double row_height = 20;
constexpr double load_height = 44;
constexpr double warning_height = 16;
constexpr double team_gap = 9;
constexpr double team_character_width = 6;
// In characters.
constexpr std::size_t warning_width = 170;
constexpr int label_width = 40;
constexpr Time most_ticks = 9;

constexpr std::string_view svg_style =
    "text{font:12px sans-serif;fill:#1d2733}.title{font-size:16px;font-weight:bold}"
    ".bold{font-weight:bold}.tick{fill:#5b6775;font-size:11px}.grid{stroke:#dde2e8}.off{fill:#"
    "f2f4f7}"
    ".bar{fill:#4a7fb5}.summary{fill:#33404f}.bottleneck{fill:#e08a1e}.pinned{fill:#97a1ad}"
    ".late{stroke:#c62f2f;stroke-width:2}.link{fill:none;stroke:#8793a1}.load{fill:#a9c5e2}"
    ".capacity{fill:none;stroke:#33404f;stroke-dasharray:4 3}.warning{fill:#9a4f00}"
    ".pause{stroke:#5b6775;stroke-dasharray:2 2}.team{fill:#5b6775;font-size:11px}"
    ".before{text-anchor:end}";

class Drawing {
public:
    explicit Drawing(const Chart& chart)
        : chart_(chart),
          scale_((width - left - right) /
                 static_cast<double>(std::max<Time>(chart.time.to - chart.time.from, 1))),
          loads_top_(y_of(chart.bars.size()) + row_height / 2),
          height_(loads_top_ + load_height * static_cast<double>(chart.loads.size()) + 10) {}

    /// The lines of `warnings` stand above the title, and push the rest of the drawing down.
    std::string draw(std::string_view title, const Sentences& warnings) && {
        const double banner = warning_height * static_cast<double>(warnings.size());
        for (double y = 4 - banner; const std::string& line : warnings)
            add_text("warning", 10, y += warning_height, line);
        for (const Break& off : chart_.off) add_rectangle("off", off, top, height_ - top);
        if (!chart_.bars.empty()) add_ticks();
        for (const Link& link : chart_.links) add_link(link);
        for (std::size_t row = 0; row < chart_.bars.size(); ++row)
            add_bar(chart_.bars[row], y_of(row));
        for (double bottom = loads_top_; const Chart::Load& load : chart_.loads)
            add_load(load, bottom += load_height);
        return fmt::format(
            R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 {5} {0} {1}">)"
            "\n<style>{2}</style>\n"
            R"(<rect y="{5}" width="100%" height="100%" fill="white"/>)"
            R"(<text class="title" x="10" y="26">{3}</text>)"
            "\n{4}</svg>\n",
            width, height_ + banner, svg_style, escaped(title), body_, 0 - banner);
    }

private:
    [[nodiscard]] double x_of(Time time) const {
        return left +
               scale_ * static_cast<double>(std::clamp(time, chart_.time.from, chart_.time.to) -
                                            chart_.time.from);
    }
    static double y_of(std::size_t row) {
        return top + row_height * (static_cast<double>(row) + 0.5);
    }

    void add_text(std::string_view kind, double x, double y, std::string_view text) {
        body_ += fmt::format("<text class=\"{}\" x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", kind, x, y,
                             escaped(text));
    }

    void add_path(std::string_view kind, std::string_view path) {
        body_ += fmt::format("<path class=\"{}\" d=\"{}\"/>\n", kind, path);
    }

    void add_rectangle(std::string_view kind, Break time, double y, double height) {
        const double x = x_of(time.from);
        add_path(kind, fmt::format("M{:.1f} {}H{:.1f}v{}H{:.1f}z", x, y,
                                   std::max(x_of(time.to), x + 1), height, x));
    }

    void add_ticks() {
        // A week begins on Monday, and 1970 began on a Thursday.
        const Time unit = chart_.is_dated ? 86'400 : 1;
        const Time offset = chart_.is_dated ? 4 * unit : 0;
        Time step = unit;
        for (int k = 0; step * most_ticks < chart_.time.to - chart_.time.from; ++k)
            step = chart_.is_dated ? step * (k == 0 ? 7 : 2) : step * (k % 3 == 1 ? 5 : 4) / 2;
        for (Time time = (chart_.time.from - offset + step - 1) / step * step + offset;
             time <= chart_.time.to; time += step) {
            add_path("grid", fmt::format("M{:.1f} {}V{}", x_of(time), top - 18, height_));
            if (x_of(time) > width - 70) continue;
            add_text("tick", x_of(time) + 3, top - 6,
                     chart_.is_dated ? plan::in_words(plan::day_of(Moment(Span(time)))).substr(4)
                                     : std::to_string(time));
        }
    }

    void add_link(const Link& link) {
        const Break from = chart_.bars[link.from].time;
        const Break to = chart_.bars[link.to].time;
        add_path("link", fmt::format("M{:.1f} {}V{}H{:.1f}",
                                     x_of(model::leaves_finish(link.kind) ? from.to : from.from),
                                     y_of(link.from), y_of(link.to),
                                     x_of(model::reaches_finish(link.kind) ? to.to : to.from)));
    }

    void add_bar(const Chart::Bar& bar, double y) {
        const int indent = std::min(bar.level, 8);
        const std::string label =
            bar.name == bar.number ? bar.name : fmt::format("{} {}", bar.number, bar.name);
        add_text(bar.is_summary ? "bold" : "name", 10 + 12 * indent, y + 4,
                 shortened(label, label_width - 2 * indent));
        std::string kind = "bar";
        if (bar.is_pinned) kind = "pinned";
        if (bar.is_bottleneck) kind = "bottleneck";
        if (bar.is_summary) kind = "summary";
        if (bar.is_late) kind += " late";
        if (bar.time.from == bar.time.to) {
            add_path(kind, fmt::format("M{:.1f} {}l6 6-6 6-6-6z", x_of(bar.time.from), y - 6));
        } else if (bar.pieces.empty()) {
            add_rectangle(kind, bar.time, y - (bar.is_summary ? 3 : 6), bar.is_summary ? 6 : 12);
        } else {
            add_path("pause",
                     fmt::format("M{:.1f} {}H{:.1f}", x_of(bar.time.from), y, x_of(bar.time.to)));
            for (const Break& piece : bar.pieces) add_rectangle(kind, piece, y - 6, 12);
        }
        if (!bar.team.empty()) add_team(bar, y);
    }

    /// The names go on the side of the bar that has more room.
    void add_team(const Chart::Bar& bar, double y) {
        const double room_before = x_of(bar.time.from) - left;
        const double room_after = width - x_of(bar.time.to);
        const std::string names = shortened(
            bar.team, static_cast<int>(std::max(room_before, room_after) / team_character_width));
        if (room_after >= room_before) {
            add_text("team", x_of(bar.time.to) + team_gap, y + 4, names);
        } else {
            add_text("team before", x_of(bar.time.from) - team_gap, y + 4, names);
        }
    }

    void add_load(const Chart::Load& load, double bottom) {
        double peak = 0;
        for (const auto& [from, used, capacity] : load.steps)
            peak = std::max({peak, used, capacity});
        const double unit = (load_height - 10) / std::max(peak, 1e-9);
        std::string area = fmt::format("M{} {}", left, bottom);
        std::string line =
            fmt::format("M{} {:.1f}", left, bottom - unit * load.steps.front().capacity);
        for (const auto& [from, used, capacity] : load.steps) {
            area += fmt::format("H{:.1f}V{:.1f}", x_of(from), bottom - unit * used);
            line += fmt::format("H{:.1f}V{:.1f}", x_of(from), bottom - unit * capacity);
        }
        add_path("load", area + 'z');
        add_path("capacity", fmt::format("{}H{}", line, width - right));
        add_text("name", 10, bottom - 12,
                 fmt::format("{} (0 to {})", shortened(load.name, label_width - 12),
                             plan::decimal(peak)));
    }

    const Chart& chart_;
    double scale_;
    double loads_top_;
    double height_;
    std::string body_;
};

/// The plan's warnings, broken into lines at blanks.
Sentences warning_lines(const Subject& subject) {
    Sentences lines;
    if (subject.plan == nullptr) return lines;
    for (const std::string& text :
         warnings(*subject.plan, *subject.levelling, most_tasks_in_printed_note)) {
        lines.emplace_back("Warning:");
        for (std::size_t from = 0, end = 0; from < text.size(); from = end + 1) {
            end = std::min(text.find(' ', from), text.size());
            if (lines.back().size() + end - from >= warning_width) lines.emplace_back();
            lines.back().append(" ").append(text, from, end - from);
        }
    }
    return lines;
}

}  // namespace

std::string to_svg(const Subject& subject) {
    const Chart chart =
        chart_of(subject, subject.result.objective ? bottleneck_of(subject).activities
                                                   : std::vector<std::string>{});
    return Drawing(chart).draw(fmt::format("{}: {}", chart.title, headline(subject)),
                               warning_lines(subject));
}

}  // namespace tightspan::report
