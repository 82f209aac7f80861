#include "report/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>

namespace tightspan::report {
namespace {

struct CodeRange {
    char32_t first;
    char32_t last;
};

constexpr auto controls =
    std::to_array<CodeRange>({{0x00, 0x1F}, {0x7F, 0x9F}, {0x2028, 0x202E}, {0x2066, 0x2069}});
/// The common blocks of combining marks and of wide characters. `wcwidth` would need a locale.
constexpr auto zero_width = std::to_array<CodeRange>(
    {{0x0300, 0x036F}, {0x200B, 0x200F}, {0x20D0, 0x20FF}, {0xFE00, 0xFE0F}});
constexpr auto double_width = std::to_array<CodeRange>({{0x1100, 0x115F},
                                                        {0x2E80, 0xA4CF},
                                                        {0xAC00, 0xD7A3},
                                                        {0xF900, 0xFAFF},
                                                        {0xFF00, 0xFF60},
                                                        {0x1F300, 0x1FAFF},
                                                        {0x20000, 0x3FFFD}});

bool among(std::span<const CodeRange> ranges, char32_t code) {
    return std::ranges::any_of(
        ranges, [&](CodeRange range) { return range.first <= code && code <= range.last; });
}

struct Character {
    char32_t code;
    std::string_view bytes;
};

constexpr Character replacement{0xFFFD, "\xEF\xBF\xBD"};

/// Removes the first character from non-empty text. A broken byte reads as U+FFFD.
Character take_character(std::string_view& text) {
    const std::string_view whole = text;
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    const std::size_t length = std::countl_one(lead);
    if (length == 0) return {lead, whole.substr(0, 1)};
    if (length == 1 || length > 4 || length > whole.size()) return replacement;

    char32_t code = lead & (0x7FU >> length);
    for (const char byte : whole.substr(1, length - 1)) {
        if ((byte & 0xC0) != 0x80) return replacement;
        code = (code << 6) | (byte & 0x3F);
    }
    constexpr std::array<char32_t, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < least_code[length] || code > 0x10FFFF || surrogate) return replacement;
    text = whole.substr(length);
    return {code, whole.substr(0, length)};
}

int width_of(char32_t code) {
    if (among(zero_width, code)) return 0;
    return among(double_width, code) ? 2 : 1;
}

}  // namespace

std::string printable(std::string_view text) {
    std::string line;
    while (!text.empty()) {
        const auto [code, bytes] = take_character(text);
        if (code == '\t' || code == '\n' || code == '\r') {
            line += ' ';
        } else {
            line += among(controls, code) ? replacement.bytes : bytes;
        }
    }
    return line;
}

std::string printable_json(std::string_view json) {
    std::string escaped;
    while (!json.empty()) {
        const auto [code, bytes] = take_character(json);
        // In valid JSON, a character below the space is layout between tokens.
        if (code > ' ' && among(controls, code)) {
            escaped += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(code));
        } else {
            escaped += bytes;
        }
    }
    return escaped;
}

int display_width(std::string_view text) {
    int width = 0;
    while (!text.empty()) width += width_of(take_character(text).code);
    return width;
}

std::string shortened(std::string_view text, int width) {
    if (display_width(text) <= width) return std::string(text);
    std::string kept;
    for (int room = width - 1; !text.empty();) {
        const auto [code, bytes] = take_character(text);
        room -= width_of(code);
        if (room < 0) break;
        kept += bytes;
    }
    return kept + "…";
}

std::string paragraph(std::string_view title, const std::vector<std::string>& sentences) {
    if (sentences.empty()) return "";
    std::string text = fmt::format("\n{}:\n", title);
    for (const std::string& sentence : sentences)
        text += fmt::format("  - {}\n", printable(sentence));
    return text;
}

}  // namespace tightspan::report
