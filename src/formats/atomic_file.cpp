#include "formats/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <optional>
#include <system_error>
#include <utility>

#include "tightspan/error.hpp"

namespace tightspan::formats {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(int error) {
    throw std::system_error(error, std::generic_category());
}

/// Passes on the value of a system call that succeeded.
int require(int outcome) {
    if (outcome < 0) fail(errno);
    return outcome;
}

void write_all(int descriptor, std::string_view content) {
    while (!content.empty()) {
        const ssize_t written = ::write(descriptor, content.data(), content.size());
        if (written < 0 && errno != EINTR) fail(errno);
        if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
    }
}

/// An open file, which is removed again if it is a temporary one that was never renamed.
class OpenFile {
public:
    static OpenFile existing(const fs::path& path) {
        return {require(::open(path.c_str(), O_WRONLY | O_CLOEXEC)), {}};
    }

    /// In the folder of `target`, since a rename cannot cross file systems.
    static OpenFile temporary_beside(const fs::path& target) {
        for (int attempt = 0;; ++attempt) {
            fs::path path =
                target.parent_path() / fmt::format(".tightspan-{}-{}.tmp", ::getpid(), attempt);
            const int opened = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            if (opened >= 0) return {opened, std::move(path)};
            if (errno != EEXIST) fail(errno);
        }
    }

    OpenFile(const OpenFile&) = delete;
    OpenFile(OpenFile&&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;
    OpenFile& operator=(OpenFile&&) = delete;

    ~OpenFile() {
        ::close(descriptor_);
        if (!temporary_.empty()) ::unlink(temporary_.c_str());
    }

    [[nodiscard]] int descriptor() const { return descriptor_; }

    void rename_to(const fs::path& target) {
        fs::rename(temporary_, target);
        temporary_.clear();
    }

private:
    OpenFile(int descriptor, fs::path temporary)
        : descriptor_(descriptor), temporary_(std::move(temporary)) {}

    int descriptor_;
    fs::path temporary_;
};

struct Destination {
    fs::path path{};
    /// Set if the path names our own standard output or error, which must not be replaced even
    /// when the shell has pointed it at a file.
    std::optional<int> stream{};
    bool is_device = false;
    std::optional<mode_t> permissions{};
};

Destination locate(const fs::path& path) {
    if (path == "/dev/stdout" || path == "/dev/fd/1") return {.stream = STDOUT_FILENO};
    if (path == "/dev/stderr" || path == "/dev/fd/2") return {.stream = STDERR_FILENO};
    Destination destination{.path = path};
    struct stat status {};
    if (::stat(path.c_str(), &status) == 0) {
        if (S_ISDIR(status.st_mode)) fail(EISDIR);
        // A rename would get past the file's write protection.
        require(::access(path.c_str(), W_OK));
        destination.is_device = !S_ISREG(status.st_mode);
        destination.permissions = status.st_mode & 0777U;
    } else if (errno != ENOENT || !path.has_filename()) {
        fail(errno);
    }
    // The chain may end at a file yet to be made. It has no loop, or `stat` would have said so.
    while (!destination.is_device && fs::is_symlink(destination.path)) {
        destination.path = destination.path.parent_path() / fs::read_symlink(destination.path);
    }
    return destination;
}

[[noreturn]] void fail_to_write(const fs::path& path, const std::system_error& error) {
    throw OutputError(fmt::format("cannot write {}: {}", path.string(), error.code().message()));
}

}  // namespace

void write_atomically(const fs::path& path, std::string_view content) {
    try {
        const Destination destination = locate(path);
        if (destination.stream) {
            write_all(*destination.stream, content);
        } else if (destination.is_device) {
            write_all(OpenFile::existing(path).descriptor(), content);
        } else {
            OpenFile file = OpenFile::temporary_beside(destination.path);
            // Some file systems have no permissions to set, which is no reason to lose the result.
            if (destination.permissions) ::fchmod(file.descriptor(), *destination.permissions);
            write_all(file.descriptor(), content);
            require(::fsync(file.descriptor()));
            file.rename_to(destination.path);
        }
    } catch (const std::system_error& error) {
        fail_to_write(path, error);
    }
}

void require_writable(const fs::path& path) {
    try {
        const Destination destination = locate(path);
        if (!destination.stream && !destination.is_device) {
            const OpenFile trial = OpenFile::temporary_beside(destination.path);
        }
    } catch (const std::system_error& error) {
        fail_to_write(path, error);
    }
}

}  // namespace tightspan::formats
