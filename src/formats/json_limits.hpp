// Checks a JSON text against the size limits in one quick pass, before the parser spends time or
// memory on it.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "formats/source.hpp"
#include "model/limits.hpp"

namespace tightspan::formats {

/// The items of all lists and objects under `key` count towards `limit`.
struct LimitedKey {
    std::string_view key;
    const model::Limit* limit;
    /// Whether the key means something else further down, where it does not count.
    bool only_at_top = false;
};

/// Returns the number of values, which is exact if the syntax is valid. Syntax errors are left to
/// the parser. Throws `InputError` if a limit is exceeded.
std::size_t count_json_values(const Source& source, std::span<const LimitedKey> keys);

}  // namespace tightspan::formats
