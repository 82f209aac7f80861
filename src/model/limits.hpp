// How large an input may be. `docs/formats.md` has the same table, and `tightspan/problem.hpp` the
// limits on magnitudes. They lie far above real use, yet a reader that stops at them refuses any
// file within a gigabyte of memory.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tightspan/error.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::model {

/// Thrown when an input exceeds a limit. The message names no file; the reader adds the file and
/// the line.
class PastLimit : public InputError {
public:
    using InputError::InputError;
};

struct Limit {
    std::int64_t most = 0;
    /// What is counted, in the plural.
    std::string_view things;

    template <class Count>
    [[nodiscard]] bool allows(Count count) const {
        return std::cmp_less_equal(count, most);
    }
    template <class Count>
    void require(Count count) const {
        if (!allows(count)) throw PastLimit(complaint());
    }
    /// The error message for an input that exceeds the limit.
    [[nodiscard]] std::string complaint() const;
};

namespace limits {

// For the whole problem.
inline constexpr Limit activities{1'000'000, "activities"};
inline constexpr Limit modes{4'000'000, "modes"};
inline constexpr Limit demands{10'000'000, "demands"};
inline constexpr Limit links{4'000'000, "links"};
inline constexpr Limit resources{100'000, "resources"};
inline constexpr Limit steps{4'000'000, "capacity steps"};
inline constexpr Limit projects{100'000, "projects"};
inline constexpr Limit groups{1'000'000, "selection groups"};
inline constexpr Limit members{4'000'000, "members of groups"};
inline constexpr Limit calendars{100'000, "calendars"};
inline constexpr Limit breaks{10'000'000, "breaks"};
inline constexpr Limit skills{1'000'000, "skills of resources"};
inline constexpr Limit needs{4'000'000, "needs"};
inline constexpr Limit places{10'000'000, "places in teams"};
inline constexpr Limit candidates{20'000'000, "pairs of a need and a resource that could meet it"};
inline constexpr Limit stores{100'000, "stores"};
inline constexpr Limit flows{4'000'000, "flows"};
inline constexpr Limit deliveries{4'000'000, "deliveries"};
inline constexpr Limit setups{6'000'000, "setups"};
inline constexpr Limit successions{1'000'000,
                                   "pairs of activities that directly follow each other"};
inline constexpr Limit same_orders{100'000, "rules on the same order"};
inline constexpr Limit ordered_activities{4'000'000, "activities in rules on the same order"};
inline constexpr Limit spanned_activities{4'000'000, "spanned activities"};
inline constexpr Limit pieces{4'000'000, "pieces"};

/// Finding an activity's dominated modes takes time that grows with the square of this.
inline constexpr Limit modes_of_activity{256, "modes of one activity"};
inline constexpr Limit places_of_mode{1000, "places in one team"};
inline constexpr Limit pieces_of_activity{1000, "pieces of one activity"};

// For one file.
inline constexpr Limit bytes{std::int64_t{1} << 28, "bytes"};
inline constexpr Limit json_values{16'000'000, "JSON values"};
inline constexpr Limit json_levels{100, "levels of nesting"};
inline constexpr Limit json_token{1'000'000, "bytes in one text or number"};
inline constexpr Limit chosen_variables{2'000'000, "variables at 1"};
/// The benchmark formats write a number for each pair of a mode and a resource, so no more pairs
/// could fit in a file.
inline constexpr Limit demand_table{bytes.most / 2, "pairs of a mode and a resource"};

}  // namespace limits

/// Running totals, each against one of `limits`.
class Tally {
public:
    /// Adds `count` to the total for `limit`. Returns false once the total exceeds the limit.
    [[nodiscard]] bool add(const Limit& limit, std::int64_t count);
    /// Adds all that the problem has, and throws `InputError` if a total passes its limit.
    void add(const Problem& problem);

private:
    std::vector<std::pair<const Limit*, std::int64_t>> totals_;
};

}  // namespace tightspan::model
