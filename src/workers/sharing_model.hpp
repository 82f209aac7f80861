// A model of the whole instance for the clause-learning engine that keeps up with the other
// workers. It exchanges learnt clauses with the other models of this kind, and adds the derived
// resources that the weighting search finds.
#pragma once

#include <mutex>
#include <optional>

#include "core/trial.hpp"
#include "cp/model.hpp"

namespace tightspan::workers {

class SharedState;

/// The clause exchange of the models that minimise one level of the objective.
class ClauseChannel {
private:
    friend class SharingModel;

    /// Returns the first limit that any model proposed. Models must be built with the same limit to
    /// have the same variables, and so to understand each other's clauses.
    core::Score agree_on_limit(const core::Score& proposal);

    std::mutex mutex_;
    std::optional<core::Score> limit_;
    cp::Exchange exchange_;
};

/// The model contains only the schedules that beat the incumbent at the model's level of the
/// objective, and are as good as the incumbent at all earlier levels. The earlier levels must
/// already be proven optimal.
class SharingModel : public cp::Model {
public:
    /// The model's level is the first that is not yet proven optimal in `standing`.
    SharingModel(SharedState& shared, const core::Standing& standing, core::Effort& effort);

    [[nodiscard]] int level() const { return level_; }

    /// Sends this model's best new clauses, and returns those of the other models. A clause holds
    /// only for the schedules that beat the incumbent at the time when it was sent. So before it
    /// adopts the clauses, the caller must read the board and restrict the search to better
    /// schedules.
    [[nodiscard]] std::vector<cp::LearntClause> trade_clauses();
    /// Only sends, so that the others need not wait for this model's next turn.
    void send_clauses();
    /// Adds the binding weightings that the model does not have yet, and returns whether there were
    /// any. If so, the guiding schedule must be set again. Machines get energetic reasoning on all
    /// intervals, and the other weightings on those that `unless_machine` selects.
    bool add_derived_resources(cp::Intervals unless_machine);
    /// Brings the model up to date with what the other workers have found: derived resources,
    /// bounds on the projects' ends, time windows, and the incumbent, which becomes the guide and
    /// must be beaten.
    void follow(const core::Standing& standing);

private:
    SharedState& shared_;
    int level_;
    cp::Exchange::Member member_;
    std::size_t resources_seen_ = 0;
    std::shared_ptr<const core::Incumbent> followed_;
    std::shared_ptr<const core::Trial> windows_;
};

}  // namespace tightspan::workers
