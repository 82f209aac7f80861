#include "decoders/decoder.hpp"

#include <optional>

#include "decoders/portable_profile.hpp"
#include "decoders/serial_scheme.hpp"
#include "decoders/step_profile.hpp"
#include "decoders/vector_decoder.hpp"

namespace tightspan::decoders {
namespace {

/// Up to these mean durations, the vector and the portable profile are faster than a step function.
constexpr std::int64_t longest_mean_for_vectors = 150;
constexpr std::int64_t longest_mean_for_portable = 12;

template <class Profile, bool HasCalendars>
class ScalarDecoder final : public SerialScheme<Profile, HasCalendars> {
public:
    using SerialScheme<Profile, HasCalendars>::SerialScheme;

    __attribute__((flatten)) Tick decode(Candidate& candidate,
                                         std::span<const Tick> release) override {
        return this->template run<false>(candidate, release, nullptr);
    }

    Tick decode(Candidate& candidate, std::span<const Tick> release,
                ModeChooser& chooser) override {
        return this->template run<true>(candidate, release, &chooser);
    }
};

template <class Profile>
std::unique_ptr<Decoder> make_scalar_decoder(const Instance& instance, const Network& network,
                                             const Capacities& capacities, Breaks breaks) {
    if (breaks == Breaks::observed)
        return std::make_unique<ScalarDecoder<Profile, true>>(instance, network, capacities);
    return std::make_unique<ScalarDecoder<Profile, false>>(instance, network, capacities);
}

std::unique_ptr<Decoder> make_decoder_of_kind(const Instance& instance, const Network& network,
                                              const Capacities& capacities, ProfileKind kind,
                                              Breaks breaks) {
    if (kind == ProfileKind::vector)
        return make_vector_decoder(instance, network, capacities, breaks);
    if (kind == ProfileKind::portable)
        return make_scalar_decoder<PortableProfile>(instance, network, capacities, breaks);
    return make_scalar_decoder<StepProfile>(instance, network, capacities, breaks);
}

/// Decodes with a table until a schedule outgrows the largest one allowed, and with a step function
/// from then on.
class TableThenSteps final : public Decoder {
public:
    TableThenSteps(const Instance& instance, const Network& network, const Capacities& capacities,
                   ProfileKind kind, Breaks breaks)
        : instance_(instance),
          network_(network),
          capacities_(capacities),
          kind_(kind),
          breaks_(breaks),
          decoder_(make_decoder_of_kind(instance, network, capacities, kind, breaks)) {}

    Tick decode(Candidate& candidate, std::span<const Tick> release) override {
        return attempt(candidate, [&] { return decoder_->decode(candidate, release); });
    }

    Tick decode(Candidate& candidate, std::span<const Tick> release,
                ModeChooser& chooser) override {
        return attempt(candidate, [&] { return decoder_->decode(candidate, release, chooser); });
    }

    void mirror_about(Tick end) override {
        mirror_ = end;
        decoder_->mirror_about(end);
    }

    std::int64_t take_steps() override { return std::exchange(steps_, 0) + decoder_->take_steps(); }

private:
    template <class Decode>
    Tick attempt(const Candidate& candidate, Decode decode_once) {
        steps_ += extra_steps_per_task_ * std::ssize(candidate.order);
        const Tick makespan = decode_once();
        if (!decoder_->is_outgrown()) return makespan;
        decoder_ =
            make_decoder_of_kind(instance_, network_, capacities_, ProfileKind::steps, breaks_);
        if (mirror_) decoder_->mirror_about(*mirror_);
        extra_steps_per_task_ = steps_to_place(ProfileKind::steps) - steps_to_place(kind_);
        return decode_once();
    }

    const Instance& instance_;
    const Network& network_;
    Capacities capacities_;
    ProfileKind kind_;
    Breaks breaks_;
    std::unique_ptr<Decoder> decoder_;
    std::optional<Tick> mirror_;
    int extra_steps_per_task_ = 0;
    std::int64_t steps_ = 0;
};

}  // namespace

std::vector<ProfileKind> usable_profiles(const Instance& instance) {
    if (most_table_periods(instance) < std::min(instance.horizon, first_table_periods))
        return {ProfileKind::steps};
    const std::int64_t mean = instance.horizon / std::max(instance.size(), 1);
    std::vector kinds{ProfileKind::portable, ProfileKind::steps};
    if (mean > longest_mean_for_portable) std::swap(kinds[0], kinds[1]);
    if (vector_decoder_applies(instance)) {
        kinds.insert(kinds.begin() + (mean > longest_mean_for_vectors ? 1 : 0),
                     ProfileKind::vector);
    }
    return kinds;
}

std::unique_ptr<Decoder> make_decoder(const Instance& instance, const Network& network,
                                      const Capacities& capacities, ProfileKind kind,
                                      Breaks breaks) {
    if (kind != ProfileKind::steps && most_table_periods(instance) < instance.horizon)
        return std::make_unique<TableThenSteps>(instance, network, capacities, kind, breaks);
    return make_decoder_of_kind(instance, network, capacities, kind, breaks);
}

}  // namespace tightspan::decoders
