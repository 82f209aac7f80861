// Dates as people type them. All dates of a plan are taken to be in one order.
#pragma once

#include <optional>

#include "formats/sheet/table.hpp"

namespace tightspan::formats::sheet {

/// Up to this, a number in place of a date counts working days. A larger one is a date that has
/// lost its format, and counts days since 1900.
inline constexpr double largest_day_count = 20'000;

struct TypedDate {
    Day day;
    std::optional<Span> time{};
};

class DateReader {
public:
    explicit DateReader(std::optional<DateOrder> order);

    /// Rules out the orders in which this text is no date. Call it on all before reading any.
    void observe(std::string_view text);
    /// Reads `text`, which is in that cell. Throws `InputError` if it is no date, or could be two.
    [[nodiscard]] TypedDate read(std::string_view text, const Table& table, const Row& row,
                                 Role role) const;

private:
    std::vector<DateOrder> orders_;
};

}  // namespace tightspan::formats::sheet
