// What an answer costs, and how near the best it is proven to be.
#pragma once

#include "problems/site_run.hpp"

namespace spanwise {

/// Sets `total_weight`, `objective`, `lower_bound`, `gap` and `optimal`.
void record_objective(SiteResult& result);

}  // namespace spanwise
