// The parts of a JSON problem refer to each other by name. These tables turn names into positions.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "formats/json_node.hpp"

namespace tightspan::formats {

/// The names of one kind of thing, and their positions.
class JsonNames {
public:
    explicit JsonNames(std::string_view kind) : kind_(kind) {}

    /// Registers the next item under the name in its member `key`. Returns the item's node, which
    /// gives that name as its place in messages.
    JsonNode declare(const JsonNode& item, std::string_view key);

    /// An unknown name is an error at `where`.
    [[nodiscard]] std::int32_t find(const std::string& name, const JsonNode& where) const;
    [[nodiscard]] std::int32_t find(const JsonNode& reference) const {
        return find(reference.identifier(), reference);
    }
    /// Looks up the member `key` of the node, if it has one.
    [[nodiscard]] std::optional<std::int32_t> find_in(const JsonNode& node,
                                                      std::string_view key) const;

private:
    std::string_view kind_;
    std::unordered_map<std::string, std::int32_t> positions_;
};

struct JsonReferences {
    JsonNames resources{"resource"};
    JsonNames projects{"project"};
    JsonNames calendars{"calendar"};
    JsonNames stores{"store"};
    JsonNames activities{"activity"};
};

}  // namespace tightspan::formats
