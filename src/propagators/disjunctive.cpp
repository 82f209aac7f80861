#include "propagators/disjunctive.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace tightspan::cp {
namespace {

constexpr int steps_per_sorted_task = 8;
constexpr int steps_per_machine_pair = 3;
constexpr int steps_per_explained_task = 10;

class Disjunctive final : public Propagator {
public:
    Disjunctive(std::vector<MachineTask> tasks, std::vector<Lit> orders)
        : size_(static_cast<int>(tasks.size())) {
        for (Direction& direction : directions_) {
            direction.by_start.resize(size_);
            std::iota(direction.by_start.begin(), direction.by_start.end(), 0);
        }
        for (int task = 0; task < size_; ++task) {
            const auto& [start, end, duration, present] = tasks[task];
            directions_[1].tasks.push_back({-end, -start, duration, present});
            for (int other = 0; other < size_; ++other)
                directions_[0].preceded_by.push_back(orders[other * size_ + task]);
        }
        directions_[0].tasks = std::move(tasks);
        directions_[1].preceded_by = std::move(orders);
        for (std::vector<Value>* each :
             {&starts_, &limits_, &completions_, &with_one_more_, &so_far_})
            each->resize(size_ + lanes);
    }

    [[nodiscard]] std::vector<Subscription> subscriptions() const override {
        std::vector<Subscription> all;
        for (const MachineTask& task : directions_[0].tasks) {
            all.insert(all.end(), {{task.start.var, 0}, {negated(task.end.var), 0}});
            if (task.present != always) all.push_back({task.present.var, 0});
        }
        for (const Lit order : directions_[0].preceded_by) {
            if (order.var != always.var && order.var != never.var) all.push_back({order.var, 0});
        }
        return all;
    }

    bool propagate(Trail& trail, std::span<const int> /*changed*/) override {
        for (side_ = 0; side_ < 2; ++side_) {
            if (!propagate_direction(trail)) return false;
        }
        return true;
    }

    void explain(const Trail& trail, Lit lit, int hint, EventId when,
                 std::vector<Lit>& out) override {
        const Deduction& deduction = deductions_[hint];
        const std::vector<MachineTask>& tasks = directions_[deduction.side].tasks;
        for (const int member : members_of(deduction)) {
            if (tasks[member].present != always) out.push_back(tasks[member].present);
        }
        if (deduction.rule == Rule::overload) {
            explain_overload(deduction, out);
        } else {
            const MachineTask& pushed = tasks[deduction.task];
            if (pushed.present != always) out.push_back(pushed.present);
            const Value start = lit.bound + pushed.start.offset;
            deduction.rule == Rule::edge ? explain_edge(deduction, start, out)
                                         : explain_precedences(trail, deduction, start, when, out);
        }
        charge(steps_per_explained_task * std::ssize(members_of(deduction)));
    }

    void backtrack(EventId size) override {
        while (!deductions_.empty() && deductions_.back().seen >= size) deductions_.pop_back();
        members_.resize(deductions_.empty() ? 0 : deductions_.back().last);
    }

    void forget_history() override {
        deductions_.clear();
        members_.clear();
    }

private:
    /// The loops over latest ends run to a multiple of this, so that they compile to vector code.
    static constexpr int lanes = 4;
    static constexpr int no_task = -1;
    /// Earlier than any time in either direction, and far enough from overflow.
    static constexpr Value long_ago = -2'100'000'000;

    /// The tasks as they appear in one direction of time. Backwards, all times are negated.
    struct Direction {
        std::vector<MachineTask> tasks;
        /// At `task * size + other`, the literal that puts `other` before `task`.
        std::vector<Lit> preceded_by;
        /// Still nearly sorted from the last call.
        std::vector<int> by_start;
    };

    /// A task that is not known to be absent, with its earliest start and its latest end.
    struct Window {
        int task;
        Value start;
        Value end;
        Value duration;
        bool is_present;
    };

    enum class Rule : std::uint8_t { overload, edge, precedences };

    /// Its members are `members_[first, last)`, in the order of their earliest starts.
    struct Deduction {
        Rule rule;
        int side;
        /// The task that is pushed or made absent, or `no_task`.
        int task;
        /// The members from `first_crowded` on, and the task, start at `from` or later, and need
        /// more time than there is until the latest end of any member.
        Value from = 0;
        int first_crowded = 0;
        /// The task is pushed to the completion of the members from this one on.
        int first_pushing = 0;
        int first = 0;
        int last = 0;
        /// The size of the trail at the time.
        EventId seen = 0;
    };

    /// An earliest completion, and the position in the group from which the machine is busy.
    struct Completion {
        Value time = long_ago;
        int busy_from = 0;

        void add(const Window& window, int position) {
            if (window.start >= time) *this = {window.start, position};
            time += window.duration;
        }
    };

    [[nodiscard]] int group_size() const { return static_cast<int>(group_.size()); }
    [[nodiscard]] std::span<const int> members_of(const Deduction& deduction) const {
        return std::span(members_).subspan(deduction.first, deduction.last - deduction.first);
    }

    void sort_by_start(const Trail& trail) {
        Direction& direction = directions_[side_];
        for (int next = 0; next < size_; ++next) {
            const int task = direction.by_start[next];
            const Value start = trail.lower(direction.tasks[task].start);
            int place = next;
            for (; place > 0 && starts_[place - 1] > start; --place) {
                starts_[place] = starts_[place - 1];
                direction.by_start[place] = direction.by_start[place - 1];
            }
            starts_[place] = start;
            direction.by_start[place] = task;
        }
        charge(steps_per_sorted_task * size_);
    }

    /// Splits the tasks into groups, wherever all earlier ones can complete before the next starts.
    bool propagate_direction(Trail& trail) {
        sort_by_start(trail);
        const Direction& direction = directions_[side_];
        group_.clear();
        Value completion = long_ago;
        for (int place = 0; place < size_; ++place) {
            const int id = direction.by_start[place];
            const MachineTask& task = direction.tasks[id];
            if (trail.is_false(task.present)) continue;
            if (starts_[place] >= completion) {
                if (!propagate_group(trail, completion)) return false;
                group_.clear();
                completion = starts_[place];
            }
            completion += task.duration;
            group_.push_back({id, starts_[place], trail.upper(task.end), task.duration,
                              trail.is_true(task.present)});
        }
        return propagate_group(trail, completion);
    }

    bool propagate_group(Trail& trail, Value completion) {
        if (group_size() < 2) return true;
        return find_edges(trail, completion) && follow_precedences(trail);
    }

    /// For each of the first `count` limits, computes the completion of the present tasks that must
    /// end by it, and the latest completion with one more task about which that would be news.
    void complete_by_limits(int count) {
        const Value* __restrict const limits = limits_.data();
        Value* __restrict const completions = completions_.data();
        Value* __restrict const so_far = so_far_.data();
        Value* __restrict const with_one_more = with_one_more_.data();
        const int padded = (count + lanes - 1) / lanes * lanes;
        for (int k = 0; k < padded; ++k) completions[k] = so_far[k] = with_one_more[k] = long_ago;
        for (const auto [task, start, end, duration, is_present] : group_) {
            if (!is_present) continue;
            for (int k = 0; k < padded; ++k) {
                const Value old = completions[k];
                const Value next = std::max(old, start) + duration;
                completions[k] = end <= limits[k] ? next : old;
            }
        }
        for (const auto [task, start, end, duration, is_present] : group_) {
            const int present = is_present ? 1 : 0;
            for (int k = 0; k < padded; ++k) {
                const Value own = so_far[k];
                const Value more = with_one_more[k];
                const Value next = std::max(own, start) + duration;
                const int is_due = end <= limits[k] ? 1 : 0;
                const int is_early = start < completions[k] ? 1 : 0;
                const Value if_member = std::max(more + duration, next);
                const Value if_extra =
                    ((is_due ^ present) & is_early) != 0 ? std::max(more, next) : more;
                so_far[k] = (is_due & present) != 0 ? next : own;
                with_one_more[k] = (is_due & present) != 0 ? if_member : if_extra;
            }
        }
        charge(std::int64_t{steps_per_machine_pair} * group_size() * padded);
    }

    bool find_edges(Trail& trail, Value completion) {
        // The whole group can complete by any later limit.
        int count = 0;
        for (const Window& window : group_) {
            limits_[count] = window.end;
            count += window.end < completion ? 1 : 0;
        }
        if (count == 0) return true;
        complete_by_limits(count);
        for (int k = 0; k < count; ++k) {
            if (with_one_more_[k] > limits_[k] && !apply_limit(trail, limits_[k])) return false;
        }
        return true;
    }

    /// Draws the conclusions from the present tasks that must end by `limit`.
    bool apply_limit(Trail& trail, Value limit) {
        const auto is_member = [&](int k) {
            return group_[k].is_present && group_[k].end <= limit;
        };
        Completion all;
        Value work_left = 0;
        for (int k = 0; k < group_size(); ++k) {
            if (!is_member(k)) continue;
            all.add(group_[k], k);
            work_left += group_[k].duration;
            if (all.time <= limit) continue;
            return deduce(trail, never,
                          {Rule::overload, side_, no_task, group_[all.busy_from].start},
                          all.busy_from, all.busy_from,
                          [&](int other) { return other <= k && is_member(other); });
        }
        charge(steps_per_sorted_task * group_size());
        Completion earlier;
        for (int k = 0; k < group_size() && group_[k].start < all.time; ++k) {
            const Window& window = group_[k];
            if (is_member(k)) {
                earlier.add(window, k);
                work_left -= window.duration;
                continue;
            }
            Completion with = earlier;
            with.add(window, k);
            if (with.time + work_left <= limit || window.is_present == (window.end <= limit))
                continue;
            const MachineTask& task = directions_[side_].tasks[window.task];
            const Deduction deduction{window.is_present ? Rule::edge : Rule::overload, side_,
                                      window.task, group_[with.busy_from].start};
            if (!deduce(trail, window.is_present ? task.start.at_least(all.time) : ~task.present,
                        deduction, with.busy_from,
                        window.is_present ? all.busy_from : with.busy_from, is_member))
                return false;
        }
        return true;
    }

    bool follow_precedences(Trail& trail) {
        const Direction& direction = directions_[side_];
        for (const Window& window : group_) {
            if (!window.is_present) continue;
            const Lit* const orders = &direction.preceded_by[window.task * size_];
            const Value end = window.start + window.duration;
            const auto precedes = [&](int k) {
                const Window& other = group_[k];
                return (int{other.is_present} & int{other.task != window.task} &
                        (int{other.end - other.duration < end} |
                         int{trail.is_true(orders[other.task])})) != 0;
            };
            Value time = long_ago;
            int count = 0;
            for (; count < group_size() && group_[count].start < end; ++count) {
                const Value next = std::max(time, group_[count].start) + group_[count].duration;
                time = precedes(count) ? next : time;
            }
            charge(steps_per_machine_pair * count);
            if (time <= window.start) continue;
            Completion before;
            for (int k = 0; k < count; ++k) {
                if (precedes(k)) before.add(group_[k], k);
            }
            if (!deduce(trail, direction.tasks[window.task].start.at_least(before.time),
                        {Rule::precedences, side_, window.task}, before.busy_from, before.busy_from,
                        [&](int k) { return k < count && precedes(k); }))
                return false;
        }
        return true;
    }

    /// Records the members from the two positions in the group on, and implies `lit`.
    template <typename IsMember>
    bool deduce(Trail& trail, Lit lit, Deduction deduction, int crowded_from, int pushing_from,
                IsMember is_member) {
        if (trail.is_true(lit)) return true;
        deduction.first = static_cast<int>(members_.size());
        for (int k = std::min(crowded_from, pushing_from); k < group_size(); ++k) {
            if (k == crowded_from) deduction.first_crowded = static_cast<int>(members_.size());
            if (k == pushing_from) deduction.first_pushing = static_cast<int>(members_.size());
            if (is_member(k)) members_.push_back(group_[k].task);
        }
        deduction.last = static_cast<int>(members_.size());
        deduction.seen = trail.size();
        deductions_.push_back(deduction);
        charge(steps_per_sorted_task * group_size());
        return trail.imply(lit, because(static_cast<int>(deductions_.size()) - 1));
    }

    [[nodiscard]] Value work_from(const Deduction& deduction, int first) const {
        Value work = 0;
        for (int k = first; k < deduction.last; ++k)
            work += directions_[deduction.side].tasks[members_[k]].duration;
        return work;
    }

    void explain_overload(const Deduction& deduction, std::vector<Lit>& out) const {
        const std::vector<MachineTask>& tasks = directions_[deduction.side].tasks;
        const Value too_early = deduction.from + work_from(deduction, deduction.first) - 1 +
                                (deduction.task == no_task ? 0 : tasks[deduction.task].duration);
        const auto confine = [&](int task) {
            out.push_back(tasks[task].start.at_least(deduction.from));
            out.push_back(tasks[task].end.at_most(too_early));
        };
        std::ranges::for_each(members_of(deduction), confine);
        if (deduction.task != no_task) confine(deduction.task);
    }

    // One of the crowded tasks ends after `too_early`. No member does, so it is the pushed task,
    // which therefore follows all members.
    void explain_edge(const Deduction& deduction, Value start, std::vector<Lit>& out) const {
        const std::vector<MachineTask>& tasks = directions_[deduction.side].tasks;
        const Value too_early = deduction.from + work_from(deduction, deduction.first_crowded) +
                                tasks[deduction.task].duration - 1;
        const Value pushing_from = start - work_from(deduction, deduction.first_pushing);
        out.push_back(tasks[deduction.task].start.at_least(deduction.from));
        for (int k = deduction.first; k < deduction.last; ++k) {
            const MachineTask& member = tasks[members_[k]];
            out.push_back(member.start.at_least(
                std::max(k >= deduction.first_crowded ? deduction.from : long_ago,
                         k >= deduction.first_pushing ? pushing_from : long_ago)));
            out.push_back(member.end.at_most(too_early));
        }
    }

    void explain_precedences(const Trail& trail, const Deduction& deduction, Value start,
                             EventId when, std::vector<Lit>& out) const {
        const Direction& direction = directions_[deduction.side];
        const Value from = start - work_from(deduction, deduction.first);
        // The latest start of any member that has no order literal to show.
        Value latest = long_ago;
        for (const int id : members_of(deduction)) {
            const MachineTask& member = direction.tasks[id];
            const Lit order = direction.preceded_by[deduction.task * size_ + id];
            out.push_back(member.start.at_least(from));
            if (trail.lower_before(order.var, when) >= order.bound) {
                out.push_back(order);
                continue;
            }
            const Value end = member.end.offset - trail.lower_before(negated(member.end.var), when);
            out.push_back(member.end.at_most(end));
            latest = std::max(latest, end - member.duration);
        }
        const MachineTask& pushed = direction.tasks[deduction.task];
        if (latest != long_ago) out.push_back(pushed.start.at_least(latest + 1 - pushed.duration));
    }

    int size_;
    std::array<Direction, 2> directions_;
    std::vector<Deduction> deductions_;
    std::vector<int> members_;

    // The state of one call, kept so that propagation does not allocate.
    int side_ = 0;
    std::vector<Window> group_;
    std::vector<Value> starts_;
    std::vector<Value> limits_;
    std::vector<Value> completions_;
    std::vector<Value> with_one_more_;
    std::vector<Value> so_far_;
};

}  // namespace

std::unique_ptr<Propagator> make_disjunctive(std::vector<MachineTask> tasks,
                                             std::vector<Lit> orders) {
    return std::make_unique<Disjunctive>(std::move(tasks), std::move(orders));
}

}  // namespace tightspan::cp
