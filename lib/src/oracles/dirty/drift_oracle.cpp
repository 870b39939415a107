// A snapshot that is made up: the forest of the graph after `generate drift` with the same rate and
// seed. It shows how the calls grow with a prediction's age, where no real snapshot is at hand.
#include "graph/generate/generators.hpp"
#include "oracles/dirty/dirty.hpp"

namespace spanwise {

DirtyOracle make_drift_oracle(const Spec& spec) {
  spec.allow({"rate", "seed", "outside"});
  DirtyOracle oracle{
      [rate = spec.share("rate", 0.01), seed = spec.count("seed", 1)](const DirtyContext& context) {
        const GraphData& graph = context.graph;
        Weights weights = graph.weights;
        const Flags present = drift_weights(weights, rate, seed);
        const auto edges = with_others_as_loops(graph.edges, present);
        Flags checked = filled<std::uint8_t>(edges.size(), 0);
        const auto forest =
            parallel_forest({graph.vertex_count, edges, weights.keys, context.objective});
        parallel_for(forest.size(), [&](std::size_t at) { checked[forest[at]] = 1; });
        return checked;
      },
      spec.choice("outside", {"reject", "accept"}) == "accept"};
  oracle.takes_seed = true;
  return oracle;
}

}  // namespace spanwise
