// What the files that validate a problem share.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <unordered_set>

#include "model/access.hpp"
#include "tightspan/error.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::model {

/// The part of a problem that is being validated. It is put into words only on failure.
struct Subject {
    std::string_view kind;
    std::string_view name;
    /// The second activity of a link.
    std::string_view target{};

    [[noreturn]] void fail(std::string_view complaint) const {
        const std::string to = target.empty() ? "" : fmt::format(" to \"{}\"", target);
        throw InputError(fmt::format("{} \"{}\"{}: {}", kind, name, to, complaint));
    }

    void require_range(std::string_view field, std::optional<std::int64_t> value, std::int64_t low,
                       std::int64_t high) const {
        if (value && (*value < low || *value > high)) {
            fail(fmt::format("expected {} from {} to {}, found {}", field, low, high, *value));
        }
    }
};

template <class Item>
bool exists(std::int32_t id, const std::vector<Item>& items) {
    return id >= 0 && position(id) < items.size();
}

template <class Item>
void require_unique(const std::vector<Item>& items, std::string Item::*key, std::string_view kind,
                    std::string_view field) {
    std::unordered_set<std::string_view> seen(items.size());
    for (const Item& item : items) {
        const std::string& name = item.*key;
        if (name.empty()) {
            throw InputError(fmt::format("{} number {} has no {}", kind, seen.size() + 1, field));
        }
        if (!seen.insert(name).second) {
            Subject{kind, name}.fail(fmt::format("another {} has the same {}", kind, field));
        }
    }
}

/// Returns an id that occurs twice, if there is one. Sorts `ids` as a side effect.
inline std::optional<std::int32_t> find_repeat(std::vector<std::int32_t>& ids) {
    std::ranges::sort(ids);
    const auto repeat = std::ranges::adjacent_find(ids);
    if (repeat == ids.end()) return std::nullopt;
    return *repeat;
}

inline void require_calendar(const Problem& problem, std::optional<CalendarId> calendar,
                             const Subject& subject) {
    if (calendar && !exists(*calendar, problem.calendars))
        subject.fail(fmt::format("there is no calendar with index {}", *calendar));
}

inline const std::string& id_of(const Problem& problem, ActivityId activity,
                                std::string_view referrer) {
    if (!exists(activity, problem.activities)) {
        throw InputError(fmt::format("{} refers to activity index {}, but there are {} activities",
                                     referrer, activity, problem.activities.size()));
    }
    return problem.activities[position(activity)].id;
}

// Each of these requires that the resources, calendars and activities are valid in all other ways.
void validate_teams(const Problem& problem);
void validate_stores(const Problem& problem);
void validate_durations(const Problem& problem);
/// Requires valid teams too.
void validate_sequences(const Problem& problem);

}  // namespace tightspan::model
