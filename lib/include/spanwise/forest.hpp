// Minimum spanning forests, with or without oracles.
//
//   const auto forest = spanwise::solve(spanwise::read_graph("andorra.osm.pbf"));
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "spanwise/basis.hpp"
#include "spanwise/graph.hpp"

namespace spanwise {

class Forest;
struct SnapshotData;

/// A prediction from memory. It plays the part of FILE in the dirty oracle `snapshot:FILE`.
class Snapshot {
 public:
  Snapshot() = default;
  /// Ids of the edges of the graph that is to be solved, in any order.
  Snapshot(std::vector<EdgeId> edges);
  /// Their edges are matched to today's by the names of their ends, or as match= says.
  Snapshot(const Forest& older);
  Snapshot(const Graph& older);

  /// Null if there is none.
  const SnapshotData* data() const { return data_.get(); }

 private:
  std::shared_ptr<const SnapshotData> data_;
};

/// Each field is the command-line flag of the same name.
struct SolveOptions {
  std::string algorithm{};  ///< Empty: "parallel", or "adaptive" with a dirty oracle.
  std::string dirty{};
  std::optional<std::uint32_t> k{};
  bool maximum = false;
  bool trust_rejections = false;
  unsigned threads = 0;  ///< 0 leaves the choice to OpenMP.
  std::string clean{};
  std::optional<double> clean_timeout{};
  std::optional<double> clean_cost{};
  std::string transcript{};  ///< A file to write, which must not exist.
  /// With it, `dirty` is empty, or "snapshot:" and settings such as outside=accept.
  Snapshot snapshot{};
  std::string journal{};
  unsigned clean_jobs = 1;
  std::optional<VertexId> trees{};
  std::optional<double> max_weight{};
};

struct RunResult;

/// Immutable and cheap to copy. It keeps its graph alive.
class Forest {
 public:
  /// Ascending. Ties break by id, after predicted edges, so the result is the same everywhere.
  std::span<const EdgeId> edges() const&;
  SharedSpan<EdgeId> edges() const&&;
  /// With the weights that were used, which `missing_weight = "last"` makes depend on `maximum`.
  Graph graph() const { return graph_; }
  /// One tree for each component of the graph, isolated vertices included, unless it was cut.
  VertexId components() const;
  /// For each vertex, the number of its tree. Trees count from 0, by their first vertices.
  std::vector<VertexId> component_labels() const;
  double total_weight() const;
  /// In decimal, and exact for integer weights.
  std::string total_weight_text() const;
  /// Nothing if no oracle was asked.
  std::optional<CallCounts> counts() const;
  /// What `spanwise solve --json` prints.
  std::string json() const;
  /// Writes the format that the suffix names. Throws Error if the file exists.
  void write(const std::string& path) const;
  void write(const std::string& path, const WriteOptions& options,
             const Observer& observer = {}) const;

 private:
  friend struct Internal;
  Forest(Graph graph, std::shared_ptr<const RunResult> result);
  Graph graph_;
  std::shared_ptr<const RunResult> result_;
};

Forest solve(const Graph& graph, const SolveOptions& options = {}, const Observer& observer = {});

/// With the caller's own clean oracle, whose elements are the graph's edge ids.
Forest solve(const Graph& graph, Oracle& clean, const SolveOptions& options = {},
             const Observer& observer = {});

}  // namespace spanwise
