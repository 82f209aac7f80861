#include "batch/log_reader.hpp"

#include <fmt/core.h>

#include <istream>

#include "formats/json_names.hpp"
#include "formats/json_node.hpp"
#include "formats/text.hpp"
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

}  // namespace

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

LogContents read_log(std::istream& in, const std::string& path) {
    LogContents contents;
    std::size_t length = 0;
    std::size_t number = 0;
    for (std::string line; std::getline(in, line); length += line.size() + 1) {
        ++number;
        if (formats::trim_front(line).empty()) continue;
        try {
            contents.entries.push_back(entry_in(line));
            contents.lacks_line_end = in.eof();
        } catch (const InputError& error) {
            if (!in.eof() || !line_start.starts_with(line.substr(0, line_start.size()))) {
                throw InputError(fmt::format(
                    "{}, line {}: this is no line of a batch log, so nothing is added ({})", path,
                    number, error.what()));
            }
            contents.cut_at = length;
        }
    }
    return contents;
}

}  // namespace tightspan::batch
