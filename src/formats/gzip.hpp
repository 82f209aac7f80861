// Files that are compressed with gzip (RFC 1952).
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace tightspan::formats {

inline bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B");
}

/// The content of all the file's members, one after another. Throws `InputError` if the file is cut
/// short or damaged, and as soon as the content passes the limit on bytes.
std::string gunzipped(std::string_view bytes, const std::filesystem::path& origin);

/// The path without a final `.gz`, so that its suffix and stem are those of the content.
std::filesystem::path without_gzip_suffix(const std::filesystem::path& path);

/// The suffix of the content in lower case, with its dot: `.sm` for both `a.SM` and `a.sm.gz`.
std::string content_suffix(const std::filesystem::path& path);

}  // namespace tightspan::formats
