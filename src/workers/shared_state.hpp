// The state that the workers of one run share: the problem, the incumbent and the bounds, and their
// other findings. Workers communicate in no other way. Each part has its own lock, and is safe to
// use from any thread. A new part must keep its data in a `core::Shared`, or runs on several
// threads are no longer repeatable.
#pragma once

#include <deque>

#include "bounds/relaxation.hpp"
#include "core/board.hpp"
#include "core/parameters.hpp"
#include "presolve/presolve.hpp"
#include "workers/findings.hpp"
#include "workers/sharing_model.hpp"

namespace tightspan::workers {

using core::Cost;
using core::Instance;
using core::Score;
using core::Solution;
using core::Tick;

class SharedState {
public:
    /// The problem and its presolved form must outlive this.
    SharedState(const Problem& original, const presolve::Presolved& reduced,
                const core::Effort& whole_run, const core::Parameters& tuning = {},
                core::ProgressQueue::Listener listener = {});

    const Problem& problem;
    const presolve::Presolved& presolved;
    const Instance& instance;
    const core::Parameters parameters;
    /// For questions about the run as a whole. A worker counts its steps on its turn's effort.
    const core::Effort run;
    /// The number of threads in the run. It is set before the workers are chosen.
    int threads = 1;

    /// In a repeatable run, these hold back the posts to all the parts below.
    core::Drafts drafts;
    core::Board board;
    Weightings weightings{drafts};
    ProjectEnds project_ends;
    NarrowedWindows windows{drafts};
    RelaxedSchedules relaxed_schedules{drafts};
    LpFindings lp{drafts};
    /// One for each level of the objective.
    std::deque<ClauseChannel> channels;

    /// Adds a weighting to `weightings`, and raises the bound on the makespan that follows from it.
    void post(core::Weighting weighting, bool binds = false);
    /// The bound on the first level of the objective that follows from a weighting, if one does.
    [[nodiscard]] std::optional<Cost> bound_from(const core::Weighting& weighting) const;
    /// States that the project ends no sooner than this in any schedule.
    void raise_project_end(int project, Tick end);
    /// The relaxation on which the LP bounds work. The first caller builds it.
    std::shared_ptr<const bounds::Relaxation> relaxation(core::Effort& effort);

private:
    std::mutex relaxation_mutex_;
    core::Shared<std::shared_ptr<const bounds::Relaxation>> relaxation_{drafts};
};

}  // namespace tightspan::workers
