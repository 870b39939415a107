// Checks a forest by the cycle property, with std::sort and a plain union-find.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "forest/forest.hpp"

namespace spanwise {

/// What is wrong with `forest`, naming an edge, or nothing if it spans `graph` and is best for
/// the objective. With no objective, any spanning forest passes. Ties may break any way.
std::optional<std::string> find_forest_fault(const GraphData& graph, std::span<const EdgeId> forest,
                                             std::optional<Objective> objective);

}  // namespace spanwise
