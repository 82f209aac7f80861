#include "report/table.hpp"

#include <algorithm>

#include "report/text.hpp"

namespace tightspan::report {

std::string aligned_table(const std::vector<Column>& columns,
                          const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::string> headings;
    std::vector<int> widths;
    for (std::size_t c = 0; c < columns.size(); ++c) {
        int width = 0;
        for (const auto& row : rows) width = std::max(width, display_width(row[c]));
        headings.push_back(columns[c].heading);
        widths.push_back(width == 0 ? 0 : std::max(width, display_width(headings[c])));
    }

    std::string table;
    const auto add_line = [&](const std::vector<std::string>& cells) {
        std::string line;
        for (std::size_t c = 0; c < columns.size(); ++c) {
            if (widths[c] == 0) continue;
            const std::string padding(widths[c] - display_width(cells[c]), ' ');
            line += columns[c].align == Align::left ? cells[c] + padding : padding + cells[c];
            line += "  ";
        }
        line.erase(line.find_last_not_of(' ') + 1);
        table += line + '\n';
    };
    add_line(headings);
    for (const auto& row : rows) add_line(row);
    return table;
}

}  // namespace tightspan::report
