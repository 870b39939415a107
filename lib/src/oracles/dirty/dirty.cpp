#include "oracles/dirty/dirty.hpp"

#include "support/text/text.hpp"

namespace spanwise {
namespace {

DirtyOracle make_empty_oracle(const Spec& spec) {
  spec.allow({});
  return {[](const DirtyContext& context) {
    return filled<std::uint8_t>(context.graph.edges.size(), 0);
  }};
}

DirtyOracle make_graph_oracle(const Spec& spec) {
  spec.allow({});
  return {[](const DirtyContext& context) {
    return filled<std::uint8_t>(context.graph.edges.size(), 1);
  }};
}

constexpr DirtyKind kDirtyKinds[] = {
    {"graph", "graph", "checks every edge: the file itself predicts, as suits --clean",
     make_graph_oracle},
    {"snapshot", "snapshot:FILE[,outside=reject|accept][,match=ATTR]",
     "checks the edges of an older graph or a saved forest", make_snapshot_oracle},
    {"cluster", "cluster[:size=4096][,method=grow|metis|geo] or cluster:file=F",
     "checks the edges inside each cluster", make_cluster_oracle},
    {"sparse",
     "sparse[:keep=0.9,seed=S], sparse:class=tertiary or sparse:file=F, each "
     "[,outside=accept|reject]",
     "checks a random share, the larger roads, or a file's edges", make_sparse_oracle},
    {"drift", "drift[:rate=0.01,seed=S]", "a made-up snapshot: the forest after `generate drift`",
     make_drift_oracle},
    {"none", "none", "accepts every edge: the baseline", make_empty_oracle},
};

}  // namespace

std::span<const DirtyKind> dirty_kinds() { return kDirtyKinds; }

DirtyOracle parse_dirty(std::string_view spec, bool has_held_snapshot) {
  const Spec parsed(spec);
  if (parsed.name().find_first_of("./=") != std::string::npos) {
    throw SettingError(fmt::format(
        "{} is no dirty oracle; write KIND:SETTINGS, as in snapshot:FILE or cluster:size=512",
        in_quotes(spec)));
  }
  DirtyOracle oracle = row_named(kDirtyKinds, parsed.name(), "dirty oracle").make(parsed);
  if (oracle.needs_held_snapshot == has_held_snapshot) return oracle;
  parsed.reject(has_held_snapshot
                    ? "a snapshot in memory goes with `snapshot` or `snapshot:outside=accept`"
                    : "name the older graph or the saved forest, as in snapshot:FILE");
}

Array<Edge> with_others_as_loops(std::span<const Edge> edges, const Flags& kept) {
  Array<Edge> result(edges.size());
  parallel_for(edges.size(), [edges, keep = kept.data(), out = result.data()](std::size_t edge) {
    out[edge] = {edges[edge].source, keep[edge] != 0 ? edges[edge].target : edges[edge].source};
  });
  return result;
}

Prediction predict(const DirtyOracle& oracle, Flags checked, const DirtyContext& context) {
  const GraphData& graph = context.graph;
  Flags guesses = std::move(checked);
  const auto forest =
      parallel_forest({graph.vertex_count, with_others_as_loops(graph.edges, guesses),
                       graph.weights.keys, context.objective});
  const bool checks_everything = std::find(guesses.begin(), guesses.end(), 0) == guesses.end();
  Flags unchecked_rejections(oracle.accepts_unchecked || checks_everything ? 0 : guesses.size());
  parallel_for(unchecked_rejections.size(),
               [&](std::size_t edge) { unchecked_rejections[edge] = guesses[edge] == 0 ? 1 : 0; });
  const Guess unchecked = oracle.accepts_unchecked ? kAcceptedUnchecked : kRejected;
  parallel_for(guesses.size(), [guess = guesses.data(), unchecked](std::size_t edge) {
    guess[edge] = guess[edge] != 0 ? kRejected : unchecked;
  });
  parallel_for(forest.size(), [&](std::size_t at) { guesses[forest[at]] = kPredicted; });
  return {std::move(guesses), graph.edges.size(), std::move(unchecked_rejections),
          checks_everything};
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
