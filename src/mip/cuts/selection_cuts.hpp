// The cuts of the flexible model. Each family has a file of its own.
#pragma once

#include <array>

#include "mip/grid.hpp"
#include "mip/rooted_paths.hpp"

namespace tightspan::mip {

/// Makes a separator whose cuts hold if the tasks that are mandatory in `given` run, and nothing
/// runs unselected. That may be a narrower instance than the grid's, with the same groups. The
/// arguments must outlive the result.
using SelectionSeparator = Separator(const Grid& grid, const Instance& given,
                                     const RootedPaths& paths);

SelectionSeparator non_empty_separator;
SelectionSeparator max_one_separator;

inline constexpr auto selection_cuts = std::to_array<CutEntry<SelectionSeparator*>>({
    {{"non-empty", "one of a set of activities must run"}, non_empty_separator},
    {{"max-one", "whichever of some rival activities runs, it ends before a successor starts"},
     max_one_separator},
});

}  // namespace tightspan::mip
