#include "oracles/dirty.hpp"

#include "support/text.hpp"

namespace spanwise {
namespace {

DirtyOracle make_empty_oracle(const Spec& spec) {
  spec.allow({});
  return {[](const DirtyContext& context) {
    return filled<std::uint8_t>(context.graph.edges.size(), 0);
  }};
}

constexpr DirtyKind kDirtyKinds[] = {
    {"snapshot", "snapshot:FILE[,outside=reject|accept][,match=ATTR]",
     "checks the edges of an older graph or a saved forest", make_snapshot_oracle},
    {"cluster", "cluster[:size=4096][,method=grow|metis|geo] or cluster:file=F",
     "checks the edges inside each cluster", make_cluster_oracle},
    {"sparse",
     "sparse[:keep=0.9,seed=S], sparse:class=tertiary or sparse:file=F, each "
     "[,outside=accept|reject]",
     "checks a random share, the larger roads, or a file's edges", make_sparse_oracle},
    {"none", "none", "accepts every edge: the baseline", make_empty_oracle},
};

}  // namespace

std::span<const DirtyKind> dirty_kinds() { return kDirtyKinds; }

DirtyOracle parse_dirty(std::string_view spec) {
  const Spec parsed(spec);
  return row_named(kDirtyKinds, parsed.name(), "dirty oracle").make(parsed);
}

Prediction predict(const DirtyOracle& oracle, const DirtyContext& context, Objective objective) {
  const GraphData& graph = context.graph;
  Flags guesses = oracle.checked_edges(context);
  const std::uint8_t unchecked = oracle.accepts_unchecked ? kAcceptedUnchecked : kRejected;
  // The kernel passes over self-loops, so making the unchecked edges loops keeps all ids in place.
  Array<Edge> checked(graph.edges.size());
  parallel_for(checked.size(), [&](std::size_t edge) {
    const auto [source, target] = graph.edges[edge];
    checked[edge] = {source, guesses[edge] != 0 ? target : source};
    guesses[edge] = guesses[edge] != 0 ? std::uint8_t{kRejected} : unchecked;
  });
  const auto forest = parallel_forest({graph.vertex_count, checked, graph.weights.keys, objective});
  parallel_for(forest.size(), [&](std::size_t at) { guesses[forest[at]] = kPredicted; });
  return {std::move(guesses), graph.edges.size()};
}

// A rejected edge becomes a loop, and an accepted one leads to a vertex of its own.
GraphData dirty_graph(const DirtyOracle& oracle, const DirtyContext& context) {
  const Flags checked = oracle.checked_edges(context);
  GraphData dirty;
  dirty.vertex_count = context.graph.vertex_count;
  dirty.edges = context.graph.edges;
  for (std::size_t edge = 0; edge < checked.size(); ++edge) {
    if (checked[edge] != 0) continue;
    dirty.edges[edge].target =
        oracle.accepts_unchecked ? dirty.vertex_count++ : dirty.edges[edge].source;
  }
  return dirty;
}

}  // namespace spanwise
