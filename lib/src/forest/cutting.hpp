// --trees and --max-weight: what single linkage makes of a minimum spanning forest.
#pragma once

#include <optional>
#include <string>

#include "forest/forest.hpp"

namespace spanwise {

struct Cutting {
  /// Throws SettingError for values, or an objective, that make no sense. Nothing is no objective.
  void check(std::optional<Objective> objective) const;
  bool cuts() const { return trees || max_weight; }
  bool allows(Weight weight) const;

  std::optional<VertexId> trees;
  std::optional<double> max_weight;
};

/// Takes the last edges of the order out of `forest`, until both limits hold.
void cut_forest(const GraphData& graph, const Cutting& cutting, Array<EdgeId>& forest);

}  // namespace spanwise
