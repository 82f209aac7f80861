// The serial schedule generation scheme (Kelley, 1963), which decodes an activity list into a
// schedule: each task in turn starts as early as its predecessors and the free capacity allow.
//
// Beyond the textbook scheme, it handles release dates, minimum lags, calendars and capacities that
// vary over time, and can choose modes as it goes (`mode_chooser.hpp`). It tries to meet maximum
// lags (`unscheduler.hpp`), and ignores deadlines; `Scheduler` counts what is violated. On very
// long lists it does not look for gaps far back in time (`batches.hpp`). The loop is in
// `serial_scheme.hpp`; this file chooses the data structure for the free capacity, called the
// profile.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/effort.hpp"
#include "decoders/candidate.hpp"
#include "decoders/mode_chooser.hpp"
#include "decoders/network.hpp"

namespace tightspan::decoders {

/// How the free capacity is stored. Every kind gives the same schedules.
enum class ProfileKind : std::uint8_t {
    /// A byte or two for each period, compared 64 bytes at a time with AVX2 or NEON.
    vector,
    /// A number for each period, on any processor.
    portable,
    /// A step function, whose cost depends on neither horizon nor capacity.
    steps,
};

/// The kinds that this processor can run on the instance, the fastest first.
std::vector<ProfileKind> usable_profiles(const Instance& instance);

/// Whether a decoder heeds the calendars of the tasks and the arcs. If it does not, it takes each
/// duration and lag at its least value.
enum class Breaks : std::uint8_t { ignored, observed };

using Capacities = std::vector<core::Renewable>;

/// What it takes to place a task, in steps of about a nanosecond.
constexpr int steps_to_place(ProfileKind kind) {
    return kind == ProfileKind::vector ? 50 : 250;
}

class Decoder {
public:
    Decoder() = default;
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    virtual ~Decoder() = default;

    /// Sets the candidate's times from its order and modes, with no task before its `release`.
    /// Returns the makespan, or `end_of_time` if some task does not fit within the horizon.
    virtual Tick decode(Candidate& candidate, std::span<const Tick> release) = 0;
    /// Like `decode` above, but each task that `chooser` reconsiders takes the affordable mode that
    /// minimises its end plus the mode's price.
    virtual Tick decode(Candidate& candidate, std::span<const Tick> release,
                        ModeChooser& chooser) = 0;

    /// For a backward pass: from now on, time `t` has the calendars and capacities of time `end -
    /// t`.
    virtual void mirror_about(Tick /*end*/) {}
    /// Whether a schedule has been too long for the profile, so that the last result is void. A
    /// decoder from `make_decoder` deals with that by itself.
    [[nodiscard]] virtual bool is_outgrown() const { return false; }

    /// A decoder that can take long gives up once this effort's run is over, as if a task did not
    /// fit.
    virtual void stop_with(const core::Effort& /*run*/) {}
    /// The work since the last call, beyond that of the plain serial scheme.
    virtual std::int64_t take_steps() { return 0; }
};

/// `instance` and `network` must outlive the decoder. `capacities` replace those of the instance.
std::unique_ptr<Decoder> make_decoder(const Instance& instance, const Network& network,
                                      const Capacities& capacities, ProfileKind kind,
                                      Breaks breaks);

}  // namespace tightspan::decoders
