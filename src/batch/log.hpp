// The log of a batch: one line of JSON for each result, only ever added to.
#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <vector>

#include "batch/job.hpp"
#include "batch/log_reader.hpp"

namespace tightspan::batch {

/// The path in valid UTF-8, and still unlike any other.
std::string logged_name(std::string_view file);

class Log {
public:
    /// Creates or locks the file, reads it, and drops a last line that a crash cut short. Throws
    /// `InputError` if it is no log, and leaves it as it is then.
    explicit Log(std::string path);

    /// Those that were there at the start.
    [[nodiscard]] const std::vector<Entry>& earlier() const { return earlier_; }

    /// `outcome` is from `run_job`. The line is on the disk afterwards, or `OutputError` is thrown.
    Entry add(const Job& job, const Description& options, std::string_view outcome);

    /// For a child process, which must not keep the lock when its parent is killed.
    void close() { file_.reset(); }

private:
    struct Closer {
        void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
    };

    void read();
    void write(std::string_view text);
    [[noreturn]] void fail() const;

    std::string path_;
    std::unique_ptr<std::FILE, Closer> file_;
    std::vector<Entry> earlier_;
};

}  // namespace tightspan::batch
