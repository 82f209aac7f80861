#include "formats/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "formats/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

/// Far above any real problem; it stops an endless stream before memory runs out.
constexpr std::size_t max_file_bytes = std::size_t{1} << 29;

struct FileCloser {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

[[noreturn]] void fail_to_read(const std::filesystem::path& path, int error) {
    throw InputError(fmt::format("cannot read {}: {}", display_name(path),
                                 std::generic_category().message(error)));
}

/// Without a byte-order mark, UTF-16 shows by the zero half of its first, ASCII, characters.
bool is_utf16(std::string_view bytes, bool big_endian) {
    if (bytes.starts_with(big_endian ? "\xFE\xFF" : "\xFF\xFE")) return true;
    const std::size_t high = big_endian ? 0 : 1;
    return bytes.size() >= 4 && bytes[high] == 0 && bytes[high + 2] == 0 && bytes[1 - high] != 0;
}

std::string to_utf8(std::string_view bytes, const Source& source) {
    const bool big_endian = is_utf16(bytes, true);
    if (!big_endian && !is_utf16(bytes, false)) return std::string(bytes);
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

std::string read_bytes(const std::filesystem::path& path) {
    std::unique_ptr<std::FILE, FileCloser> opened;
    if (path != "-") {
        opened.reset(std::fopen(path.c_str(), "rb"));
        if (!opened) fail_to_read(path, errno);
    }
    std::FILE* file = opened ? opened.get() : stdin;
    std::string bytes;
    std::array<char, std::size_t{1} << 14> block{};
    while (std::feof(file) == 0) {
        const std::size_t count = std::fread(block.data(), 1, block.size(), file);
        if (std::ferror(file) != 0) fail_to_read(path, errno);
        if (bytes.size() + count > max_file_bytes) fail_to_read(path, EFBIG);
        bytes.append(block.data(), count);
    }
    return bytes;
}

Source::Source(std::string_view bytes, std::filesystem::path origin) : origin_(std::move(origin)) {
    if (bytes.starts_with(zip_mark)) {
        text_ = bytes;
        return;
    }
    if (bytes.starts_with(compound_file_mark)) {
        fail(
            "this is an .xls file, a workbook with a password or a damaged .mpp file; save it as "
            ".xlsx without a password, or as MS Project XML");
    }
    const std::string decoded = to_utf8(bytes, *this);
    std::string_view rest = decoded;
    while (rest.starts_with("\xEF\xBB\xBF")) rest.remove_prefix(3);
    const std::size_t content = rest.find_last_not_of("\x1A\r\n") + 1;
    rest = rest.substr(0, rest.find('\x1A', content));

    text_.reserve(rest.size());
    for (std::size_t i = 0; i < rest.size(); ++i) {
        if (is_binary(rest[i])) {
            fail(static_cast<std::size_t>(std::ranges::count(text_, '\n')) + 1,
                 fmt::format("expected text, found binary data (byte 0x{:02X})", int{rest[i]}));
        }
        if (rest[i] != '\r') {
            text_ += rest[i];
        } else if (!rest.substr(i + 1).starts_with('\n')) {
            text_ += '\n';
        }
    }
    if (trim_front(text_).empty()) fail("the file is empty");
}

void Source::fail(std::string_view complaint) const {
    throw InputError(fmt::format("{}: {}", display_name(origin_), complaint));
}

void Source::fail(std::size_t line, std::string_view complaint) const {
    throw InputError(fmt::format("{}, line {}: {}", display_name(origin_), line, complaint));
}

}  // namespace tightspan::formats
