// The notation of MiniZinc's data files (`.dzn`), which several benchmarks use.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/source.hpp"
#include "model/limits.hpp"

namespace tightspan::formats {

using DznNumbers = std::vector<std::int64_t>;

/// Whether the head of the text assigns a value to this name.
bool dzn_assigns(const Source& source, std::string_view name);

/// The assignments of a data file, each as the text between `=` and `;`. Every function throws
/// `InputError` if its name is missing or has another kind or number of values.
class DznData {
public:
    explicit DznData(const Source& source);
    DznData(const DznData&) = delete;
    DznData& operator=(const DznData&) = delete;

    [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }

    /// A single number of things, within their limit.
    [[nodiscard]] std::int32_t count(std::string_view name, const model::Limit& limit) const;
    /// A number, or an array of any shape in the order of its rows. None may be negative.
    [[nodiscard]] DznNumbers numbers(std::string_view name, std::int64_t count) const;
    /// The same for `true` and `false`.
    [[nodiscard]] std::vector<bool> booleans(std::string_view name, std::int64_t count) const;
    [[nodiscard]] std::vector<DznNumbers> sets(std::string_view name, std::int64_t count) const;

private:
    /// What stands within the square brackets, or the whole value if it has none.
    [[nodiscard]] std::string_view list_of(std::string_view name) const;
    [[nodiscard]] DznNumbers numbers_in(std::string_view name, std::string_view text) const;

    const Source& source_;
    std::string text_;
    /// Views of `text_`.
    std::map<std::string_view, std::string_view> values_;
};

}  // namespace tightspan::formats
