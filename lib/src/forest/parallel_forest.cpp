// The default kernel: Borůvka's algorithm. In each round every component picks its best edge, all
// picks join the forest, and the components that they connect are contracted. The order
// (weight, id) is strict, so the forest is unique and no schedule of threads can change it.
#include "forest/contraction.hpp"

namespace spanwise {

Array<EdgeId> parallel_forest(const ForestProblem& problem) {
  if (problem.edges.empty()) return {};
  const InputLinks input(problem, CostScale(problem));
  Flags chosen = filled<std::uint8_t>(problem.edges.size(), 0);
  contract_globally(problem, input, contract_locally(problem, input, chosen), chosen);
  return indices_of(chosen);
}

}  // namespace spanwise
