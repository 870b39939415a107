// What a planner reads off a tree.
#pragma once

#include "problems/site_run.hpp"

namespace spanwise {

/// Adds the lengths to build to the record, and the site that is farthest from its root.
void describe_tree(SiteResult& result);

}  // namespace spanwise
