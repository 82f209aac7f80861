// Text with separators, quoted as in RFC 4180.
#include <fmt/core.h>

#include <algorithm>

#include "formats/sheet/table.hpp"
#include "formats/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats::sheet {
namespace {

constexpr std::string_view separators = ",;\t|";
/// The headings are sought within so many bytes.
constexpr std::size_t head_length = 20'000;

/// Moves a quoted cell from the front of `text` to `cell`. False if the quote is never closed.
bool take_quoted(std::string_view& text, std::string& cell) {
    while (true) {
        const std::size_t close = text.find('"', 1);
        if (close == std::string_view::npos) return false;
        cell += text.substr(1, close - 1);
        text.remove_prefix(close + 1);
        if (!text.starts_with('"')) return true;
        cell += '"';
    }
}

/// Returns the line of a quote that is never closed, or 0.
std::size_t split(std::string_view text, Sheet& sheet) {
    const std::string ends{sheet.separator, '\n'};
    for (std::size_t line = 1; !text.empty(); ++line) {
        Row row{line};
        for (bool is_last = false; !is_last;) {
            std::string& cell = row.cells.emplace_back().text;
            const std::size_t first = text.find_first_not_of(' ');
            if (first != std::string_view::npos && text[first] == '"') {
                text.remove_prefix(first);
                if (!take_quoted(text, cell)) return line;
                line += std::ranges::count(cell, '\n');
            }
            const std::size_t end = std::min(text.find_first_of(ends), text.size());
            cell += text.substr(0, end);
            is_last = end == text.size() || text[end] == '\n';
            text.remove_prefix(std::min(end + 1, text.size()));
        }
        while (!row.cells.empty() && trimmed(row.cells.back().text).empty()) row.cells.pop_back();
        if (!row.cells.empty()) sheet.rows.push_back(std::move(row));
    }
    return 0;
}

/// The head of the text under the likeliest separator.
Sheet best_split(std::string_view text, const PlanOptions& options) {
    // Excel's own hint.
    const bool is_stated = lower_case(text.substr(0, 4)) == "sep=" && text.size() > 4;
    Sheet best;
    std::pair<int, std::size_t> most(-1, 0);
    for (const char separator : is_stated ? text.substr(4, 1) : separators) {
        Sheet head{.place = "", .separator = separator};
        split(text.substr(0, head_length), head);
        std::size_t cells = 0;
        for (const Row& row : head.rows) cells += row.cells.size();
        const std::pair rating(most_known_headings(head, options), cells);
        if (rating <= most) continue;
        most = rating;
        best = std::move(head);
    }
    return best;
}

}  // namespace

Sheet read_delimited(std::string_view text, const std::string& place, const PlanOptions& options) {
    Sheet sheet{.place = place, .separator = best_split(text, options).separator};
    if (const std::size_t line = split(text, sheet); line > 0) {
        throw InputError(
            fmt::format("{}, line {}: a quotation mark is never closed; the file may be cut short",
                        place, line));
    }
    return sheet;
}

bool has_task_headings(std::string_view text) {
    return Table::find(best_split(text, {}), Kind::tasks, {}).has_value();
}

}  // namespace tightspan::formats::sheet
