// The cuts of the flexible model. Each family has a file of its own.
#pragma once

#include "mip/grid.hpp"
#include "mip/rooted_paths.hpp"

namespace tightspan::mip {

inline constexpr CutFamily non_empty_family{"non-empty", "one of a set of activities must run"};
inline constexpr CutFamily max_one_family{
    "max-one", "whichever of some rival activities runs, it ends before a successor starts"};

/// They hold if the tasks that are mandatory in `given` run. That may be a narrower instance than
/// the grid's, with the same groups.
Separator non_empty_separator(const Grid& grid, const Instance& given);
/// They hold if nothing runs unselected. The arguments must outlive the results.
Separator max_one_separator(const Grid& grid, const RootedPaths& paths);

}  // namespace tightspan::mip
