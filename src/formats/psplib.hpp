// PSPLIB's layout (Kolisch and Sprecher 1997), single-mode and multi-mode, and its MMLIB dialect.
#pragma once

#include <string>

#include "formats/source.hpp"
#include "tightspan/problem.hpp"

namespace tightspan::formats {

/// The header's release date is left out: a lone project starts at time 0.
Problem read_psplib(const Source& source);

/// Numbers the activities from 1 and renames the resources. Throws `InputError` for what the layout
/// cannot express.
std::string write_psplib(const Problem& problem);

}  // namespace tightspan::formats
