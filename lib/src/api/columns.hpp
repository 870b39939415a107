// Turns the arrays that callers pass into the library's own.
#pragma once

#include "graph/graph_data.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise {

/// Writes a block of vertices or offsets from `out` on. Throws SettingError, which calls it `what`,
/// for a number that can be neither.
void copy_indices(Column column, Block block, std::string_view what, std::uint32_t* out);

/// Integers stay exact. Throws SettingError for NaN, infinity, and integers from 2^63 on.
Weights weights_of(Column values);

}  // namespace spanwise
