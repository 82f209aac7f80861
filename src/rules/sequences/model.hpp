// Sequences in the engine. A machine's neighbours are settled by literals (`neighbours.hpp`), and a
// common order by a literal for each pair of jobs. Where there are too many pairs, a sweep does
// either job (`sweep.hpp`). Literals for the order of two tasks, which keep them their least gap
// apart, and a row for the setups that must fit within the makespan are redundant and make proofs
// shorter.
#pragma once

#include "cp/context.hpp"

namespace tightspan::rules {

void add_sequences(const cp::Context& context);

}  // namespace tightspan::rules
