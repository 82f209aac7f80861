#include "formats/json_references.hpp"

#include <fmt/core.h>

#include <vector>

#include "formats/spelling.hpp"
#include "formats/text.hpp"

namespace tightspan::formats {

JsonNode JsonNames::declare(const JsonNode& item, std::string_view key) {
    const auto index = static_cast<std::int32_t>(positions_.size());
    const JsonNode numbered = item.within(fmt::format("{} number {}", kind_, index + 1));
    const std::string name = numbered.at(key).identifier();
    JsonNode named = item.within(fmt::format("{} {}", kind_, excerpt(name)));
    if (!positions_.emplace(name, index).second) {
        named.fail(fmt::format("another {} has the same {}", kind_, key));
    }
    return named;
}

std::int32_t JsonNames::find(const std::string& name, const JsonNode& where) const {
    if (const auto found = positions_.find(name); found != positions_.end()) return found->second;
    std::vector<std::string_view> known(positions_.size());
    for (const auto& [other, index] : positions_) known[static_cast<std::size_t>(index)] = other;
    where.fail(fmt::format("unknown {} {}{}", kind_, excerpt(name), suggestion(name, known)));
}

std::optional<std::int32_t> JsonNames::find_in(const JsonNode& node, std::string_view key) const {
    const std::optional<JsonNode> name = node.find(key);
    return name ? std::optional(find(*name)) : std::nullopt;
}

}  // namespace tightspan::formats
