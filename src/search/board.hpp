// All that workers know of each other: the best schedule, the best bound and the stop signal.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "presolve/presolve.hpp"
#include "presolve/weighting.hpp"
#include "search/effort.hpp"
#include "tightspan/check.hpp"
#include "tightspan/solve.hpp"

namespace tightspan::search {

using presolve::Instance;
using presolve::Score;
using presolve::Solution;
using presolve::Tick;
using presolve::Weighting;

struct Incumbent {
    Solution solution;
    Score score;
};

/// The state of the run at one moment.
struct Standing {
    /// Null until a schedule is found.
    std::shared_ptr<const Incumbent> best;
    /// No schedule has a lower objective, and no schedule of optimal objective a lower makespan.
    Score bound;
    bool infeasible = false;

    /// Nothing is left to find or to prove.
    [[nodiscard]] bool is_settled() const { return infeasible || (best && bound == best->score); }
    /// Once this holds, only the tie-break is left to improve.
    [[nodiscard]] bool objective_is_optimal() const {
        return best && bound.objective >= best->score.objective;
    }
};

/// Safe to use from any thread.
class Board {
public:
    using Listener = std::function<void(const Progress&)>;

    Board(const Problem& problem, const presolve::Presolved& presolved, StopSignal& stop,
          Listener listener = {});

    [[nodiscard]] const Instance& instance() const { return instance_; }
    [[nodiscard]] const std::vector<int>& first_modes() const { return first_modes_; }
    [[nodiscard]] Standing standing() const;
    [[nodiscard]] const StopSignal& stop() const { return stop_; }

    /// Makes the solution the incumbent if it is better, less any tasks that nothing selects.
    /// Throws `InternalError` unless the checker passes it.
    void offer(Solution solution);

    /// States that no schedule has an objective below `bound`. Past the largest possible
    /// objective, that means there is no schedule.
    void raise_bound(Tick bound);
    /// States that no schedule of optimal objective has a makespan below `bound`.
    void raise_makespan_bound(Tick bound);
    /// States that the project ends no sooner than this in any schedule.
    void raise_project_end(int project, Tick end);
    [[nodiscard]] std::vector<Tick> least_project_ends() const;

    /// Makes a weighting known, and raises the bound that follows from it. If it binds, engines
    /// take it on as a derived resource.
    void post(Weighting weighting, bool binds = false);
    /// All that have been posted, in order.
    [[nodiscard]] std::vector<std::shared_ptr<const Weighting>> weightings() const;
    /// Those that bind, after the first `seen`, which it advances.
    [[nodiscard]] std::vector<std::shared_ptr<const Weighting>> derived_resources(int& seen) const;
    /// Records the optimum of the LP that the caller asked for, in ticks.
    void post_value(double value);
    void post_report(CuttingReport report);

    /// From now on, throws `InternalError` at a bound that excludes this solution. Workers may
    /// check their own deductions against it. To be called before they start.
    void verify_against(Solution optimum);
    [[nodiscard]] const std::optional<Incumbent>& known_optimum() const { return known_optimum_; }

    /// Tells the listener where things stand, unless it has been told recently.
    void heartbeat();

    /// What is known now, in the user's terms.
    [[nodiscard]] Result result() const;

private:
    void settle();
    void announce();

    const Problem& problem_;
    const Instance& instance_;
    const std::vector<int>& first_modes_;
    StopSignal& stop_;
    Listener listener_;
    std::optional<Incumbent> known_optimum_;

    mutable std::mutex mutex_;
    Standing standing_;
    std::vector<Tick> least_project_ends_;
    Schedule schedule_;
    Verdict verdict_;
    std::vector<std::shared_ptr<const Weighting>> weightings_;
    std::vector<std::shared_ptr<const Weighting>> derived_resources_;
    std::optional<double> value_;
    std::optional<CuttingReport> cutting_;
    double announced_at_ = 0;
};

}  // namespace tightspan::search
