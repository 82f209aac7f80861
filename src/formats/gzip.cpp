#include "formats/gzip.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <array>
#include <new>

#include "formats/source.hpp"
#include "formats/text.hpp"
#include "model/limits.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

/// Added to the window size, this makes zlib expect gzip's header and verify its checksum.
constexpr int gzip_wrapper = 16;

class Inflater {
public:
    explicit Inflater(const std::filesystem::path& origin) : name_(display_name(origin)) {
        if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) throw std::bad_alloc();
    }
    Inflater(const Inflater&) = delete;
    Inflater& operator=(const Inflater&) = delete;
    ~Inflater() { inflateEnd(&stream_); }

    /// Appends the first member of `bytes` to `content`, and returns the bytes after that member.
    std::string_view read_member(std::string_view bytes, std::string& content) {
        require_size(bytes.size());
        inflateReset(&stream_);
        // zlib does not write through this pointer.
        stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
        stream_.avail_in = static_cast<uInt>(bytes.size());
        for (int status = Z_OK; status != Z_STREAM_END;) {
            stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
            stream_.avail_out = static_cast<uInt>(block_.size());
            status = inflate(&stream_, Z_NO_FLUSH);
            require_progress(status);
            const std::size_t count = block_.size() - stream_.avail_out;
            require_size(content.size() + count);
            content.append(block_.data(), count);
        }
        return bytes.substr(bytes.size() - stream_.avail_in);
    }

    [[noreturn]] void fail(std::string_view complaint) const {
        throw InputError(fmt::format("{}: {}", name_, complaint));
    }

private:
    void require_progress(int status) const {
        if (status == Z_OK || status == Z_STREAM_END) return;
        if (status == Z_MEM_ERROR) throw std::bad_alloc();
        if (status == Z_BUF_ERROR) fail("the gzip file is cut short; copy or compress it again");
        fail(fmt::format("the gzip file is damaged ({}); copy or compress it again",
                         stream_.msg != nullptr ? stream_.msg : zError(status)));
    }

    void require_size(std::size_t size) const {
        const model::Limit& limit = model::limits::bytes;
        if (!limit.allows(size))
            fail(fmt::format("{} ({} MiB) once decompressed", limit.complaint(), limit.most >> 20));
    }

    std::string name_;
    z_stream stream_{};
    std::array<char, std::size_t{1} << 14> block_{};
};

}  // namespace

std::string gunzipped(std::string_view bytes, const std::filesystem::path& origin) {
    Inflater inflater(origin);
    std::string content;
    // Some programs fill the last block with zeros, which gzip itself ignores too.
    while (bytes.find_first_not_of('\0') != std::string_view::npos) {
        if (!bytes.starts_with('\x1F'))
            inflater.fail("the gzip file is damaged: other data follows its end");
        bytes = inflater.read_member(bytes, content);
    }
    return content;
}

std::filesystem::path without_gzip_suffix(const std::filesystem::path& path) {
    if (lower_case(path.extension().string()) != ".gz") return path;
    return std::filesystem::path(path).replace_extension();
}

std::string content_suffix(const std::filesystem::path& path) {
    return lower_case(without_gzip_suffix(path).extension().string());
}

}  // namespace tightspan::formats
