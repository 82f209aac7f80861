// The interval LP of Brucker and Knust (2000) by column generation, with the cuts of Baptiste and
// Demassey (2004, sections 5 to 7) and Tesch (2015, (5.26) to (5.33)). The papers add their cuts
// beforehand; here they are separated, so whole families can be taken. Jobs may have modes.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "bounds/cut_family.hpp"
#include "bounds/refuter.hpp"
#include "bounds/relaxation.hpp"

namespace tightspan::bounds {

std::span<const CutFamily> brucker_knust_cuts();

/// `cuts` are names from that table.
std::unique_ptr<Refuter> make_brucker_knust(std::shared_ptr<const Relaxation> relaxation,
                                            std::span<const std::string> cuts);

}  // namespace tightspan::bounds
