#include "report/csv.hpp"

#include <fmt/core.h>

#include <string_view>

#include "report/schedule_rows.hpp"

namespace tightspan::report {
namespace {

/// Spreadsheets evaluate such a cell even when it is quoted, and some skip leading blanks first.
bool looks_like_formula(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && first == text.find_first_of("=+-@");
}

std::string text_cell(std::string_view text) {
    if (text.empty()) return "";
    std::string cell = looks_like_formula(text) ? "\"'" : "\"";
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    return cell + '"';
}

}  // namespace

std::string to_csv(const Problem& problem, const Result& result) {
    std::string csv = "id,name,project,mode,mode_name,start,end\n";
    for (const ScheduleRow& row : schedule_rows(problem, result.schedule)) {
        csv += fmt::format("{},{},{},{},{},{},{}\n", text_cell(row.id), text_cell(row.name),
                           text_cell(row.project), row.mode, text_cell(row.mode_name), row.start,
                           row.end);
    }
    return csv;
}

}  // namespace tightspan::report
