#include "batch/summary.hpp"

#include <fmt/core.h>

#include <cmath>
#include <filesystem>

#include "formats/json_names.hpp"
#include "formats/json_writer.hpp"
#include "formats/text.hpp"
#include "report/gap.hpp"
#include "report/table.hpp"
#include "report/text.hpp"

namespace tightspan::batch {
namespace {

void count(const Entry& entry, report::Answer answer, const Known& known, Tally& tally) {
    const bool is_proven = entry.status == Status::optimal || entry.status == Status::infeasible;
    const bool is_answered =
        answer == report::Answer::bound ? entry.bound.has_value() : entry.objective.has_value();
    ++tally.files;
    tally.proven += is_proven ? 1 : 0;
    tally.errors += entry.error ? 1 : 0;
    tally.unanswered += is_proven || is_answered || entry.error ? 0 : 1;
    tally.seconds += entry.seconds;
    if (entry.objective && entry.bound)
        tally.gap.add(report::gap_percent(*entry.objective, *entry.bound));
    const auto can_divide = [](std::optional<double> by) { return by > 0 && std::isfinite(*by); };
    if (entry.objective && can_divide(known.upper))
        tally.excess.add(100 * (static_cast<double>(*entry.objective) / *known.upper - 1));
    if (entry.bound && can_divide(known.lower))
        tally.shortfall.add(100 * (1 - static_cast<double>(*entry.bound) / *known.lower));
}

void compare(const Entry& entry, const Known& known, Summary& summary) {
    const auto sentence = [&](std::string_view ours, double value, std::string_view theirs,
                              double published) {
        return fmt::format("{}: {} {} against the table's {} {}", entry.file, ours, value, theirs,
                           published);
    };
    if (entry.objective) {
        const auto objective = static_cast<double>(*entry.objective);
        if (known.lower && objective < *known.lower) {
            summary.contradictions.push_back(
                sentence("schedule", objective, "bound", *known.lower));
        } else if (known.upper && objective < *known.upper) {
            summary.records.push_back(sentence("schedule", objective, "schedule", *known.upper));
        }
    }
    if (entry.bound || entry.status == Status::infeasible) {
        const double bound = entry.bound ? static_cast<double>(*entry.bound) : Known::infeasible;
        if (known.upper && bound > *known.upper) {
            summary.contradictions.push_back(sentence("bound", bound, "schedule", *known.upper));
        } else if (known.lower && bound > *known.lower) {
            summary.records.push_back(sentence("bound", bound, "bound", *known.lower));
        }
    }
}

struct Figure {
    std::string_view heading;
    std::string_view key;
    std::optional<double> value;
    int decimals = 0;

    [[nodiscard]] std::string text(std::string_view otherwise) const {
        return value ? fmt::format("{:.{}f}", *value, decimals) : std::string(otherwise);
    }
};

std::vector<Figure> figures_of(const Tally& tally, bool has_table) {
    std::vector<Figure> figures{{"Files", "files", tally.files},
                                {"Proven", "proven", tally.proven},
                                {"No answer", "unanswered", tally.unanswered},
                                {"Errors", "errors", tally.errors},
                                {"Gap %", "gap", tally.gap.value(), 2}};
    if (has_table) {
        figures.push_back({"Excess %", "excess", tally.excess.value(), 2});
        figures.push_back({"Shortfall %", "shortfall", tally.shortfall.value(), 2});
    }
    figures.push_back({"Seconds", "seconds", tally.seconds, 2});
    return figures;
}

std::string table_of(const Summary& summary) {
    std::vector<Tally> rows = summary.folders;
    if (rows.size() != 1) rows.push_back(summary.all);
    std::vector<report::Column> columns{{"Folder"}};
    for (const Figure& figure : figures_of(summary.all, summary.has_table))
        columns.push_back({std::string(figure.heading), report::Align::right});
    std::vector<std::vector<std::string>> cells;
    for (const Tally& tally : rows) {
        cells.push_back({report::printable(tally.name)});
        for (const Figure& figure : figures_of(tally, summary.has_table))
            cells.back().push_back(figure.text("-"));
    }
    return report::aligned_table(columns, cells);
}

formats::JsonObjectWriter& add_figures(formats::JsonObjectWriter& out, const Tally& tally,
                                       bool has_table) {
    for (const Figure& figure : figures_of(tally, has_table))
        out.json(figure.key, figure.text("null"));
    return out;
}

std::vector<std::string> quoted(std::vector<std::string> sentences) {
    for (std::string& sentence : sentences) sentence = formats::quote(sentence);
    return sentences;
}

}  // namespace

Summary summarise(const std::vector<Entry>& entries, report::Answer answer,
                  const std::optional<BestKnown>& table) {
    Summary summary{.has_table = table.has_value()};
    std::map<std::string, Tally> folders;
    for (const Entry& entry : entries) {
        const std::optional<Known> known = table ? table->find(entry.file) : Known{};
        summary.not_in_table += known ? 0 : 1;
        std::string name = std::filesystem::path(entry.file).parent_path().string();
        if (name.empty()) name = '.';
        Tally& folder = folders.try_emplace(name, Tally{name}).first->second;
        for (Tally* const tally : {&folder, &summary.all})
            count(entry, answer, known.value_or(Known{}), *tally);
        compare(entry, known.value_or(Known{}), summary);
    }
    for (const auto& [name, tally] : folders) summary.folders.push_back(tally);
    return summary;
}

std::string to_readable(const Summary& summary) {
    std::string text = table_of(summary);
    if (summary.not_in_table > 0)
        text += fmt::format("\nNot in the table of best known values: {}.\n", summary.not_in_table);
    text += report::paragraph("Better than the table", summary.records);
    text += report::paragraph("At odds with the table", summary.contradictions);
    if (summary.left > 0)
        text +=
            fmt::format("\nStill to do: {}. The same command goes on from here.\n", summary.left);
    return text;
}

std::string to_json(const Summary& summary) {
    std::vector<std::string> folders;
    folders.reserve(summary.folders.size());
    for (const Tally& tally : summary.folders) {
        formats::JsonObjectWriter row;
        folders.push_back(
            add_figures(row.text("folder", tally.name), tally, summary.has_table).line());
    }
    formats::JsonObjectWriter out;
    add_figures(out.number("version", formats::json_version), summary.all, summary.has_table);
    out.number("left", summary.left).rows("folders", folders);
    if (summary.has_table) {
        out.number("not_in_table", summary.not_in_table)
            .rows("records", quoted(summary.records))
            .rows("contradictions", quoted(summary.contradictions));
    }
    return out.document();
}

}  // namespace tightspan::batch
