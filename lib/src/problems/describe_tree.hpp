// What a planner reads off a tree.
#pragma once

#include "problems/site_run.hpp"

namespace spanwise {

/// The class that the bill gives to drops.
constexpr std::string_view kClassOfDrops = "drops";

/// Adds the bill and the farthest site to the record, and gives the tree's edges the attributes
/// `length` and `demand`.
void describe_tree(SiteResult& result);

}  // namespace spanwise
