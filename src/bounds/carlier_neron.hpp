// The polynomial interval LP of Carlier and Néron (2003), with the cuts (5.5) to (5.13) and the
// dual cuts of Tesch (2015, Algorithms 3 and 4). In each cut the overrun counts in time, as the
// proof of his Lemma 5.1 has it. Every family is separated.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "bounds/cut_family.hpp"
#include "bounds/refuter.hpp"
#include "bounds/relaxation.hpp"

namespace tightspan::bounds {

std::span<const CutFamily> carlier_neron_cuts();

/// `cuts` are names from that table. In a trial without cuts it still takes the energetic ones, if
/// they are among them.
std::unique_ptr<Refuter> make_carlier_neron(std::shared_ptr<const Relaxation> relaxation,
                                            std::span<const std::string> cuts);

}  // namespace tightspan::bounds
