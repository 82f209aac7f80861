#include "lp/model.hpp"

#include <algorithm>
#include <cmath>

namespace tightspan::lp {

void merge(std::vector<Entry>& entries) {
    constexpr double negligible = 1e-9;
    std::ranges::sort(entries, {}, &Entry::index);
    std::size_t count = 0;
    for (const Entry entry : entries) {
        if (count > 0 && entries[count - 1].index == entry.index) {
            entries[count - 1].value += entry.value;
        } else {
            entries[count++] = entry;
        }
    }
    entries.resize(count);
    std::erase_if(entries, [](const Entry& entry) { return std::abs(entry.value) < negligible; });
}

double activity(const Row& row, std::span<const double> values) {
    double sum = 0;
    for (const auto [index, value] : row.entries) sum += value * values[index];
    return sum;
}

double violation(const Row& row, std::span<const double> values) {
    const double sum = activity(row, values);
    return std::max(row.lower - sum, sum - row.upper);
}

}  // namespace tightspan::lp
