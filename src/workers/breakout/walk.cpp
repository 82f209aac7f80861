#include "workers/breakout/walk.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
namespace tightspan::workers::breakout {
namespace {

using core::Point;

/// A task looks this many mean durations to either side, times a random factor up to the second
/// number. Long jumps find distant gaps, and take longer to rate.
constexpr double least_reach = 3;
constexpr double most_reach_factor = 9;
/// What a period of a broken arc costs at first, where a period of overload costs 1.
constexpr float first_arc_weight = 1;
constexpr float arc_increment = 0.4F;
constexpr float overload_increment = 0.6F;
/// A weight falls by the factor e while each suspect is rated this many times. The second number of
/// suspects is added to the real ones, so that the last few conflicts can still build up weight.
constexpr float ratings_of_memory = 200;
constexpr float fewest_suspects = 20;
constexpr float largest_unit = 1000;
/// A task that can do no better takes an equally good place with this chance.
constexpr double chance_of_sideways_move = 0.1;
constexpr float relative_tolerance = 1e-3F;

constexpr int steps_per_suspect = 170;
constexpr int steps_per_move = 300;
constexpr int steps_per_place = 5;
constexpr int steps_per_tie = 8;

std::vector<Booking> bookings_of(const core::Instance& instance, const core::Solution& solution) {
    std::vector<Booking> bookings(instance.size());
    for (int task = 0; task < instance.size(); ++task) {
        if (!solution.runs(task)) continue;
        bookings[task] = {solution.start[task], solution.end(instance, task),
                          instance.tasks[task].modes[solution.mode[task]].demands};
    }
    return bookings;
}

/// Requires costs that are not negative, whose order is that of their bits. The compiler finds the
/// least of integers with vector instructions, but not of floats.
float least_of(const std::vector<float>& costs) {
    auto least = std::numeric_limits<std::int32_t>::max();
    for (const float cost : costs) least = std::min(least, std::bit_cast<std::int32_t>(cost));
    return std::bit_cast<float>(least);
}

/// The latest start from which the task ends by `end`.
Tick latest_start_for(const core::Task& task, Tick end, Tick work) {
    if (task.calendar == nullptr || work == 0) return end - work;
    return core::clamped(task.calendar->period(task.calendar->before(end) - work));
}

}  // namespace

Walk::Walk(const core::Instance& instance, const core::Graph& graph, core::Solution start,
           Tick horizon, core::Random& random)
    : instance_(instance),
      random_(random),
      solution_(std::move(start)),
      overloads_(instance, bookings_of(instance, solution_), horizon),
      arc_weights_(instance.arcs.size()),
      horizon_(horizon),
      is_suspect_(instance.size()),
      mean_duration_(core::mean_duration(instance)) {
    for (int task = 0; task < instance.size(); ++task) {
        times_.insert(times_.end(), {overloads_[task].start, overloads_[task].end});
        add_ties(task, graph);
        first_tie_.push_back(static_cast<int>(ties_.size()));
    }
    for (int task = 0; task < instance.size(); ++task) {
        if (has_conflict(task)) suspect(task);
    }
}

void Walk::add_ties(int task, const core::Graph& graph) {
    const auto add = [&](int id, int sign) {
        const core::Arc& arc = instance_.arcs[id];
        if (!solution_.runs(arc.from) || !solution_.runs(arc.to)) return;
        const int from = core::number_of_point(arc.from, arc.from_point);
        const int to = core::number_of_point(arc.to, arc.to_point);
        ties_.push_back({sign > 0 ? from : to, sign > 0 ? to : from, sign,
                         arc.calendar == nullptr ? arc.lag : arc.working_lag, id, arc.calendar});
    };
    for (const int id : graph.arcs_to(task)) add(id, -1);
    for (const int id : graph.arcs_from(task)) add(id, 1);
}

inline Tick Walk::limit_of(const Tie& tie) const {
    const Tick time = times_[tie.other];
    if (tie.calendar == nullptr) return time - tie.sign * tie.lag;
    return core::clamped(tie.sign > 0 ? tie.calendar->period(tie.calendar->before(time) - tie.lag)
                                      : tie.calendar->after(time, tie.lag));
}

bool Walk::has_conflict(int task) const {
    bool breaks_arc = false;
    for (const Tie& tie : ties_of(task)) breaks_arc |= is_broken(tie);
    return breaks_arc || overloads_.has_overload(task);
}

void Walk::suspect(int task) {
    if (std::exchange(is_suspect_[task], 1) == 0) suspects_.push_back(task);
}

bool Walk::confine_to(core::Windows windows) {
    windows_ = std::move(windows);
    for (Tick& end : windows_.latest_end) end = std::min(end, horizon_);
    for (int task = 0; task < instance_.size(); ++task) {
        if (!solution_.runs(task) || overloads_[task].end <= windows_.latest_end[task]) continue;
        const Tick start =
            latest_start_for(instance_.tasks[task], windows_.latest_end[task], work_of(task));
        if (start < windows_.earliest_start[task]) return false;
        move(task, start);
    }
    return true;
}

void Walk::move(int task, Tick start) {
    solution_.start[task] = start;
    const Tick end = instance_.tasks[task].end_of(start, work_of(task));
    times_[core::number_of_point(task, Point::start)] = start;
    times_[core::number_of_point(task, Point::end)] = end;
    overloads_.move(task, start, end);
    suspect(task);
    rivals_.clear();
    overloads_.find_rivals(task, rivals_);
    for (const int rival : rivals_) suspect(rival);
    for (const Tie& tie : ties_of(task)) {
        if (is_broken(tie)) suspect(tie.other / 2);
    }
    steps_ += steps_per_move;
}

void Walk::step() {
    std::swap(suspects_[random_.below(suspects_.size())], suspects_.back());
    const int task = suspects_.back();
    steps_ += steps_per_suspect;
    if (!has_conflict(task)) {
        suspects_.pop_back();
        is_suspect_[task] = 0;
        return;
    }
    let_weights_decay();
    price_places(task);
    const auto own =
        std::ranges::lower_bound(starts_, solution_.start[task] - origin_) - starts_.begin();
    const float present = std::exchange(costs_[own], std::numeric_limits<float>::max());
    // Of equally good places, the first after a random one is taken.
    const float least = least_of(costs_);
    const float cost_tolerance = unit_ * relative_tolerance + present * 1e-5F;
    if (least < present - cost_tolerance ||
        (least < present + cost_tolerance && random_.chance(chance_of_sideways_move))) {
        std::size_t place = random_.below(costs_.size());
        while (costs_[place] > least + cost_tolerance)
            place = place + 1 == costs_.size() ? 0 : place + 1;
        move(task, origin_ + starts_[place]);
        return;
    }
    overloads_.raise_weights(task, unit_ * overload_increment);
    for (const Tie& tie : ties_of(task)) {
        if (is_broken(tie)) arc_weights_[tie.arc] += unit_ * arc_increment;
    }
}

// Lists every place from `from` to `to` at which the task begins and ends with a working period.
void Walk::list_places(int task, Tick from, Tick to) {
    const model::WorkingTime* const calendar = instance_.tasks[task].calendar;
    const Tick work = work_of(task);
    origin_ = from;
    starts_.clear();
    const auto add_periods = [&](Time first, Time last) {
        const std::size_t count = starts_.size();
        starts_.resize(count + std::max<Time>(last - first, 0));
        std::iota(starts_.begin() + static_cast<std::ptrdiff_t>(count), starts_.end(),
                  static_cast<int>(first - from));
    };
    if (work == 0) {
        add_periods(from, to + 1);
        ends_ = starts_;
        return;
    }
    Time next = from;
    if (calendar != nullptr) {
        const std::vector<Break>& breaks = calendar->breaks();
        for (auto pause = std::ranges::upper_bound(breaks, next, {}, &Break::to);
             pause != breaks.end() && pause->from < to; ++pause)
            add_periods(std::exchange(next, pause->to), pause->from);
    }
    add_periods(next, to);
    // `starts_` now has the working periods, of which a place takes `work` in a row.
    ends_.assign(starts_.begin() + work - 1, starts_.end());
    for (int& end : ends_) ++end;
    starts_.resize(ends_.size());
}

void Walk::price_places(int task) {
    const Booking& own = overloads_[task];
    const double dice = random_.fraction();
    const auto reach = static_cast<Tick>(mean_duration_ * least_reach *
                                         (1 + (most_reach_factor - 1) * dice * dice * dice));
    const Tick from =
        std::min(std::max(own.start - reach, windows_.earliest_start[task]), own.start);
    const Tick to = std::min(own.end + reach, windows_.latest_end[task]);
    list_places(task, from, to);
    period_costs_.resize(to - from + 1);
    period_costs_.front() = 0;
    overloads_.price_periods(task, from, unit_, std::span(period_costs_).subspan(1));
    std::partial_sum(period_costs_.begin(), period_costs_.end(), period_costs_.begin());
    costs_.resize(starts_.size());
    for (std::size_t place = 0; place < costs_.size(); ++place)
        costs_[place] = period_costs_[ends_[place]] - period_costs_[starts_[place]];
    add_costs_of_arcs(task);
    steps_ += std::int64_t{steps_per_place} * (to - from);
}

void Walk::add_costs_of_arcs(int task) {
    for (const Tie& tie : ties_of(task)) {
        const std::vector<int>& times = tie.own % 2 == 1 ? ends_ : starts_;
        const int limit = limit_of(tie) - origin_;
        if (tie.sign * ((tie.sign > 0 ? times.back() : times.front()) - limit) <= 0) continue;
        const float weight =
            static_cast<float>(tie.sign) * (unit_ * first_arc_weight + arc_weights_[tie.arc]);
        float* const costs = costs_.data();
        const int* const time = times.data();
        for (std::size_t place = 0, count = costs_.size(); place < count; ++place) {
            const float cost = weight * static_cast<float>(time[place] - limit);
            costs[place] += cost > 0 ? cost : 0;
        }
        steps_ += std::ssize(costs_) / 2;
    }
    steps_ += steps_per_tie * std::ssize(ties_of(task));
}

void Walk::let_weights_decay() {
    unit_ += unit_ / (ratings_of_memory * (static_cast<float>(suspects_.size()) + fewest_suspects));
    if (unit_ < largest_unit) return;
    overloads_.scale_weights(1 / unit_);
    for (float& weight : arc_weights_) weight = weight > relative_tolerance ? weight / unit_ : 0;
    unit_ = 1;
}

}  // namespace tightspan::workers::breakout
