// Zip archives in memory.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

struct zip;

namespace tightspan::formats {

class ZipReader {
public:
    /// `bytes` must outlive this. Throws `InputError`, with a message that does not name the file.
    explicit ZipReader(std::string_view bytes);

    /// Nothing if there is no such entry, in any case of its letters.
    std::optional<std::string> read(const std::string& name);

private:
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::uint64_t unpacked_ = 0;
};

/// An archive of these names and contents. Equal entries give equal bytes.
std::string zipped(const std::vector<std::pair<std::string, std::string>>& entries);

}  // namespace tightspan::formats
