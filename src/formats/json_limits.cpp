#include "formats/json_limits.hpp"

#include <algorithm>
#include <vector>

#include "formats/text.hpp"

namespace tightspan::formats {
namespace {

using model::Limit;
namespace limits = model::limits;

class Counter {
public:
    Counter(const Source& source, std::span<const LimitedKey> keys)
        : source_(source), text_(source.text()), keys_(keys) {}

    std::size_t count() && {
        while (at_ < text_.size()) {
            const char c = text_[at_++];
            if (c == '"') {
                pass_string();
            } else if (is_digit(c)) {
                pass_digits();
            } else if (c == '[' || c == '{') {
                // The nesting is too deep. The parser will report that here, unless it finds a
                // syntax error first.
                if (!limits::json_levels.allows(open_.size() + 1)) break;
                open();
            } else if (c == ',' && !open_.empty()) {
                add_item();
            } else if ((c == ']' || c == '}') && !open_.empty()) {
                open_.pop_back();
            }
        }
        return values_;
    }

private:
    void require(bool holds, const Limit& limit) const {
        if (holds) return;
        const auto line_ends = std::ranges::count(text_.substr(0, at_), '\n');
        source_.fail(static_cast<std::size_t>(line_ends) + 1, limit.complaint());
    }

    void pass_string() {
        const std::size_t first = at_;
        while (at_ < text_.size() && text_[at_] != '"' && text_[at_] != '\n')
            at_ += text_[at_] == '\\' ? 2 : 1;
        last_string_ = text_.substr(first, at_ - first);
        require(limits::json_token.allows(last_string_.size()), limits::json_token);
        ++at_;
    }

    void pass_digits() {
        const std::size_t first = at_ - 1;
        while (at_ < text_.size() && is_digit(text_[at_])) ++at_;
        require(limits::json_token.allows(at_ - first), limits::json_token);
    }

    void open() {
        const auto limited = std::ranges::find(keys_, last_string_, &LimitedKey::key);
        const bool counts = limited != keys_.end() && (!limited->only_at_top || open_.size() == 1);
        open_.push_back(counts ? limited->limit : nullptr);
        const std::string_view rest = trim_front(text_.substr(at_));
        at_ = text_.size() - rest.size();
        if (!rest.starts_with(']') && !rest.starts_with('}')) add_item();
    }

    void add_item() {
        last_string_ = {};
        require(limits::json_values.allows(++values_), limits::json_values);
        if (const Limit* const limit = open_.back()) require(tally_.add(*limit, 1), *limit);
    }

    const Source& source_;
    std::string_view text_;
    std::span<const LimitedKey> keys_;
    std::size_t at_ = 0;
    /// The string that was read last. At an opening bracket, it is the key of that list or object.
    std::string_view last_string_;
    /// For each unfinished list or object, the limit on its items, or null.
    std::vector<const Limit*> open_;
    std::size_t values_ = 1;
    model::Tally tally_;
};

}  // namespace

std::size_t count_json_values(const Source& source, std::span<const LimitedKey> keys) {
    return Counter(source, keys).count();
}

}  // namespace tightspan::formats
