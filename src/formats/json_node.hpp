// Typed access to a JSON value, with errors that give the line and the place.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/json_value.hpp"

namespace tightspan::formats {

/// Refers to a source and a value, which must outlive it. Every accessor throws `InputError` if the
/// value is not what it asks for.
class JsonNode {
public:
    JsonNode(const Source& source, const JsonValue& root) : source_(&source), value_(&root) {}

    /// The same value, with `detail` (such as `activity "walls"`) added to its place in messages.
    [[nodiscard]] JsonNode within(std::string_view detail) const;

    [[nodiscard]] bool is(JsonValue::Kind kind) const { return value_->kind == kind; }
    /// The key of this member, or of the list that holds this item.
    [[nodiscard]] std::string_view key() const { return key_; }

    /// A member that is `null` counts as absent.
    [[nodiscard]] std::optional<JsonNode> find(std::string_view key) const;
    [[nodiscard]] JsonNode at(std::string_view key) const;
    [[nodiscard]] std::vector<JsonNode> members() const;
    /// The items of this list.
    [[nodiscard]] std::vector<JsonNode> items() const;
    /// The items of the list under `key`; none if it is absent.
    [[nodiscard]] std::vector<JsonNode> items(std::string_view key) const;
    void allow_keys(std::initializer_list<std::string_view> keys) const;

    [[nodiscard]] std::string text() const;
    /// A string that is not empty, or the digits of a whole number.
    [[nodiscard]] std::string identifier() const;
    [[nodiscard]] bool boolean() const;
    [[nodiscard]] double real() const;
    /// Takes 3.0 for 3.
    [[nodiscard]] std::int64_t integer(std::int64_t low, std::int64_t high) const;
    /// The member `key` as an integer, if there is one.
    [[nodiscard]] std::optional<std::int64_t> find_integer(std::string_view key, std::int64_t low,
                                                           std::int64_t high) const;
    /// The position of this string in `words`.
    [[nodiscard]] std::size_t choice(std::span<const std::string_view> words) const;

    [[noreturn]] void fail(std::string_view complaint) const;
    [[noreturn]] void fail_expecting(std::string_view what) const;

private:
    [[nodiscard]] JsonNode child(const JsonValue& value) const;
    [[nodiscard]] std::optional<std::int64_t> whole_number() const;
    void require(JsonValue::Kind kind, std::string_view what) const;

    const Source* source_;
    const JsonValue* value_;
    std::string place_;
    std::string_view key_;
    bool is_item_ = false;
};

/// Refuses a document whose `version` is newer than ours. Without the key it is version 1.
void require_known_version(const JsonNode& document);

}  // namespace tightspan::formats
