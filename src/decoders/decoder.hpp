// The serial schedule generation scheme (Kelley, 1963), which decodes an activity list into a
// schedule: each task in turn starts as early as its predecessors and the free capacity allow.
//
// Beyond the textbook scheme, it handles release dates, minimum lags and capacities that vary over
// time, and can choose modes as it goes (`mode_chooser.hpp`). It ignores deadlines and maximum
// lags, which `Scheduler` deals with. On very long lists it does not look for gaps far back in time
// (`batches.hpp`). The loop is in `serial_scheme.hpp`; this file chooses the data structure for the
// free capacity, called the profile.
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
    /// A byte or two for each period, compared 32 bytes at a time with AVX2.
    vector,
    /// A number for each period, on any processor.
    portable,
    /// A step function, whose cost depends on neither horizon nor capacity.
    steps,
};

/// The kinds that this processor can run on the instance, the fastest first.
std::vector<ProfileKind> usable_profiles(const Instance& instance);

using Capacities = std::vector<core::Renewable>;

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

    /// Whether `decode` makes its own attempts to meet the maximum lags.
    [[nodiscard]] virtual bool repairs_lags() const { return false; }
    /// A decoder that can take long gives up once this effort's run is over, as if a task did not
    /// fit.
    virtual void stop_with(const core::Effort& /*run*/) {}
    /// The work since the last call, beyond that of the plain serial scheme.
    virtual std::int64_t take_steps() { return 0; }
};

/// `network` must outlive the decoder. `capacities` replace those of the instance.
std::unique_ptr<Decoder> make_decoder(const Instance& instance, const Network& network,
                                      const Capacities& capacities, ProfileKind kind);

}  // namespace tightspan::decoders
