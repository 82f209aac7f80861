// Writes files so that a failure or a crash leaves either the old content or the new.
#pragma once

#include <filesystem>
#include <string_view>

namespace tightspan::formats {

/// Writes a temporary file, flushes it to disk and renames it. Follows symbolic links and keeps an
/// existing file's permissions. Devices and pipes are written directly. Throws `OutputError`.
void write_atomically(const std::filesystem::path& path, std::string_view content);

/// Throws the `OutputError` that writing would run into, as far as that is known beforehand, so
/// that a long search is not wasted. Leaves nothing behind.
void require_writable(const std::filesystem::path& path);

}  // namespace tightspan::formats
