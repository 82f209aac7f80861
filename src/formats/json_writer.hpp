// Builds JSON text in a layout meant for people: one item of a long list on each line.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tightspan::formats {

class JsonObjectWriter {
public:
    /// `value` is already JSON.
    JsonObjectWriter& json(std::string_view key, std::string_view value);
    JsonObjectWriter& text(std::string_view key, std::string_view value);
    /// Writes `null` for an absent value.
    JsonObjectWriter& number(std::string_view key, std::optional<std::int64_t> value);
    /// A list of JSON items on one line.
    JsonObjectWriter& list(std::string_view key, const std::vector<std::string>& items);
    /// The same, but an empty list is left out.
    JsonObjectWriter& list_if_any(std::string_view key, const std::vector<std::string>& items);
    /// A list of JSON items, one on each line. For the members of a `document`.
    JsonObjectWriter& rows(std::string_view key, const std::vector<std::string>& items);

    [[nodiscard]] bool empty() const { return members_.empty(); }
    /// The object on one line.
    [[nodiscard]] std::string line() const;
    /// The object with one member on each line, and a final line end.
    [[nodiscard]] std::string document() const;

private:
    std::vector<std::string> members_;
};

/// The JSON text of each item, for a list.
template <class Items, class Write>
std::vector<std::string> json_items(const Items& items, Write write_item) {
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const auto& item : items) texts.push_back(write_item(item));
    return texts;
}

}  // namespace tightspan::formats
