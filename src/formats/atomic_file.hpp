// Writes files so that a failure or a crash leaves either the old content or the new.
#pragma once

#include <filesystem>
#include <string_view>

namespace tightspan::formats {

/// Writes a temporary file, flushes it to disk and renames it. Follows symbolic links and keeps an
/// existing file's permissions. Devices and pipes are written directly. Throws `OutputError`.
/// A signal waits until the temporary file is gone, unless it is SIGKILL or another thread takes
/// it.
void write_atomically(const std::filesystem::path& path, std::string_view content);

/// Throws the `OutputError` that writing would run into, as far as that is known beforehand, so
/// that a long search is not wasted. Leaves nothing behind.
void require_writable(const std::filesystem::path& path);

/// Writes to an open file, and waits for room if need be. Throws `std::system_error`.
void write_all(int descriptor, std::string_view content);

}  // namespace tightspan::formats
