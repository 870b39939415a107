// The default kernel: Borůvka's algorithm. In each round every component picks its best edge, all
// picks join the forest, and the components that they connect are contracted. The order
// (weight, id) is strict, so the forest is unique and no schedule of threads can change it.
#include "forest/contraction.hpp"
#include "forest/local/stretch.hpp"

namespace spanwise {
namespace {

// False if the graph has too little locality for the first stage.
bool contract_in_two_stages(const ForestProblem& problem, CostScale scale, Bits& chosen) {
  const InputLinks input(problem, scale);
  auto remainder = contract_locally(problem, input, chosen, kStretchCapacity);
  if (!remainder) return false;
  contract_globally(problem, input, std::move(remainder), chosen);
  return true;
}

void contract(const ForestProblem& problem, CostScale scale, Bits& chosen) {
  if (problem.edges.size() > kFewLinks && contract_in_two_stages(problem, scale, chosen)) return;
  if (const Array<Edge> edges = renumbered_by_appearance(problem); !edges.empty()) {
    if (contract_in_two_stages({problem.vertex_count, edges, problem.weights, problem.objective},
                               scale, chosen))
      return;
  }
  contract_globally(problem, InputLinks(problem, scale), std::nullopt, chosen);
}

}  // namespace

Array<EdgeId> parallel_forest(const ForestProblem& problem) {
  if (problem.edges.empty()) return {};
  Bits chosen(problem.edges.size());
  contract(problem, CostScale(problem), chosen);
  return indices_of(chosen);
}

}  // namespace spanwise
