#include "plan/axis.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "plan/dates.hpp"
#include "plan/limits.hpp"

namespace tightspan::plan {
namespace {

void add_break(std::vector<Break>& breaks, Break added) {
    if (added.from >= added.to) return;
    if (breaks.empty() || breaks.back().to < added.from) breaks.push_back(added);
    breaks.back().to = std::max(breaks.back().to, added.to);
}

std::vector<Break> breaks_of_either(const std::vector<Break>& first,
                                    const std::vector<Break>& second) {
    std::vector<Break> either;
    either.reserve(first.size() + second.size());
    auto one = first.begin();
    auto other = second.begin();
    while (one != first.end() || other != second.end()) {
        const bool takes_one =
            other == second.end() || (one != first.end() && one->from < other->from);
        add_break(either, takes_one ? *one++ : *other++);
    }
    return either;
}

std::vector<Break> breaks_of_both(const std::vector<Break>& first,
                                  const std::vector<Break>& second) {
    std::vector<Break> both;
    auto one = first.begin();
    auto other = second.begin();
    while (one != first.end() && other != second.end()) {
        add_break(both, {std::max(one->from, other->from), std::min(one->to, other->to)});
        ++(one->to < other->to ? one : other);
    }
    return both;
}

bool includes(const Shifts& hours, Span time_of_day) {
    return std::ranges::any_of(
        hours, [&](Shift shift) { return shift.from <= time_of_day && time_of_day < shift.to; });
}

}  // namespace

Axis::Axis(const Plan& plan, const std::vector<JointCalendar>& joints, Moment origin)
    : plan_(&plan), origin_(origin), next_day_(day_of(origin)) {
    std::map<int, int> members;
    const auto member_for = [&](int calendar) {
        const auto [known, is_new] = members.try_emplace(calendar, std::ssize(members_));
        if (is_new)
            members_.push_back(
                {&plan.calendars[calendar], JointCalendar(plan, {calendar}).weekly_work()});
        return known->second;
    };
    const auto weekly_work = [&](int member) { return members_[member].weekly_work; };
    for (const JointCalendar& joint : joints) {
        for (std::vector<int>& group : joints_.emplace_back(joint.groups())) {
            std::ranges::transform(group, group.begin(), member_for);
            if (group.empty()) {
                always_works_ = true;
            } else {
                members_[std::ranges::min(group, {}, weekly_work)].led_groups.push_back(group);
            }
        }
    }
    extend_to(Time{1});
}

void Axis::require_room_for(Day day) const {
    require_in_reach(day);
    layout_limit.require(std::ssize(members_) * (day - day_of(origin_)).count());
}

void Axis::extend_to(Day day) {
    if (next_day_ <= day) require_room_for(day);
    while (next_day_ <= day) add_day();
}

void Axis::extend_to(Time length) {
    while (length_ < length) add_day();
}

void Axis::add_day() {
    const Day day = std::exchange(next_day_, next_day_ + one_day);
    require_room_for(day);
    for (Member& member : members_) member.hours = &shifts_of(*plan_, *member.calendar, day);
    const Shifts all = hours_of_any_group();
    const Time before = length_;
    for (const auto& [from, to] : common_shifts(all, {{origin_ - day, one_day}})) {
        if (stretches_.empty() || stretches_.back().to < day + from)
            stretches_.push_back({day + from, day + to, length_});
        stretches_.back().to = day + to;
        length_ += (to - from).count();
    }
    if (length_ == before) return;
    for (Member& member : members_) {
        if (*member.hours != all) add_breaks(member, day, before);
    }
    calendar_break_limit.require(break_count_);
}

void Axis::add_breaks(Member& member, Day day, Time day_begins) {
    break_count_ -= member.breaks.size();
    Time idle_from = day_begins;
    for (const auto& [from, to] : *member.hours) {
        add_break(member.breaks, {idle_from, position(day + from)});
        idle_from = position(day + to);
    }
    add_break(member.breaks, {idle_from, length_});
    break_count_ += member.breaks.size();
}

// The day is cut wherever a member begins or stops work, so one moment decides for each piece.
Shifts Axis::hours_of_any_group() const {
    if (always_works_) return {{Span{}, one_day}};
    std::vector<Span> cuts;
    for (const Shifts* previous = nullptr; const Member& member : members_) {
        if (previous != nullptr && *previous == *member.hours) continue;
        previous = member.hours;
        for (const auto& [from, to] : *member.hours) cuts.insert(cuts.end(), {from, to});
    }
    std::ranges::sort(cuts);
    Shifts hours;
    for (std::size_t k = 1; k < cuts.size(); ++k) {
        if (cuts[k - 1] < cuts[k] && any_group_works_at(cuts[k - 1]))
            hours.push_back({cuts[k - 1], cuts[k]});
    }
    return normalised(std::move(hours));
}

bool Axis::any_group_works_at(Span time_of_day) const {
    const auto works = [&](int member) { return includes(*members_[member].hours, time_of_day); };
    const auto is_complete = [&](const auto& group) { return std::ranges::all_of(group, works); };
    return std::ranges::any_of(members_, [&](const Member& member) {
        return includes(*member.hours, time_of_day) &&
               std::ranges::any_of(member.led_groups, is_complete);
    });
}

std::vector<Break> Axis::breaks_of(int joint) const {
    std::vector<Break> breaks{{0, length_}};
    for (const std::vector<int>& group : joints_[joint]) {
        std::vector<Break> of_group;
        for (const int member : group)
            of_group = breaks_of_either(of_group, members_[member].breaks);
        breaks =
            joints_[joint].size() == 1 ? std::move(of_group) : breaks_of_both(breaks, of_group);
    }
    breaks.shrink_to_fit();
    return breaks;
}

Axis::Phase Axis::phase_of(const std::vector<int>& group, Time position) const {
    Time works_until = length_;
    for (const int member : group) {
        const std::vector<Break>& breaks = members_[member].breaks;
        const auto next = std::ranges::upper_bound(breaks, position, {}, &Break::to);
        if (next == breaks.end()) continue;
        if (next->from <= position) return {false, next->to};
        works_until = std::min(works_until, next->from);
    }
    return {true, works_until};
}

Time Axis::after_work(int joint, Time from, Time work) {
    while (work > 0) {
        extend_to(from + 1);
        Phase phase{false, length_};
        for (const std::vector<int>& group : joints_[joint]) {
            const Phase own = phase_of(group, from);
            if (own.works || own.until < phase.until) phase = own;
            if (own.works) break;
        }
        if (phase.works) {
            phase.until = std::min(phase.until, from + work);
            work -= phase.until - from;
        }
        from = phase.until;
    }
    return from;
}

Time Axis::position(Moment moment) const {
    const auto next = std::ranges::upper_bound(stretches_, moment, {}, &Stretch::to);
    if (next == stretches_.end()) return length_;
    return next->position + std::max<Time>((moment - next->from).count(), 0);
}

Moment Axis::start_at(Time position) const {
    const Stretch& own = std::ranges::upper_bound(stretches_, position, {}, &Stretch::position)[-1];
    return own.from + Span(position - own.position);
}

Moment Axis::finish_at(Time position) const {
    return position == 0 ? start_at(0) : start_at(position - 1) + Span(1);
}

}  // namespace tightspan::plan
