#include "formats/json_writer.hpp"

#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

std::string join(const std::vector<std::string>& items, std::string_view separator) {
    std::string joined;
    for (const std::string& item : items) {
        if (!joined.empty()) joined += separator;
        joined += item;
    }
    return joined;
}

}  // namespace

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
    return json(key, "[" + join(items, ", ") + "]");
}

JsonObjectWriter& JsonObjectWriter::rows(std::string_view key,
                                         const std::vector<std::string>& items) {
    return json(key, items.empty() ? "[]" : "[\n    " + join(items, ",\n    ") + "\n  ]");
}

std::string JsonObjectWriter::line() const {
    return "{" + join(members_, ", ") + "}";
}

std::string JsonObjectWriter::document() const {
    return "{\n  " + join(members_, ",\n  ") + "\n}\n";
}

}  // namespace tightspan::formats
