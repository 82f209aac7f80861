#include "formats/json_writer.hpp"

#include <fmt/format.h>

#include "formats/text.hpp"

namespace tightspan::formats {

JsonObjectWriter& JsonObjectWriter::json(std::string_view key, std::string_view value) {
    members_.push_back(quote(key).append(": ").append(value));
    return *this;
}

JsonObjectWriter& JsonObjectWriter::text(std::string_view key, std::string_view value) {
    return json(key, quote(value));
}

JsonObjectWriter& JsonObjectWriter::number(std::string_view key,
                                           std::optional<std::int64_t> value) {
    return json(key, value ? std::to_string(*value) : "null");
}

JsonObjectWriter& JsonObjectWriter::list(std::string_view key,
                                         const std::vector<std::string>& items) {
    return json(key, fmt::format("[{}]", fmt::join(items, ", ")));
}

JsonObjectWriter& JsonObjectWriter::list_if_any(std::string_view key,
                                                const std::vector<std::string>& items) {
    return items.empty() ? *this : list(key, items);
}

JsonObjectWriter& JsonObjectWriter::rows(std::string_view key,
                                         const std::vector<std::string>& items) {
    return json(key,
                items.empty() ? "[]" : fmt::format("[\n    {}\n  ]", fmt::join(items, ",\n    ")));
}

std::string JsonObjectWriter::line() const {
    return fmt::format("{{{}}}", fmt::join(members_, ", "));
}

std::string JsonObjectWriter::document() const {
    return fmt::format("{{\n  {}\n}}\n", fmt::join(members_, ",\n  "));
}

}  // namespace tightspan::formats
