// The general decoder: the serial scheme for skills, elastic tasks, stores and sequences, in any
// combination.
//
// It takes the tasks in the order of the list, but one that cannot be placed yet is put off: it
// lacks what another task will add to a store, or it is not its turn on a machine. If all that
// remain are put off, the first is placed regardless, and the rules measure the violation.
// `placer.hpp` places one task, and `repairs.hpp` prepares a further pass where one is needed.
#pragma once

#include "decoders/decoder.hpp"

namespace tightspan::rules {

std::unique_ptr<decoders::Decoder> make_general_decoder(const core::Instance& instance,
                                                        const decoders::Network& network);

}  // namespace tightspan::rules
