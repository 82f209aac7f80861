// The cuts of the time-indexed models. Each family has a file of its own.
#pragma once

#include <span>
#include <vector>

#include "mip/conflicts.hpp"

namespace tightspan::mip {

using GridSeparator = Cuts (*)(const Conflicts&, Values, search::Effort&);

Cuts lifted_precedence_cuts(const Conflicts& conflicts, Values values, search::Effort& effort);
Cuts plain_precedence_cuts(const Conflicts& conflicts, Values values, search::Effort& effort);
Cuts lifted_cover_cuts(const Conflicts& conflicts, Values values, search::Effort& effort);
Cuts plain_cover_cuts(const Conflicts& conflicts, Values values, search::Effort& effort);
Cuts clique_cuts(const Conflicts& conflicts, Values values, search::Effort& effort);
Cuts odd_hole_cuts(const Conflicts& conflicts, Values values, search::Effort& effort);
Cuts subset_cuts(const Conflicts& conflicts, Values values, search::Effort& effort);
Cuts strengthened_chvatal_gomory_cuts(const Conflicts& conflicts, Values values,
                                      search::Effort& effort);
Cuts plain_chvatal_gomory_cuts(const Conflicts& conflicts, Values values, search::Effort& effort);

}  // namespace tightspan::mip
