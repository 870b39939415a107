// Finds where segments cross or touch.
#pragma once

#include <vector>

#include "geometry/cuts.hpp"

namespace spanwise {

/// Segments that pass through one place are all cut at the very same point. Cuts may repeat.
std::vector<Cut> cuts_at_crossings(const Lines& lines, bool in_degrees);

}  // namespace spanwise
