#include "decoders/vector_decoder.hpp"

#include "decoders/vectors/operations.hpp"

#ifdef TIGHTSPAN_VECTOR_TARGET

#include "decoders/serial_scheme.hpp"
#include "decoders/vectors/vector_profile.hpp"

namespace tightspan::decoders {
namespace {

template <class Cell, bool HasCalendars>
class VectorDecoder final : public SerialScheme<VectorProfile<Cell>, HasCalendars> {
public:
    using SerialScheme<VectorProfile<Cell>, HasCalendars>::SerialScheme;

    // `flatten` inlines the generic loop into this function, so that it is compiled with the vector
    // instructions too.
    TIGHTSPAN_VECTOR_TARGET __attribute__((flatten)) Tick decode(
        Candidate& candidate, std::span<const Tick> release) override {
        return this->template run<false>(candidate, release, nullptr);
    }

    TIGHTSPAN_VECTOR_TARGET __attribute__((flatten)) Tick decode(Candidate& candidate,
                                                                 std::span<const Tick> release,
                                                                 ModeChooser& chooser) override {
        return this->template run<true>(candidate, release, &chooser);
    }
};

template <class Cell>
std::unique_ptr<Decoder> make_with_cells(const Instance& instance, const Network& network,
                                         const Capacities& capacities, Breaks breaks) {
    if (breaks == Breaks::observed)
        return std::make_unique<VectorDecoder<Cell, true>>(instance, network, capacities);
    return std::make_unique<VectorDecoder<Cell, false>>(instance, network, capacities);
}

template <class Cell>
bool capacities_fit(const Instance& instance) {
    return std::ranges::all_of(instance.renewables, [](const core::Renewable& resource) {
        return resource.peak() <= std::numeric_limits<Cell>::max();
    });
}

}  // namespace

bool vector_decoder_applies(const Instance& instance) {
    return vectors::are_supported() && capacities_fit<std::uint16_t>(instance);
}

std::unique_ptr<Decoder> make_vector_decoder(const Instance& instance, const Network& network,
                                             const Capacities& capacities, Breaks breaks) {
    return capacities_fit<std::uint8_t>(instance)
               ? make_with_cells<std::uint8_t>(instance, network, capacities, breaks)
               : make_with_cells<std::uint16_t>(instance, network, capacities, breaks);
}

}  // namespace tightspan::decoders

#else

namespace tightspan::decoders {

bool vector_decoder_applies(const Instance& /*instance*/) {
    return false;
}

std::unique_ptr<Decoder> make_vector_decoder(const Instance& /*instance*/,
                                             const Network& /*network*/,
                                             const Capacities& /*capacities*/, Breaks /*breaks*/) {
    return nullptr;
}

}  // namespace tightspan::decoders

#endif
