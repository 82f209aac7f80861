#include "formats/tokenizer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

std::string_view after_blanks(std::string_view text) {
    while (const std::size_t length = blank_length(text)) text.remove_prefix(length);
    return text;
}

std::string_view first_word(std::string_view text) {
    std::size_t size = 0;
    while (size < text.size() && text[size] != '\n' && blank_length(text.substr(size)) == 0) ++size;
    return text.substr(0, size);
}

}  // namespace

void Tokenizer::skip_blanks() {
    rest_ = after_blanks(rest_);
}

bool Tokenizer::next_word() {
    const std::string_view next = trim_front(rest_);
    // At the end, errors point to the last line that held anything.
    if (next.empty()) return false;
    const std::string_view gap = rest_.substr(0, rest_.size() - next.size());
    line_ += static_cast<std::size_t>(std::ranges::count(gap, '\n'));
    rest_ = next;
    return true;
}

std::size_t Tokenizer::words_on_line() const {
    std::size_t count = 0;
    for (std::string_view line = peek_line(); !line.empty(); ++count) {
        line = after_blanks(line.substr(first_word(line).size()));
    }
    return count;
}

std::string_view Tokenizer::peek_line() const {
    return after_blanks(rest_.substr(0, rest_.find('\n')));
}

void Tokenizer::skip_line() {
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
}

bool Tokenizer::skip_past(char mark) {
    const std::size_t at = rest_.substr(0, rest_.find('\n')).find(mark);
    if (at == std::string_view::npos) return false;
    rest_.remove_prefix(at + 1);
    return true;
}

std::string_view Tokenizer::take_word() {
    skip_blanks();
    const std::string_view word = first_word(rest_);
    rest_.remove_prefix(word.size());
    return word;
}

std::int64_t Tokenizer::integer(const Expected& what, std::int64_t low, std::int64_t high) {
    next_word();
    return integer_on_line(what, low, high);
}

std::int64_t Tokenizer::integer_on_line(const Expected& what, std::int64_t low, std::int64_t high) {
    skip_blanks();
    return take_integer(first_word(rest_), what, low, high);
}

std::int64_t Tokenizer::integer_before(char mark, const Expected& what, std::int64_t low,
                                       std::int64_t high) {
    skip_blanks();
    const std::string_view word = first_word(rest_);
    const std::int64_t value = take_integer(word.substr(0, word.find(mark)), what, low, high);
    expect_mark(mark, what);
    return value;
}

std::int32_t Tokenizer::count(const Expected& what, std::int32_t least, const model::Limit& limit) {
    next_word();
    return count_on_line(what, least, limit);
}

std::int32_t Tokenizer::count_on_line(const Expected& what, std::int32_t least,
                                      const model::Limit& limit) {
    skip_blanks();
    const std::string_view word = first_word(rest_);
    if (to_number(word) > static_cast<double>(limit.most)) fail(limit.complaint());
    const std::int64_t count = take_integer(word, what, least, limit.most);
    tally(limit, count);
    return static_cast<std::int32_t>(count);
}

void Tokenizer::tally(const model::Limit& limit, std::int64_t count) {
    if (!tally_.add(limit, count)) fail(limit.complaint());
}

void Tokenizer::expect_mark(char mark, const Expected& what) {
    skip_blanks();
    if (!rest_.starts_with(mark)) fail_expecting(what);
    rest_.remove_prefix(1);
}

std::int64_t Tokenizer::take_integer(std::string_view word, const Expected& what, std::int64_t low,
                                     std::int64_t high) {
    if (word.empty()) fail_expecting(what);
    std::int64_t value = 0;
    const char* const end = std::to_address(word.end());
    const auto [stop, error] = std::from_chars(std::to_address(word.begin()), end, value);
    if (error != std::errc{} || stop != end || value < low || value > high) {
        fail_expecting(
            what, low == high ? "" : fmt::format(" (a whole number from {} to {})", low, high));
    }
    rest_.remove_prefix(word.size());
    return value;
}

void Tokenizer::expect_line_end(const Expected& what) const {
    if (!peek_line().empty()) fail_expecting(what);
}

void Tokenizer::fail_expecting(const Expected& what, std::string_view detail) const {
    const std::string_view word = first_word(after_blanks(rest_));
    std::string found = word.empty() ? "the end of the line" : excerpt(word);
    if (trim_front(rest_).empty()) found = "the end of the file; is it cut short?";
    fail(fmt::format("expected {}{}, found {}",
                     fmt::format(fmt::runtime(what.pattern), what.first, what.second), detail,
                     found));
}

}  // namespace tightspan::formats
