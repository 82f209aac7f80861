// Turns activity lists into rated schedules, and improves them by forward-backward justification
// (Valls, Ballestín and Quintanilla, 2005).
//
// Justification takes the tasks of a schedule by decreasing end and schedules each as late as
// possible, then takes them by increasing start and schedules each as early as possible. Both
// passes are runs of the serial scheme, and in the plain RCPSP neither lengthens the schedule.
//
// There are two departures from the paper. If the instance is symmetric in time, the final forward
// pass is left to the next decoding. If it is not, as with lags or deadlines, justification can do
// harm, and is undone when it does. The deadlines and maximum lags that a schedule misses count
// in `Fitness::violation`.
//
// The backward pass sees calendars and capacity steps mirrored about the current makespan, so that
// it shifts each task to dates on which the task could really run.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/time_sorter.hpp"
#include "decoders/decoder.hpp"
#include "decoders/margin.hpp"

namespace tightspan::decoders {

class Scheduler {
public:
    Scheduler(const Instance& instance, const core::Graph& graph, ProfileKind kind);
    /// A scheduler for an excerpt of a larger schedule (see `margin.hpp`). The makespans that it
    /// reports are distances from the margin `before` to the margin `after`.
    Scheduler(const Instance& instance, const Margin& before, const Margin& after);

    /// A candidate with these modes, listed by increasing `priority` as far as the arcs allow.
    Candidate list_by(std::vector<int> modes, std::span<const Tick> priority);

    /// Decodes the list forwards and rates the schedule. A `chooser` may change modes on the way.
    void decode(Candidate& candidate, ModeChooser* chooser = nullptr);

    /// Like `decode`, but no task starts before its entry in `not_before`.
    void decode_from(Candidate& candidate, std::span<const Tick> not_before);

    /// Decodes the list, shifts every task as late as possible, and reorders the list by the new
    /// starts. The new list decodes to a schedule that is at least as good as `candidate.fitness`.
    void justify(Candidate& candidate, ModeChooser* chooser = nullptr);

    /// With lags, the list of a good schedule may decode to a much longer one. This justifies
    /// `schedule`, whose modes the candidate has, without that risk: in each pass, a task moves
    /// only as far as its lags allow if the later tasks stay put. The candidate gets the final
    /// schedule, and its list is of no further use. Requires at least one task, and no rule with a
    /// decoder of its own.
    void justify_anchored(Candidate& candidate, const core::Solution& schedule);

    /// See `Decoder::stop_with`.
    void stop_with(const core::Effort& run) { forward_decoder_->stop_with(run); }

    [[nodiscard]] const Network& network(Direction direction) const {
        return direction == Direction::forward ? forward_ : backward_;
    }
    /// The work done since the last call, in steps of about a nanosecond.
    std::int64_t take_steps() { return std::exchange(steps_, 0); }

private:
    Scheduler(const Instance& instance, const core::Graph& graph, ProfileKind kind,
              const Margin& before, const Margin& after, bool is_whole);

    Tick run(Direction direction, Candidate& candidate, std::span<const Tick> release,
             ModeChooser* chooser);
    void decode(Candidate& candidate, std::span<const Tick> release, ModeChooser* chooser);
    [[nodiscard]] std::int64_t violation_of_lags(const Candidate& candidate) const;
    void rate(Candidate& candidate, Tick makespan, std::int64_t violation) const;
    Tick run_anchored(Direction direction, Candidate& candidate);
    void mirror_deadlines(const Candidate& candidate);
    void reverse_list(Candidate& candidate, Direction next, Tick makespan);

    const Instance& instance_;
    /// The rules that the instance uses.
    std::vector<const core::Rule*> rules_;
    Network forward_;
    Network backward_;
    std::unique_ptr<Decoder> forward_decoder_;
    std::unique_ptr<Decoder> backward_decoder_;
    /// For an excerpt, these measure the distance to the margin at which each direction ends.
    std::optional<MarginFitter> forward_fitter_;
    std::optional<MarginFitter> backward_fitter_;
    /// True if a backward schedule, mirrored in time, is a valid schedule. Justification then need
    /// not end with a forward decoding.
    bool is_reversible_;
    /// True if the backward pass heeds the calendars and the capacity steps.
    bool mirrors_dates_ = false;
    bool has_modes_;
    std::vector<Tick> release_;
    std::vector<Tick> chosen_release_;

    std::vector<Tick> backward_release_;
    Candidate unjustified_;
    /// A schedule that ends by this time cannot be late for any deadline, due date or project.
    Tick first_date_;
    int steps_per_task_ = 0;
    std::int64_t steps_ = 0;
    // Scratch space for sorting.
    std::vector<Tick> keys_;
    core::TimeSorter sorter_;
};

}  // namespace tightspan::decoders
