#include "formats/dzn.hpp"

#include <fmt/core.h>

#include <charconv>

#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

/// `text` from its next value, past blanks and the marks between values and rows.
std::string_view next_dzn_value(std::string_view text) {
    text = trim_front(text);
    while (text.starts_with(',') || text.starts_with('|')) text = trim_front(text.substr(1));
    return text;
}

}  // namespace

bool dzn_assigns(const Source& source, std::string_view name) {
    const std::string_view head = source.head();
    if (head.starts_with('{') || head.starts_with('<')) return false;
    for (auto at = head.find(name); at != std::string_view::npos; at = head.find(name, at + 1)) {
        if (trim_front(head.substr(at + name.size())).starts_with('=')) return true;
    }
    return false;
}

DznData::DznData(const Source& source) : source_(source), text_(source.text()) {
    for (std::size_t at = 0; (at = text_.find('%', at)) != std::string::npos;) {
        while (at < text_.size() && text_[at] != '\n') text_[at++] = ' ';
    }
    for (std::string_view rest = trim_front(text_); !rest.empty(); rest = trim_front(rest)) {
        const std::size_t end = rest.find(';');
        const std::size_t equals = rest.find('=');
        if (end == std::string_view::npos || equals > end)
            source.fail(
                fmt::format("expected an assignment that ends with a semicolon, found {}; the "
                            "file may be cut short",
                            excerpt(rest)));
        const std::string_view name = trimmed(rest.substr(0, equals));
        if (!values_.emplace(name, rest.substr(equals + 1, end - equals - 1)).second)
            source.fail(fmt::format("{} is assigned twice", excerpt(name)));
        rest.remove_prefix(end + 1);
    }
}

std::int32_t DznData::count(std::string_view name, const model::Limit& limit) const {
    const std::int64_t found = numbers(name, 1).front();
    if (!limit.allows(found)) source_.fail(limit.complaint());
    return static_cast<std::int32_t>(found);
}

DznNumbers DznData::numbers(std::string_view name, std::int64_t count) const {
    DznNumbers found = numbers_in(name, list_of(name));
    if (std::ssize(found) != count)
        source_.fail(fmt::format("expected {} numbers in {}, found {}", count, name, found.size()));
    return found;
}

std::vector<bool> DznData::booleans(std::string_view name, std::int64_t count) const {
    std::vector<bool> found;
    for (auto text = next_dzn_value(list_of(name)); !text.empty(); text = next_dzn_value(text)) {
        found.push_back(text.starts_with("true"));
        const std::string_view word = found.back() ? "true" : "false";
        if (!text.starts_with(word))
            source_.fail(
                fmt::format("expected true or false in {}, found {}", name, excerpt(text)));
        text.remove_prefix(word.size());
    }
    if (std::ssize(found) != count)
        source_.fail(fmt::format("expected {} values in {}, found {}", count, name, found.size()));
    return found;
}

std::vector<DznNumbers> DznData::sets(std::string_view name, std::int64_t count) const {
    std::vector<DznNumbers> found;
    for (std::string_view rest = trim_front(list_of(name)); !rest.empty();
         rest = trim_front(rest)) {
        const std::size_t end = rest.starts_with('{') ? rest.find('}') : std::string_view::npos;
        if (end == std::string_view::npos)
            source_.fail(fmt::format("expected a set such as {{2, 3}} in {}, found {}", name,
                                     excerpt(rest)));
        found.push_back(numbers_in(name, rest.substr(1, end - 1)));
        rest = trim_front(rest.substr(end + 1));
        if (rest.starts_with(',')) rest.remove_prefix(1);
    }
    if (std::ssize(found) != count)
        source_.fail(fmt::format("expected {} sets in {}, found {}", count, name, found.size()));
    return found;
}

std::string_view DznData::list_of(std::string_view name) const {
    const auto found = values_.find(name);
    if (found == values_.end())
        source_.fail(fmt::format("{} is missing; the file may be cut short", name));
    const std::string_view value = found->second;
    const std::size_t open = value.find('[');
    return open == std::string_view::npos ? value
                                          : value.substr(open + 1, value.rfind(']') - open - 1);
}

DznNumbers DznData::numbers_in(std::string_view name, std::string_view text) const {
    DznNumbers found;
    for (text = next_dzn_value(text); !text.empty(); text = next_dzn_value(text)) {
        std::int64_t number = -1;
        const char* const end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
        if (number < 0 || number > max_time)
            source_.fail(fmt::format("expected a whole number from 0 to {} in {}, found {}",
                                     max_time, name, excerpt(text)));
        found.push_back(number);
        text.remove_prefix(end - text.data());
    }
    return found;
}

}  // namespace tightspan::formats
