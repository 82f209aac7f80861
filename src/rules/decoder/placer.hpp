// Finds the earliest place for one task among those that have been placed, under every rule.
//
// It tries a start, and each rule either accepts it or names a later start to try. The team is
// picked first, since it decides the work and the calendars. A task that may be split takes the
// first gaps that are long enough, and its last piece waits for a gap that holds the rest.
#pragma once

#include <optional>

#include "core/elasticity.hpp"
#include "rules/sequences/timelines.hpp"
#include "rules/sequences/turns.hpp"
#include "rules/skills/picker.hpp"
#include "rules/stores/levels.hpp"

namespace tightspan::rules {

class Placer {
public:
    struct Request {
        int task;
        const core::TaskMode& mode;
        core::Tick least_start;
        /// A task that can stretch does so to meet these two. Any other starts later to meet the
        /// first, and ignores the second.
        core::Tick least_end;
        core::Tick least_length;
    };

    /// The arguments must outlive this.
    Placer(const core::Instance& instance, const decoders::Network& network);

    /// Begins a decoding. `solution` says which tasks run, and must outlive it.
    void clear(const core::Solution& solution);
    /// Whether the task can be placed only once some other task has been.
    [[nodiscard]] bool must_wait(int task, const core::TaskMode& mode);
    /// Sets the team and the pieces of `place`, of which every task has one at least. Returns false
    /// if the task does not fit within the horizon. It ignores the stores if it cannot meet them.
    bool find(const Request& request, core::Execution& place);
    void take(int task, const core::TaskMode& mode, const core::Execution& place);

    /// See `Timelines::close_gaps`.
    bool close_gaps(std::span<core::Tick> release, core::Tick delay) const {
        return timelines_ && timelines_->close_gaps(release, delay);
    }
    std::int64_t take_steps() {
        return std::exchange(steps_, 0) + (picker_ ? picker_->take_steps() : 0) +
               (turns_ ? turns_->take_steps() : 0);
    }

private:
    // Each of these returns `start` if the task fits there, and otherwise a later start to try.
    core::Tick try_start(const Request& request, core::Tick start, core::Execution& place);
    core::Tick try_team(const Request& request, core::Tick start, core::Tick least_work,
                        core::Execution& place);
    core::Tick try_whole(const Request& request, core::Tick start, core::Tick work,
                         core::Execution& place);
    core::Tick try_pieces(const Request& request, core::Tick start, core::Tick work,
                          core::Execution& place);
    [[nodiscard]] core::Tick try_resources(core::Tick start, core::Tick end) const;

    [[nodiscard]] const core::ElasticMode* elastic_mode(int task, const core::TaskMode& mode) const;
    [[nodiscard]] bool may_split(int task) const;
    void list_uses(int task, const core::TaskMode& mode, const std::vector<core::Use>& team);

    const core::Instance& instance_;
    decoders::StepProfile profile_;
    std::optional<TeamPicker> picker_;
    std::optional<StoreLedger> ledger_;
    std::optional<Timelines> timelines_;
    std::optional<Turns> turns_;
    bool has_closures_;
    /// The calendars and the resources of the task that is being tried.
    std::vector<const model::WorkingTime*> calendars_;
    std::vector<core::Use> uses_;
    std::int64_t steps_ = 0;
};

}  // namespace tightspan::rules
