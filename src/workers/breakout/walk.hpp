// The moves of breakout search (`breakout_search.hpp`), on a schedule that may overload resources
// and break links. Only the tasks' time windows and calendars always hold.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/graph.hpp"
#include "core/random.hpp"
#include "core/windows.hpp"
#include "workers/breakout/overloads.hpp"

namespace tightspan::workers::breakout {

class Walk {
public:
    /// Starts at a schedule that ends by `horizon`, and is valid except for its deadlines and arcs.
    /// Its modes never change. `instance` and `random` must
    /// outlive this.
    Walk(const core::Instance& instance, const core::Graph& graph, core::Solution start,
         Tick horizon, core::Random& random);

    /// Moves the tasks into these windows, and keeps them there. It ends them by the horizon.
    /// False if some task has no room in its window.
    bool confine_to(core::Windows windows);
    /// Lets one task that may have a conflict move, or raises the weights of its conflicts.
    /// Requires `has_conflicts()`.
    void step();

    /// If false, `solution()` is valid.
    [[nodiscard]] bool has_conflicts() const { return !suspects_.empty(); }

    [[nodiscard]] const core::Solution& solution() const { return solution_; }
    std::int64_t take_steps() { return std::exchange(steps_, 0); }

private:
    /// An arc as one of its tasks sees it. Its points are numbered by `core::number_of_point`.
    struct Tie {
        int own;
        int other;
        /// 1 if the arc leaves the task, and -1 if it enters it.
        int sign;
        /// In working periods, if there is a calendar.
        Tick lag;
        int arc;
        const model::WorkingTime* calendar;
    };

    void add_ties(int task, const core::Graph& graph);
    [[nodiscard]] Tick work_of(int task) const {
        return instance_.tasks[task].modes[solution_.mode[task]].duration;
    }
    [[nodiscard]] std::span<const Tie> ties_of(int task) const {
        return {ties_.data() + first_tie_[task], ties_.data() + first_tie_[task + 1]};
    }
    /// The time that the tie's own point must reach, or not pass.
    [[nodiscard]] Tick limit_of(const Tie& tie) const;
    [[nodiscard]] bool is_broken(const Tie& tie) const {
        return tie.sign * (times_[tie.own] - limit_of(tie)) > 0;
    }
    [[nodiscard]] bool has_conflict(int task) const;

    void suspect(int task);
    void move(int task, Tick start);
    void list_places(int task, Tick from, Tick to);
    void price_places(int task);
    void add_costs_of_arcs(int task);
    void let_weights_decay();

    const core::Instance& instance_;
    core::Random& random_;
    core::Solution solution_;
    Overloads overloads_;
    /// The time of each point.
    std::vector<Tick> times_;
    std::vector<Tie> ties_;
    std::vector<int> first_tie_{0};
    std::vector<float> arc_weights_;
    Tick horizon_;
    core::Windows windows_;

    /// Every task that has a conflict is a suspect.
    std::vector<int> suspects_;
    std::vector<char> is_suspect_;
    double mean_duration_;
    /// All costs are counted in this unit. It grows with each rating, which makes the weights decay
    /// without a pass over them.
    float unit_ = 1;
    std::int64_t steps_ = 0;

    // The places that the task being rated could take. Times count from `origin_`.
    Tick origin_ = 0;
    std::vector<int> starts_;
    std::vector<int> ends_;
    std::vector<float> costs_;
    // Scratch space.
    std::vector<float> period_costs_;
    std::vector<int> rivals_;
};

}  // namespace tightspan::workers::breakout
