// An undirected, weighted multigraph: from a file or from the caller's arrays.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "spanwise/error.hpp"

namespace spanwise {

using VertexId = std::uint32_t;  ///< Dense, from 0.
using EdgeId = std::uint32_t;    ///< Dense, from 0, in order of first appearance.

struct Edge {
  VertexId source;
  VertexId target;
};

struct GraphData;

/// Immutable, cheap to copy, and safe to share between threads.
class Graph {
 public:
  /// Copies the arrays, so edge e is edges[e]. A self-loop keeps its id and is never chosen.
  /// Throws SettingError for unequal lengths, an endpoint out of range, NaN or infinity.
  Graph(VertexId vertex_count, std::span<const Edge> edges, std::span<const std::int64_t> weights);
  Graph(VertexId vertex_count, std::span<const Edge> edges, std::span<const double> weights);

  VertexId vertex_count() const;
  std::span<const Edge> edges() const;
  /// An integer weight past 2^53 is rounded here, and only here.
  double weight(EdgeId edge) const;
  /// The vertex's id in its file, or its number for a graph made from arrays.
  std::string name(VertexId vertex) const;

 private:
  friend struct Internal;
  explicit Graph(std::shared_ptr<const GraphData> data);
  std::shared_ptr<const GraphData> data_;
};

/// Each field is the command-line flag of the same name; empty means the flag's default.
struct ReadOptions {
  std::string format{};
  std::string weight{};
  std::string missing_weight{};
  std::string network{};
  std::string coordinates{};
  std::string source{};
  std::string target{};
  std::string header{};
  std::string separator{};
  std::string decimal{};
  std::string encoding{};
};

/// Reads a graph in any known format, compressed or not; "-" is standard input.
/// Throws InputError for a bad file and SettingError for bad options.
Graph read_graph(const std::string& path, const ReadOptions& options = {},
                 const Observer& observer = {});

}  // namespace spanwise
