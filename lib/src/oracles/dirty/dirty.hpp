// The dirty oracles. All are one mechanism: an edge is checked for cycles with the other checked
// edges, or it is always accepted, or always rejected. Each kind only says which edges are checked.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "forest/forest.hpp"
#include "io/read.hpp"
#include "matroid/two_oracle_run.hpp"
#include "support/text/spec.hpp"

namespace spanwise {

/// An older state of the network, in memory.
struct SnapshotData {
  std::shared_ptr<const GraphData> graph;    ///< Null if `edges` are ids of today's graph.
  std::optional<std::vector<EdgeId>> edges;  ///< Nothing means all of its edges.
};

struct DirtyContext {
  const GraphData& graph;
  Observer observer{};
  Objective objective = Objective::minimum;
  const SnapshotData* snapshot = nullptr;  ///< What `snapshot` without a file stands for.
};

/// A SPEC that has been understood, and not yet applied to a graph.
struct DirtyOracle {
  /// A flag for each edge that is checked.
  std::function<Flags(const DirtyContext&)> checked_edges;
  /// Then every rejection is a real cycle.
  bool accepts_unchecked = true;
  bool needs_coordinates = false;
  std::vector<std::string> files{};
  bool takes_seed = false;
  bool needs_held_snapshot = false;
};

struct DirtyKind {
  std::string_view name;
  std::string_view usage;
  std::string_view summary;
  DirtyOracle (*make)(const Spec&);
};

std::span<const DirtyKind> dirty_kinds();
/// Throws SettingError for a bad SPEC. Reads no file.
DirtyOracle parse_dirty(std::string_view spec, bool has_held_snapshot = false);

DirtyOracle make_snapshot_oracle(const Spec& spec);
DirtyOracle make_cluster_oracle(const Spec& spec);
DirtyOracle make_sparse_oracle(const Spec& spec);
DirtyOracle make_drift_oracle(const Spec& spec);

/// The kernel passes over self-loops, so this leaves it only the kept edges, under their own ids.
Array<Edge> with_others_as_loops(std::span<const Edge> edges, const Flags& kept);

/// The edges whose ends `file` joins too. Vertices match by the attribute `match`, or else by name.
Flags edges_also_in(const std::string& file, const std::string& match, const DirtyContext& context);

/// B_d. The greedy algorithm's n questions are answered in one batch, by the parallel kernel.
Prediction predict(const DirtyOracle& oracle, Flags checked, const DirtyContext& context);

/// A graph whose graphic matroid is the dirty matroid, for asking it one question at a time.
GraphData dirty_graph(const DirtyOracle& oracle, const DirtyContext& context);

}  // namespace spanwise
