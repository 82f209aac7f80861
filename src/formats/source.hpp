// The one place where a file's bytes become text.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace tightspan::formats {

/// The byte-order mark.
inline constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
/// The start of `.mpp` and `.xls` files.
inline constexpr std::string_view compound_file_mark = "\xD0\xCF\x11\xE0";
inline constexpr std::string_view zip_mark = "PK\x03\x04";

/// The path as messages give it.
std::string display_name(const std::filesystem::path& path);

bool is_utf16(std::string_view bytes);

/// Whether the bytes open as a PDF file, or with bytes that no text has. Archives are left out.
bool is_binary_file(std::string_view bytes);

/// The whole content of a file, or of standard input for `-`, decompressed if it is in gzip's
/// format. Throws `InputError`.
std::string read_bytes(const std::filesystem::path& path);

/// A file's text, with `\n` for line ends and without a byte-order mark or a final Ctrl-Z.
class Source {
public:
    /// Takes UTF-8 or UTF-16, also in gzip's format. Other 8-bit text passes unchanged, as it is
    /// harmless in a title. So does a zip archive. Throws `InputError` if the bytes are blank, too
    /// many or not text.
    Source(std::string_view bytes, std::filesystem::path origin);

    [[nodiscard]] std::string_view text() const { return text_; }
    /// The start of the text, from its first word. It is never empty, and short enough to search
    /// repeatedly.
    [[nodiscard]] std::string_view head() const;
    [[nodiscard]] bool is_archive() const { return text_.starts_with(zip_mark); }
    [[nodiscard]] const std::filesystem::path& origin() const { return origin_; }

    /// Throws an `InputError` that names the file.
    [[noreturn]] void fail(std::string_view complaint) const;
    /// Throws an `InputError` that names the file and a line, counted from 1.
    [[noreturn]] void fail(std::size_t line, std::string_view complaint) const;

private:
    void keep_plain_text();

    std::filesystem::path origin_;
    std::string text_;
    std::size_t head_start_ = 0;
};

}  // namespace tightspan::formats
