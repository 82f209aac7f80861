#include "batch/log.hpp"

#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <system_error>

#include "formats/json_names.hpp"
#include "formats/json_node.hpp"
#include "formats/json_writer.hpp"
#include "formats/text.hpp"
#include "report/text.hpp"
#include "tightspan/error.hpp"

namespace tightspan::batch {
namespace {

using formats::JsonNode;
using formats::JsonValue;

constexpr std::string_view line_start = R"({"file": )";

Description options_in(const JsonValue& line) {
    Description options;
    for (const JsonValue& member : line.children) {
        if (member.key != "options") continue;
        for (const JsonValue& option : member.children) {
            options[option.key] =
                option.kind == JsonValue::Kind::string ? formats::quote(option.text) : option.text;
        }
    }
    return options;
}

Entry entry_in(std::string_view line) {
    const formats::Source source(line, "the line");
    const JsonValue value = formats::parse_json(source);
    const JsonNode root(source, value);
    formats::require_known_version(root);
    Entry entry{root.at("file").text(), root.at("input").text(), options_in(value)};
    if (const std::optional<JsonNode> error = root.find("error")) {
        entry.error = error->text();
        return entry;
    }
    entry.status = static_cast<Status>(root.at("status").choice(formats::status_names));
    entry.objective = root.find_integer("objective", -max_time, max_time);
    entry.bound = root.find_integer("bound", -max_time, max_time + 1);
    entry.seconds = root.at("seconds").real();
    return entry;
}

/// Line ends within strings are escaped, so that any other is layout.
std::string on_one_line(std::string_view json) {
    std::string line;
    while (!json.empty()) {
        const std::size_t end = std::min(json.find('\n'), json.size());
        line.append(line.ends_with(',') ? " " : "").append(json.substr(0, end));
        json = formats::trim_front(json.substr(end));
    }
    return line;
}

}  // namespace

std::string logged_name(std::string_view file) {
    if (formats::is_utf8(file)) return std::string(file);
    std::string name;
    for (const char c : file) {
        const auto byte = static_cast<unsigned char>(c);
        name += byte < 0x80 ? std::string(1, c) : fmt::format("\\x{:02x}", byte);
    }
    return name;
}

Log::Log(std::string path) : path_(std::move(path)) {
    std::error_code ignored;
    if (path_ == "-" || (std::filesystem::exists(path_, ignored) &&
                         !std::filesystem::is_regular_file(path_, ignored)))
        throw InputError(path_ + ": the log must be an ordinary file");
    file_.reset(std::fopen(path_.c_str(), "ae"));
    if (!file_) fail();
    // Some cluster file systems have no locks, which is no reason to stop.
    if (flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        throw InputError(path_ + ": another batch is writing this log; give each its own");
    read();
}

void Log::read() {
    std::ifstream in(path_, std::ios::binary);
    off_t length = 0;
    std::size_t number = 0;
    for (std::string line; std::getline(in, line); length += std::ssize(line) + 1) {
        ++number;
        if (formats::trim_front(line).empty()) continue;
        try {
            earlier_.push_back(entry_in(line));
            if (in.eof()) write("\n");
        } catch (const InputError& error) {
            if (!in.eof() || !line_start.starts_with(line.substr(0, line_start.size()))) {
                throw InputError(fmt::format(
                    "{}, line {}: this is no line of a batch log, so nothing is added ({})", path_,
                    number, error.what()));
            }
            if (ftruncate(fileno(file_.get()), length) != 0) fail();
        }
    }
    if (!in.eof()) fail();
}

Entry Log::add(const Job& job, const Description& options, std::string_view outcome) {
    formats::JsonObjectWriter described;
    for (const auto& [name, value] : options) described.json(name, value);
    std::string line = formats::JsonObjectWriter()
                           .text("file", logged_name(job.file))
                           .text("input", fingerprint(job))
                           .json("options", described.line())
                           .line();
    line.back() = ',';
    line += ' ' + on_one_line(outcome.substr(1));
    Entry entry = entry_in(line);
    write(report::printable_json(line) + '\n');
    return entry;
}

void Log::write(std::string_view text) {
    const int descriptor = fileno(file_.get());
    while (!text.empty()) {
        const ssize_t count = ::write(descriptor, text.data(), text.size());
        if (count < 0 && errno != EINTR) fail();
        text.remove_prefix(std::max<ssize_t>(count, 0));
    }
    if (fsync(descriptor) != 0 && errno != EINVAL) fail();
}

void Log::fail() const {
    throw OutputError(
        fmt::format("cannot write {}: {}", path_, std::generic_category().message(errno)));
}

}  // namespace tightspan::batch
