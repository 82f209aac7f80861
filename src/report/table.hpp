// Lays out text in aligned columns.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tightspan::report {

enum class Align : std::uint8_t { left, right };

struct Column {
    std::string heading;
    Align align = Align::left;
};

/// Each row has one printable cell for each column. A column of empty cells is left out.
std::string aligned_table(const std::vector<Column>& columns,
                          const std::vector<std::vector<std::string>>& rows);

}  // namespace tightspan::report
