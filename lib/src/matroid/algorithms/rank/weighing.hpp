// Finds the links that are down in a forest, as one finds false coins with a scale.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "matroid/algorithm.hpp"

namespace spanwise {

/// The loops among `group`, ascending, if the group is independent but for them. Otherwise the
/// result may be wrong, so the caller must check it. Nothing if the answers do not add up, or if
/// the budget's slack falls to `reserve`. The working set must be empty, and is left so.
std::optional<std::vector<Position>> weigh_for_loops(std::span<const Position> group,
                                                     WorkingSet& set, CleanSession& session,
                                                     const Budget& budget, std::uint64_t reserve);

}  // namespace spanwise
