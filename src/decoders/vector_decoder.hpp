// The decoder of `ProfileKind::vector`. It stores the free capacity in one or two bytes for each
// period, and tests up to 64 periods at once with AVX2 or NEON. Only its own functions use those
// instructions, so the program still starts on any processor.
#pragma once

#include "decoders/decoder.hpp"

namespace tightspan::decoders {

/// Whether the processor has the instructions, and every capacity fits into two bytes.
bool vector_decoder_applies(const Instance& instance);

/// Requires that the vector decoder applies.
std::unique_ptr<Decoder> make_vector_decoder(const Instance& instance, const Network& network,
                                             const Capacities& capacities, Breaks breaks);

}  // namespace tightspan::decoders
