// A mixed-integer model to be minimised, free of any solver. All its numbers are whole and below
// 2^53, and every variable is bounded, so that a bound can be confirmed in integer arithmetic.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

namespace tightspan::lp {

inline constexpr double infinity = std::numeric_limits<double>::max();

/// A coefficient, in the row or column of this index.
struct Entry {
    int index = 0;
    double value = 0;

    bool operator==(const Entry&) const = default;
};

struct Row {
    double lower = -infinity;
    double upper = infinity;
    std::vector<Entry> entries{};
    /// Letters, digits and underscores, beginning with a letter other than e.
    std::string name{};
};

struct Variable {
    /// As for a row.
    std::string name{};
    double cost = 0;
    double lower = 0;
    double upper = 1;
    bool is_integer = true;
};

struct Model {
    std::vector<Variable> variables{};
    /// Each is an equation or has one side.
    std::vector<Row> rows{};
    /// The objective is the sum of the costs, divided by this.
    double divisor = 1;
};

/// Sorts the entries, sums those of the same index, and drops those that come to nothing.
void merge(std::vector<Entry>& entries);

double activity(const Row& row, std::span<const double> values);
/// Positive if the values break the row.
double violation(const Row& row, std::span<const double> values);

}  // namespace tightspan::lp
