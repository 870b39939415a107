#include "forest/cutting.hpp"

#include <algorithm>

namespace spanwise {

void Cutting::check(std::optional<Objective> objective) const {
  if (trees == 0U) throw SettingError("--trees must be 1 or more");
  if (max_weight && std::isnan(*max_weight)) throw SettingError("--max-weight must be a number");
  if (cuts() && objective != Objective::minimum)
    throw SettingError(
        "--trees and --max-weight cut a minimum forest, so they go with no other kind");
}

bool Cutting::allows(Weight weight) const {
  return !max_weight || (weight.real ? weight.value() <= *max_weight
                                     : static_cast<long double>(weight.key) <= *max_weight);
}

void cut_forest(const GraphData& graph, const Cutting& cutting, Array<EdgeId>& forest) {
  std::erase_if(forest, [&](EdgeId edge) { return !cutting.allows(graph.weights[edge]); });
  const std::size_t most =
      graph.vertex_count - std::min(graph.vertex_count, cutting.trees.value_or(0));
  if (forest.size() <= most) return;
  const auto problem = ForestProblem::of(graph, Objective::minimum);
  Array<EdgeId> ranked = forest;
  std::nth_element(ranked.data(), &ranked[most], ranked.data() + ranked.size(),
                   [&](EdgeId a, EdgeId b) { return problem.precedes(a, b); });
  std::erase_if(forest, [&](EdgeId edge) { return !problem.precedes(edge, ranked[most]); });
}

}  // namespace spanwise
