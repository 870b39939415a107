// Turns the arrays that callers pass into the library's own.
#pragma once

#include "graph/graph_data.hpp"

namespace spanwise {

/// Integers stay exact. Throws SettingError for NaN, infinity, and integers from 2^63 on.
Weights weights_of(Column values);

}  // namespace spanwise
