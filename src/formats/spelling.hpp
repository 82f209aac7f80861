// Guesses what a mistyped word was meant to be.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace tightspan::formats {

/// `; did you mean "word"?` for the closest of `known`, or nothing if none is close.
std::string suggestion(std::string_view typed, std::span<const std::string_view> known);

}  // namespace tightspan::formats
