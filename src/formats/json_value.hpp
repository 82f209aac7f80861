// A JSON document that remembers the line of each value and the order of each object's members.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "formats/source.hpp"

namespace tightspan::formats {

struct JsonValue {
    enum class Kind : std::uint8_t { null, boolean, integer, real, string, list, object };

    Kind kind = Kind::null;
    std::size_t line = 0;
    /// The name of a member of an object.
    std::string key{};
    /// A string's content, or how any other single value is written.
    std::string text{};
    double number = 0;
    std::vector<JsonValue> children{};
};

/// Throws `InputError` for bad syntax, a repeated key or absurdly deep nesting.
JsonValue parse_json(const Source& source);

}  // namespace tightspan::formats
