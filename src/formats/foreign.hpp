// The planners' formats that are read only through a converter.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string_view>

#include "tightspan/io.hpp"

namespace tightspan::formats {

inline constexpr auto foreign_suffixes =
    std::to_array<std::string_view>({".xer", ".pmxml", ".mpp", ".gan"});

/// Nothing for a file in any other format. Throws `InputError` if there is no converter.
std::optional<Conversion> convert_foreign(std::string_view bytes,
                                          const std::filesystem::path& origin,
                                          const ReadOptions& options);

/// Adds the notes, and what the XML has no place for, to the plan that was read from that XML.
void complete(const Conversion& conversion, Plan& plan);

}  // namespace tightspan::formats
