#include "support/date_oracle.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/random_plan.hpp"

namespace tightspan::testing {
namespace {

using Mask = std::vector<bool>;

constexpr int slots_in_a_week = 28;
/// Enough for a chain of tasks that each work one slot in a week.
constexpr int slot_count = 40 * slots_in_a_week;

Mask in_both(Mask one, const Mask& other) {
    for (int slot = 0; slot < slot_count; ++slot) one[slot] = one[slot] && other[slot];
    return one;
}

Mask in_either(Mask one, const Mask& other) {
    for (int slot = 0; slot < slot_count; ++slot) one[slot] = one[slot] || other[slot];
    return one;
}

/// Negative if `to` comes first.
int slots_worked(const Mask& hours, int from, int to) {
    if (to < from) return -slots_worked(hours, to, from);
    return static_cast<int>(std::count(hours.begin() + from, hours.begin() + to, true));
}

int weekly_slots(const Mask& hours) {
    return slots_worked(hours, slot_count - slots_in_a_week, slot_count);
}

/// Whether `slot` is not before `target`, or no working time lies between the two.
bool as_good_as_reaches(const Mask& hours, int slot, int target) {
    return slots_worked(hours, slot, target) <= 0;
}

const Shifts* exception_on(const Plan& plan, const WorkCalendar& calendar, Day day) {
    if (calendar.exceptions.contains(day)) return &calendar.exceptions.at(day);
    return calendar.base ? exception_on(plan, plan.calendars[*calendar.base], day) : nullptr;
}

const Shifts& usual_hours_on(const Plan& plan, const WorkCalendar& calendar, Day day) {
    const unsigned weekday = std::chrono::weekday(day).c_encoding();
    for (const auto& [first, last, week] : calendar.seasons) {
        if (first <= day && day <= last && week[weekday]) return *week[weekday];
    }
    if (calendar.week[weekday]) return *calendar.week[weekday];
    return usual_hours_on(plan, plan.calendars[*calendar.base], day);
}

}  // namespace

DateOracle::DateOracle(const Plan& plan) : plan_(plan), anyone_(hours_of_calendar(0)) {
    for (int task = 0; task < std::ssize(plan.tasks); ++task) {
        of_task_.push_back(hours_of_task(plan.tasks[task]));
        if (leaves_of(task).front() == task) leaves_.push_back(task);
        if (can_move_and_works(task)) anyone_ = in_either(anyone_, of_task_[task]);
    }
    for (int task = 0; task < std::ssize(plan.tasks); ++task) add_limits(task);
    for (const PlanLink& link : plan.links) add_link(link);
    if (plan.ignores_capacities) return;
    const bool has_lags = std::ranges::any_of(plan.links, [](const PlanLink& link) {
        return link.lag != Span{} || link.kind == LinkKind::finish_to_finish;
    });
    for (const int task : leaves_) {
        for (const Assignment& assignment : plan.tasks[task].assignments) {
            const int resource = assignment.resource;
            rules_.push_back(
                {fmt::format("capacity of R{}", resource), task,
                 [=, this](const Slots& slots) { return has_room(resource, task, slots); }, false,
                 has_lags});
        }
    }
}

DateOracle::Hours DateOracle::hours_of_calendar(int calendar) const {
    Hours hours(slot_count);
    for (Day day = first_monday; slot_at(day) < slot_count; day += std::chrono::days(1)) {
        const WorkCalendar& own = plan_.calendars[calendar];
        const Shifts* const exception = exception_on(plan_, own, day);
        for (const auto& [from, to] : exception ? *exception : usual_hours_on(plan_, own, day))
            std::fill(hours.begin() + slot_at(day + from), hours.begin() + slot_at(day + to), true);
    }
    return hours;
}

DateOracle::Hours DateOracle::hours_of_task(const PlanTask& task) const {
    Hours required(slot_count, true);
    if (task.elapsed) return required;
    std::vector<Hours> resources;
    for (const Assignment& assignment : task.assignments) {
        if (task.calendar && task.ignores_resource_calendars) break;
        resources.push_back(
            hours_of_calendar(plan_.resources[assignment.resource].calendar.value_or(0)));
    }
    Hours any(slot_count);
    if (task.calendar || resources.empty())
        any = required = hours_of_calendar(task.calendar.value_or(0));
    std::optional<Hours> shifts;
    for (const Hours& one : resources) {
        any = in_either(any, one);
        const auto relieves = [&](const Hours& other) {
            return 4 * weekly_slots(in_both(one, other)) <
                   std::min(weekly_slots(one), weekly_slots(other));
        };
        if (std::ranges::any_of(resources, relieves)) {
            shifts = in_either(shifts.value_or(one), one);
        } else {
            required = in_both(required, one);
        }
    }
    const Hours hours = in_both(required, shifts.value_or(required));
    return weekly_slots(hours) > 0 ? hours : any;
}

std::vector<int> DateOracle::leaves_of(int task) const {
    const std::vector<PlanTask>& tasks = plan_.tasks;
    std::vector<int> leaves;
    for (int id = task; id < std::ssize(tasks); ++id) {
        if (id > task && tasks[id].level <= tasks[task].level) break;
        if (id + 1 == std::ssize(tasks) || tasks[id + 1].level <= tasks[id].level)
            leaves.push_back(id);
    }
    return leaves;
}

bool DateOracle::can_move_and_works(int task) const {
    return !plan_.tasks[task].stays_put && plan_.tasks[task].duration > Span{};
}

SlotRange DateOracle::span_of(int task, const Slots& slots) const {
    if (std::ranges::binary_search(leaves_, task)) return slots[task];
    SlotRange span{slot_count, 0};
    for (const int leaf : leaves_of(task))
        span = {std::min(span.start, slots[leaf].start), std::max(span.finish, slots[leaf].finish)};
    return span;
}

void DateOracle::add_limits(int task) {
    const PlanTask& own = plan_.tasks[task];
    for (const int leaf : leaves_of(task)) {
        if (plan_.tasks[leaf].stays_put) continue;
        const int earliest =
            slot_at(std::max(plan_.start, own.earliest_start.value_or(plan_.start)));
        rules_.push_back({fmt::format("earliest start of {}", task), leaf,
                          [=](const Slots& slots) { return slots[leaf].start >= earliest; }});
        if (own.earliest_finish) {
            const Hours hours = can_move_and_works(leaf)
                                    ? in_either(of_task_[leaf], hours_of_calendar(0))
                                    : Hours(slot_count, true);
            const int target = slot_at(*own.earliest_finish);
            rules_.push_back(
                {fmt::format("earliest finish of {}", task), leaf, [=](const Slots& slots) {
                     return as_good_as_reaches(hours, slots[leaf].finish, target);
                 }});
        }
        const auto add_latest = [&](std::optional<Moment> limit, int SlotRange::*point) {
            if (!limit) return;
            const auto holds = [=, this](const Slots& slots) {
                return as_good_as_reaches(anyone_, slot_at(*limit), slots[leaf].*point);
            };
            rules_.push_back({fmt::format("latest date of {}", task), leaf, holds, true});
        };
        add_latest(own.latest_start, &SlotRange::start);
        add_latest(own.latest_finish, &SlotRange::finish);
        add_latest(own.deadline, &SlotRange::finish);
    }
}

// The finish of a summary comes after that of each of its tasks, and its start before each start.
void DateOracle::add_link(const PlanLink& link) {
    const bool from_finish =
        link.kind == LinkKind::finish_to_start || link.kind == LinkKind::finish_to_finish;
    const bool to_start =
        link.kind == LinkKind::finish_to_start || link.kind == LinkKind::start_to_start;
    for (const int from : from_finish ? leaves_of(link.from) : std::vector{link.from}) {
        for (const int to : to_start ? leaves_of(link.to) : std::vector{link.to})
            add_link(link, from, to);
    }
}

void DateOracle::add_link(const PlanLink& link, int from, int to) {
    const PlanTask& first = plan_.tasks[from];
    const PlanTask& second = plan_.tasks[to];
    const bool is_ff = link.kind == LinkKind::finish_to_finish;
    const bool is_sf = link.kind == LinkKind::start_to_finish;
    const bool is_on_summary =
        leaves_of(link.from).front() != link.from || leaves_of(to).front() != to;

    // Without hours of its own, the link is measured in the time in which anyone works.
    std::optional<Hours> hours = Hours(slot_count, true);
    if (link.lag != Span{}) {
        const PlanTask& owner = plan_.tasks[link.follows_first_task ? link.from : link.to];
        if (!link.elapsed)
            hours = hours_of_calendar(link.calendar.value_or(owner.calendar.value_or(0)));
        anyone_ = in_either(anyone_, *hours);
    } else if (second.stays_put || leaves_of(to).front() != to ||
               (can_move_and_works(to) && (is_ff || (is_sf && is_on_summary)))) {
        hours.reset();
    } else if (is_sf && can_move_and_works(to)) {
        hours = in_either(of_task_[to], hours_of_calendar(0));
        if (can_move_and_works(from)) hours = in_either(*hours, of_task_[from]);
    }
    if (is_ff && link.lag == Span{} && first.stays_put && !second.stays_put &&
        first.duration > Span{} && first.dates->finish > plan_.start)
        anyone_ = in_either(anyone_, of_task_[from]);
    if (first.stays_put && second.stays_put) return;

    const bool from_finish = is_ff || link.kind == LinkKind::finish_to_start;
    const auto holds = [=, this](const Slots& slots) {
        const SlotRange one = span_of(from, slots);
        const SlotRange other = span_of(to, slots);
        return slots_worked(hours ? *hours : anyone_, from_finish ? one.finish : one.start,
                            is_ff || is_sf ? other.finish : other.start) >= link.lag / slot_length;
    };
    const bool is_subtle = !hours && (is_sf || is_on_summary || !can_move_and_works(from));
    rules_.push_back({fmt::format("link from {} to {}", link.from, link.to), leaves_of(to).back(),
                      holds, second.stays_put, is_subtle});
}

// Where the tasks that stay put leave nothing, a task may still hold the resource while it pauses.
bool DateOracle::has_room(int resource, int last_task, const Slots& slots) const {
    if (plan_.tasks[last_task].stays_put) return true;
    for (int slot = slots[last_task].start; slot < slots[last_task].finish; ++slot) {
        Share left = plan_.resources[resource].capacity;
        for (const auto& [from, capacity] : plan_.resources[resource].changes)
            left = slot_at(from) <= slot ? capacity : left;
        Share wanted = 0;
        for (const int task : leaves_) {
            const PlanTask& own = plan_.tasks[task];
            if (task > last_task && !own.stays_put) continue;
            const SlotRange range =
                own.stays_put ? SlotRange{slot_at(own.dates->start), slot_at(own.dates->finish)}
                              : slots[task];
            for (const Assignment& assignment : own.assignments) {
                if (assignment.resource != resource || slot < range.start || slot >= range.finish)
                    continue;
                left -= own.stays_put ? assignment.units : 0;
                wanted += own.stays_put ? 0 : assignment.units;
            }
        }
        if (left > 0 ? wanted > left && anyone_[slot] : of_task_[last_task][slot]) return false;
    }
    return true;
}

std::optional<SlotRange> DateOracle::placed_at(int task, int start) const {
    const PlanTask& own = plan_.tasks[task];
    if (own.stays_put) {
        if (start != slot_at(own.dates->start)) return std::nullopt;
        return SlotRange{start, slot_at(own.dates->finish)};
    }
    if (own.duration > Span{} && !of_task_[task].at(start)) return std::nullopt;
    int finish = start;
    for (auto left = own.duration / slot_length; left > 0; ++finish)
        left -= of_task_[task].at(finish) ? 1 : 0;
    return SlotRange{start, finish};
}

int DateOracle::last_work_before(int slot) const {
    int last = slot - 1;
    while (last >= 0 && !anyone_.at(last)) --last;
    return last;
}

bool DateOracle::extend(const Rules& rules, int finish, std::size_t placed, Slots& slots) const {
    if (placed == leaves_.size()) return true;
    const int task = leaves_[placed];
    for (int start = 0; start <= finish; ++start) {
        const std::optional<SlotRange> range = placed_at(task, start);
        if (!range) continue;
        if (range->finish > finish) break;
        slots[task] = *range;
        const auto holds = [&](const Rule* rule) {
            return rule->last_task != task || rule->holds(slots);
        };
        if (std::ranges::all_of(rules, holds) && extend(rules, finish, placed + 1, slots))
            return true;
    }
    return false;
}

std::optional<Slots> DateOracle::find(const Rules& rules, int finish) const {
    Slots slots(plan_.tasks.size());
    return extend(rules, finish, 0, slots) ? std::optional(slots) : std::nullopt;
}

}  // namespace tightspan::testing
