#include "formats/json_value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <unordered_set>
#include <utility>

#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

using Json = nlohmann::json;
using Kind = JsonValue::Kind;

/// Our formats need 6 levels. The limit keeps the recursive destructor off the end of the stack.
constexpr std::size_t max_depth = 100;
/// In a small object, comparing the keys is quicker than hashing them.
constexpr std::size_t most_members_to_scan = 12;

/// Text pasted from a web page is often indented with no-break spaces. Inside strings they stay.
std::string with_plain_blanks(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    bool in_string = false;
    while (!text.empty()) {
        if (const char c = text.front(); c >= ' ' && c <= '~' && c != '"' && c != '\\') {
            plain += c;
            text.remove_prefix(1);
            continue;
        }
        std::size_t length = in_string ? 0 : blank_length(text);
        if (length > 0) {
            plain += ' ';
        } else {
            length = text.front() == '\\' && text.size() > 1 ? 2 : 1;
            if (text.front() == '"') in_string = !in_string;
            plain += text.substr(0, length);
        }
        text.remove_prefix(length);
    }
    return plain;
}

struct Lines {
    std::size_t current = 1;
    /// The line of the last character read that is not white space.
    std::size_t of_token = 1;
};

/// The parser tells its handler no positions, so its input counts the lines.
struct CountingIterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;    // NOLINT(readability-identifier-naming)
    using reference = const char&;  // NOLINT(readability-identifier-naming)

    const char* at;
    Lines* lines;

    reference operator*() const { return *at; }
    bool operator==(const CountingIterator&) const = default;

    CountingIterator& operator++() {
        if (*at == '\n') {
            ++lines->current;
        } else if (*at != ' ') {
            lines->of_token = lines->current;
        }
        ++at;
        return *this;
    }
};

/// Receives the parser's events.
class TreeBuilder {
public:
    TreeBuilder(const Source& source, const Lines& lines) : source_(source), lines_(lines) {}

    JsonValue take() { return std::move(open_.front().children.front()); }

    bool null() { return add(Kind::null, "null"); }
    bool boolean(bool value) { return add(Kind::boolean, value ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return add_integer(value); }
    bool number_unsigned(std::uint64_t value) { return add_integer(value); }
    bool number_float(double value, const std::string& text) {
        return add(Kind::real, text, value);
    }
    bool string(std::string& text) { return add(Kind::string, std::move(text)); }
    static bool binary(Json::binary_t& /*bytes*/) { return false; }
    bool start_array(std::size_t /*size*/) { return open(Kind::list); }
    bool end_array() { return close(); }
    bool start_object(std::size_t /*size*/) { return open(Kind::object); }

    bool key(std::string& name) {
        key_ = std::move(name);
        return true;
    }

    bool end_object() {
        const std::vector<JsonValue>& members = open_.back().children;
        std::unordered_set<std::string_view> keys;
        for (const JsonValue& member : members) {
            const bool is_first =
                members.size() <= most_members_to_scan
                    ? &*std::ranges::find(members, member.key, &JsonValue::key) == &member
                    : keys.insert(member.key).second;
            if (is_first) continue;
            source_.fail(member.line, fmt::format("the key {} appears twice in one object",
                                                  excerpt(member.key)));
        }
        return close();
    }

    bool parse_error(std::size_t /*offset*/, const std::string& token,
                     const Json::exception& error) {
        // Drop the library's error code and position, and its copy of the token, which has no
        // limit.
        std::string reason = error.what();
        const std::size_t dash = reason.find(" - ");
        reason = dash == std::string::npos ? "a number is too large" : reason.substr(dash + 3);
        const std::string copy = fmt::format("; last read: '{}'", token);
        if (const std::size_t at = reason.find(copy); at != std::string::npos) {
            const std::size_t tail = std::min<std::size_t>(token.size(), 20);
            reason.replace(at, copy.size(), " near " + quote(token.substr(token.size() - tail)));
        }
        if (reason.starts_with("invalid string: ill-formed UTF-8"))
            reason += "; save the file as UTF-8";
        source_.fail(lines_.of_token, "not valid JSON: " + reason);
    }

private:
    bool add(Kind kind, std::string text, double number = 0) {
        open_.back().children.push_back(
            {kind, lines_.of_token, std::exchange(key_, {}), std::move(text), number});
        return true;
    }

    template <class Integer>
    bool add_integer(Integer value) {
        return add(Kind::integer, std::to_string(value), static_cast<double>(value));
    }

    bool open(Kind kind) {
        if (open_.size() > max_depth) {
            source_.fail(lines_.of_token,
                         fmt::format("lists and objects are nested more than {} deep", max_depth));
        }
        open_.push_back({kind, lines_.of_token, std::exchange(key_, {})});
        return true;
    }

    bool close() {
        JsonValue finished = std::move(open_.back());
        open_.pop_back();
        open_.back().children.push_back(std::move(finished));
        return true;
    }

    const Source& source_;
    const Lines& lines_;
    /// The unfinished lists and objects, above one that receives the document.
    std::vector<JsonValue> open_{JsonValue{}};
    std::string key_;
};

}  // namespace

JsonValue parse_json(const Source& source) {
    const std::string text = with_plain_blanks(source.text());
    Lines lines;
    TreeBuilder builder(source, lines);
    Json::sax_parse(CountingIterator{text.data(), &lines},
                    CountingIterator{text.data() + text.size(), &lines}, &builder);
    return builder.take();
}

}  // namespace tightspan::formats
