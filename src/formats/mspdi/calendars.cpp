#include "formats/mspdi/calendars.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "plan/dates.hpp"
#include "plan/outline.hpp"
#include "plan/regime.hpp"
#include "tightspan/error.hpp"

namespace tightspan::formats::mspdi {
namespace {

namespace chrono = std::chrono;
using plan::one_day;

/// The days that all exceptions of a file may span together.
constexpr std::int64_t most_exception_days = 5'000'000;

Shifts shifts_of(const Fields& day) {
    if (!day.flag("DayWorking")) return {};
    Shifts shifts;
    for (const Fields& time : day.list("WorkingTimes", "WorkingTime")) {
        const std::optional<Span> from = time.time_of_day("FromTime");
        const std::optional<Span> to = time.time_of_day("ToTime");
        if (!from || !to) continue;
        shifts.push_back({*from, *to <= *from ? Span(one_day) : *to});
        if (*to < *from) shifts.push_back({Span{}, *to});
    }
    return shifts.empty() ? plan::standard_shifts() : plan::normalised(shifts);
}

Week week_of(const Fields& holder) {
    Week week;
    for (const Fields& day : holder.list("WeekDays", "WeekDay")) {
        const std::int64_t type = day.integer("DayType").value_or(0);
        if (type >= 1 && type <= 7 && !day.text("DayWorking").empty())
            week[type - 1] = shifts_of(day);
    }
    return week;
}

/// An open end reaches as far as MS Project's dates do.
std::optional<std::pair<Day, Day>> period_of(const Fields& holder) {
    const Fields period(child(holder.element(), "TimePeriod"));
    if (period.text("FromDate").empty() || period.text("ToDate").empty()) return std::nullopt;
    const std::optional<Moment> from = period.moment("FromDate");
    const std::optional<Moment> to = period.moment("ToDate");
    if (!from && !to && period.text("FromDate").substr(0, 4) == period.text("ToDate").substr(0, 4))
        return std::nullopt;
    return std::pair(plan::day_of(from.value_or(Day(chrono::year(1984) / 1 / 1))),
                     plan::day_of(to.value_or(Day(chrono::year(2149) / 12 / 31))));
}

/// The days within its period on which an exception falls.
class Recurrence {
public:
    Recurrence(const Fields& exception, Day first)
        : first_(first),
          type_(exception.integer("Type").value_or(1)),
          every_(std::max<std::int64_t>(exception.integer("Period").value_or(1), 1)),
          weekdays_(exception.integer("DaysOfWeek").value_or(0)),
          month_(exception.integer("Month").value_or(0) + 1),
          month_day_(exception.integer("MonthDay").value_or(1)),
          item_(exception.integer("MonthItem").value_or(0)),
          position_(exception.integer("MonthPosition").value_or(0)) {}

    [[nodiscard]] bool falls_on(Day day) const {
        const chrono::year_month_day date(day);
        const chrono::year_month_day begin(first_);
        const bool in_month = unsigned{date.month()} == month_;
        const bool in_turn =
            (date.year() / date.month() - begin.year() / begin.month()).count() % every_ == 0;
        const unsigned weekday = chrono::weekday(day).c_encoding();
        switch (type_) {
            case yearly_by_day:
                return in_month && is_month_day(date);
            case yearly_by_position:
                return in_month && is_at_position(date);
            case monthly_by_day:
                return in_turn && is_month_day(date);
            case monthly_by_position:
                return in_turn && is_at_position(date);
            case weekly:
                return (weekdays_ >> weekday & 1) != 0 &&
                       ((day - first_).count() + chrono::weekday(first_).c_encoding()) / 7 %
                               every_ ==
                           0;
            case by_day_count:
                return (day - first_).count() % every_ == 0;
            case by_weekday_count:
                return weekday % 6 != 0;
            default:
                return true;
        }
    }

private:
    enum Type : std::uint8_t {
        yearly_by_day = 2,
        yearly_by_position,
        monthly_by_day,
        monthly_by_position,
        weekly,
        by_day_count,
        by_weekday_count,
    };
    static constexpr std::int64_t last_position = 4;

    [[nodiscard]] bool is_month_day(chrono::year_month_day date) const {
        const unsigned last{(date.year() / date.month() / chrono::last).day()};
        return unsigned{date.day()} == std::min<std::int64_t>(month_day_, last);
    }

    /// Items 0 to 2 are any day, a weekday and a weekend day; 3 to 9 are Sunday to Saturday.
    [[nodiscard]] bool is_item(Day day) const {
        const unsigned weekday = chrono::weekday(day).c_encoding();
        if (item_ >= 3) return weekday == item_ - 3;
        return item_ == 0 || (item_ == 2) == (weekday % 6 == 0);
    }

    [[nodiscard]] bool is_at_position(chrono::year_month_day date) const {
        if (!is_item(Day(date))) return false;
        const chrono::days step(position_ == last_position ? 1 : -1);
        std::int64_t others = 0;
        for (Day day = Day(date) + step; chrono::year_month_day(day).month() == date.month();
             day += step) {
            others += is_item(day) ? 1 : 0;
        }
        return others == position_ % last_position;
    }

    Day first_;
    std::int64_t type_;
    std::int64_t every_;
    std::int64_t weekdays_;
    std::int64_t month_;
    std::int64_t month_day_;
    std::int64_t item_;
    std::int64_t position_;
};

void add_exception(const Fields& exception, WorkCalendar& calendar, std::int64_t& days_spanned) {
    const auto period = period_of(exception);
    if (!period) return;
    days_spanned += std::max<std::int64_t>((period->second - period->first).count(), 0) + 1;
    if (days_spanned > most_exception_days) {
        throw InputError(fmt::format("the calendars' exceptions span more than {} days in all",
                                     most_exception_days));
    }
    const Recurrence recurrence(exception, period->first);
    const Shifts shifts = shifts_of(exception);
    for (Day day = period->first; day <= period->second; day += one_day) {
        if (recurrence.falls_on(day)) calendar.exceptions[day] = shifts;
    }
}

WorkCalendar calendar_of(const Fields& fields, std::int64_t& days_spanned) {
    WorkCalendar calendar{.name = fields.text("Name"), .week = week_of(fields)};
    for (const Fields& season : fields.list("WorkWeeks", "WorkWeek")) {
        if (const auto period = period_of(season))
            calendar.seasons.push_back({period->first, period->second, week_of(season)});
    }
    // A plain exception overrides one that recurs. Many files repeat both as days of type 0.
    std::vector<Fields> exceptions = fields.list("Exceptions", "Exception");
    std::ranges::stable_partition(
        exceptions, [](const Fields& each) { return each.integer("Type").value_or(1) != 1; });
    for (const Fields& day : fields.list("WeekDays", "WeekDay")) {
        if (day.integer("DayType") == 0) add_exception(day, calendar, days_spanned);
    }
    for (const Fields& exception : exceptions) add_exception(exception, calendar, days_spanned);
    return calendar;
}

}  // namespace

std::map<std::int64_t, int> read_calendars(const Fields& project, Plan& plan) {
    std::vector<Fields> all = project.list("Calendars", "Calendar");
    const std::int64_t own = project.integer("CalendarUID").value_or(1);
    std::ranges::stable_partition(all,
                                  [&](const Fields& each) { return each.integer("UID") == own; });
    if (all.empty() || all.front().integer("UID") != own) {
        plan.calendars.push_back(plan::standard_calendar());
        plan::add_note(plan.notes,
                       "The file has no calendar for the project, so it works from Monday to "
                       "Friday, 8 hours a day");
    }
    std::map<std::int64_t, int> positions;
    const auto first = static_cast<int>(plan.calendars.size());
    std::int64_t days_spanned = 0;
    for (const Fields& fields : all) {
        positions.emplace(fields.integer("UID").value_or(-1), plan.calendars.size());
        plan.calendars.push_back(calendar_of(fields, days_spanned));
    }
    positions.erase(-1);
    for (int id = first; id < std::ssize(plan.calendars); ++id) {
        const Fields& fields = all[id - first];
        WorkCalendar& calendar = plan.calendars[id];
        const auto base = positions.find(fields.integer("BaseCalendarUID").value_or(-1));
        if (base != positions.end() && base->second != id && !fields.flag("IsBaseCalendar")) {
            calendar.base = base->second;
        } else if (id > 0 && !fields.flag("IsBaseCalendar", true)) {
            calendar.base = 0;
        } else {
            const Week standard = plan::standard_calendar().week;
            for (std::size_t day = 0; day < standard.size(); ++day) {
                if (!calendar.week[day]) calendar.week[day] = standard[day];
            }
        }
    }
    return positions;
}

}  // namespace tightspan::formats::mspdi
