#include "batch/best_known.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "formats/code_page.hpp"
#include "formats/gzip.hpp"
#include "formats/sheet/cells/quantities.hpp"
#include "formats/sheet/sheet.hpp"
#include "formats/source.hpp"
#include "formats/text.hpp"

namespace tightspan::batch {
namespace {

using formats::lower_case;
using formats::Source;
using formats::sheet::Row;

constexpr auto headings = std::to_array<std::string_view>({"instance", "lower", "upper"});

std::string_view cell_in(const Row& row, std::size_t column) {
    return column < row.cells.size() ? formats::trimmed(row.cells[column].text) : "";
}

std::optional<double> value_in(const Row& row, std::size_t column, const Source& source) {
    const std::string_view text = cell_in(row, column);
    if (formats::sheet::says_nothing(text)) return std::nullopt;
    if (lower_case(text) == "inf" || lower_case(text) == "infeasible") return Known::infeasible;
    const std::optional<double> number = formats::sheet::typed_number(text);
    if (!number)
        source.fail(row.number,
                    "expected a number or \"infeasible\", found " + formats::excerpt(text));
    return number;
}

/// Where each heading stands, if the row has them all.
std::optional<std::array<std::size_t, headings.size()>> columns_in(const Row& row) {
    std::array<std::size_t, headings.size()> columns{};
    for (std::size_t k = 0; k < headings.size(); ++k) {
        std::size_t& column = columns.at(k);
        while (lower_case(cell_in(row, column)) != headings.at(k)) {
            if (++column >= row.cells.size()) return std::nullopt;
        }
    }
    return columns;
}

}  // namespace

BestKnown::BestKnown(const std::string& path)
    : BestKnown(Source(formats::read_bytes(path), path)) {}

BestKnown::BestKnown(const Source& source) {
    const std::string path = formats::display_name(source.origin());
    const std::string_view saved = source.text();
    const std::string text = formats::is_utf8(saved)
                                 ? std::string(saved)
                                 : formats::from_code_page(saved, formats::likely_code_page(saved));
    // The sheet reader detects the separator by the headings that it knows, so these are given
    // roles.
    const PlanOptions roles{.columns = {{"instance", "id"}, {"lower", "duration"}}};
    const std::vector<Row> rows = formats::sheet::read_delimited(text, path, roles).rows;
    auto row =
        std::ranges::find_if(rows, [](const Row& each) { return columns_in(each).has_value(); });
    if (row == rows.end()) source.fail("expected the headings instance, lower and upper");
    const auto [instance, lower, upper] = *columns_in(*row);
    while (++row != rows.end()) {
        if (columns_in(*row)) continue;
        std::string name(cell_in(*row, instance));
        std::ranges::replace(name, '\\', '/');
        rows_[std::filesystem::path(name).lexically_normal().relative_path()] = {
            value_in(*row, lower, source), value_in(*row, upper, source)};
    }
}

std::optional<Known> BestKnown::find(const std::string& file) const {
    const std::filesystem::path path = std::filesystem::absolute(file).lexically_normal();
    std::filesystem::path plain = formats::without_gzip_suffix(path);
    for (const std::string& whole :
         {path.string(), plain.string(), plain.replace_extension().string()}) {
        for (std::size_t slash = 0; slash != std::string::npos;
             slash = whole.find('/', slash + 1)) {
            if (const auto row = rows_.find(whole.substr(slash + 1)); row != rows_.end())
                return row->second;
        }
    }
    return std::nullopt;
}

}  // namespace tightspan::batch
