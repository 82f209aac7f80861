#include "formats/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "formats/gzip.hpp"
#include "formats/text.hpp"
#include "model/limits.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

/// Enough for any format to show its marks.
constexpr std::size_t head_length = std::size_t{1} << 16;

struct FileCloser {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

[[noreturn]] void fail_to_read(const std::filesystem::path& path, int error) {
    throw InputError(fmt::format("cannot read {}: {}", display_name(path),
                                 std::generic_category().message(error)));
}

void require_size(const std::filesystem::path& path, std::uintmax_t size) {
    if (model::limits::bytes.allows(size)) return;
    throw InputError(fmt::format("{}: {} ({} MiB)", display_name(path),
                                 model::limits::bytes.complaint(),
                                 model::limits::bytes.most >> 20));
}

/// Without a byte-order mark, UTF-16 shows by the zero half of its first, ASCII, characters.
bool is_utf16_in_order(std::string_view bytes, bool big_endian) {
    if (bytes.starts_with(big_endian ? "\xFE\xFF" : "\xFF\xFE")) return true;
    const std::size_t high = big_endian ? 0 : 1;
    return bytes.size() >= 4 && bytes[high] == 0 && bytes[high + 2] == 0 && bytes[1 - high] != 0;
}

std::string to_utf8(std::string_view bytes, const Source& source) {
    if (!is_utf16(bytes)) return std::string(bytes);
    const bool big_endian = is_utf16_in_order(bytes, true);
    if (bytes.ends_with('\x1A') && bytes.size() % 2 == 1) bytes.remove_suffix(1);
    std::optional<std::string> text = utf16_to_utf8(bytes, big_endian);
    if (!text) source.fail("the file starts like UTF-16 text, but is cut short or is not text");
    return std::move(*text);
}

bool is_binary(char c) {
    return static_cast<unsigned char>(c) < ' ' && (c < '\t' || c > '\r');
}

}  // namespace

std::string display_name(const std::filesystem::path& path) {
    return path == "-" ? "standard input" : path.string();
}

bool is_utf16(std::string_view bytes) {
    return is_utf16_in_order(bytes, true) || is_utf16_in_order(bytes, false);
}

bool is_binary_file(std::string_view bytes) {
    constexpr std::size_t signature_bytes = 16;
    if (bytes.starts_with(zip_mark) || bytes.starts_with(compound_file_mark) || is_utf16(bytes))
        return false;
    // A Ctrl-Z may end a text, and a terminal's colour codes start with an escape.
    const auto is_foreign = [](char c) { return is_binary(c) && c != '\x1A' && c != '\x1B'; };
    return bytes.starts_with("%PDF-") ||
           std::ranges::any_of(bytes.substr(0, signature_bytes), is_foreign);
}

std::string read_bytes(const std::filesystem::path& path) {
    std::unique_ptr<std::FILE, FileCloser> opened;
    if (path != "-") {
        opened.reset(std::fopen(path.c_str(), "rb"));
        if (!opened) fail_to_read(path, errno);
    }
    std::FILE* file = opened ? opened.get() : stdin;
    std::string bytes;
    if (opened) {
        std::error_code is_a_stream;
        const std::uintmax_t size = std::filesystem::file_size(path, is_a_stream);
        if (!is_a_stream) {
            require_size(path, size);
            bytes.reserve(size);
        }
    }
    std::array<char, std::size_t{1} << 14> block{};
    while (std::feof(file) == 0) {
        const std::size_t count = std::fread(block.data(), 1, block.size(), file);
        if (std::ferror(file) != 0) fail_to_read(path, errno);
        require_size(path, bytes.size() + count);
        bytes.append(block.data(), count);
    }
    if (is_gzip(bytes)) return gunzipped(bytes, path);
    return bytes;
}

Source::Source(std::string_view bytes, std::filesystem::path origin) : origin_(std::move(origin)) {
    require_size(origin_, bytes.size());
    const std::string inflated = is_gzip(bytes) ? gunzipped(bytes, origin_) : "";
    if (is_gzip(bytes)) bytes = inflated;
    if (bytes.starts_with(zip_mark)) {
        text_ = bytes;
        return;
    }
    if (bytes.starts_with(compound_file_mark)) {
        fail(
            "this is an .xls file, a workbook with a password or a damaged .mpp file; save it as "
            ".xlsx without a password, or as MS Project XML");
    }
    text_ = to_utf8(bytes, *this);
    keep_plain_text();
    head_start_ = text_.size() - trim_front(text_).size();
    if (head_start_ == text_.size()) fail("the file is empty");
}

// Removes byte-order marks and a final Ctrl-Z, normalises line ends, and refuses binary data. It
// works in place, since the file may take a large part of the memory.
void Source::keep_plain_text() {
    std::string_view rest = text_;
    while (rest.starts_with(utf8_mark)) rest.remove_prefix(utf8_mark.size());
    const std::size_t content = rest.find_last_not_of("\x1A\r\n") + 1;
    rest = rest.substr(0, rest.find('\x1A', content));

    char* const first = text_.data();
    char* end = first;
    for (std::size_t i = 0; i < rest.size(); ++i) {
        const char c = rest[i];
        if (is_binary(c)) {
            fail(static_cast<std::size_t>(std::count(first, end, '\n')) + 1,
                 fmt::format("expected text, found binary data (byte 0x{:02X})", int{c}));
        }
        if (c != '\r') {
            *end++ = c;
        } else if (!rest.substr(i + 1).starts_with('\n')) {
            *end++ = '\n';
        }
    }
    text_.resize(end - first);
}

std::string_view Source::head() const {
    return text().substr(head_start_, head_length);
}

void Source::fail(std::string_view complaint) const {
    throw InputError(fmt::format("{}: {}", display_name(origin_), complaint));
}

void Source::fail(std::size_t line, std::string_view complaint) const {
    throw InputError(fmt::format("{}, line {}: {}", display_name(origin_), line, complaint));
}

}  // namespace tightspan::formats
