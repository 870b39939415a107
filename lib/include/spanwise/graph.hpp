// An undirected, weighted multigraph: from a file or from the caller's arrays.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "spanwise/column.hpp"
#include "spanwise/error.hpp"
#include "spanwise/shared_span.hpp"

namespace spanwise {

using VertexId = std::uint32_t;  ///< Dense, from 0.
using EdgeId = std::uint32_t;    ///< Dense, from 0, in order of first appearance.

struct Edge {
  VertexId source;
  VertexId target;
};

/// Where a vertex lies: degrees for a map, or else the file's own units. NaN where it does not say.
struct Location {
  double longitude;
  double latitude;
};

struct ColumnOptions {
  std::optional<VertexId> vertex_count{};  ///< Nothing: as many as the ends, or the rows, need.
  unsigned threads = 0;                    ///< 0 leaves the choice to OpenMP.
};

struct WriteOptions {
  bool overwrite = false;  ///< The file that the graph was read from is never replaced.
  unsigned threads = 0;
};

class GraphHolder;

/// Immutable, cheap to copy, and safe to share between threads.
class Graph {
 public:
  /// Copies the arrays, so edge e is edges[e]. A self-loop keeps its id and is never chosen.
  /// Throws SettingError for unequal lengths, an endpoint out of range, NaN or infinity.
  Graph(VertexId vertex_count, std::span<const Edge> edges, std::span<const std::int64_t> weights,
        unsigned threads = 0);
  Graph(VertexId vertex_count, std::span<const Edge> edges, std::span<const double> weights,
        unsigned threads = 0);

  /// The same, with edge e from sources[e] to targets[e]. Without weights, every edge weighs 1.
  static Graph from_columns(Column sources, Column targets, Column weights = {},
                            const ColumnOptions& options = {});
  /// The same from compressed sparse rows: edge e is entry e, and those of vertex v start at
  /// starts[v]. A symmetric matrix gives each edge twice, and the forest has the first.
  static Graph from_csr(Column starts, Column targets, Column weights = {},
                        const ColumnOptions& options = {});

  /// The complete graph on these points, in degrees or else on a plane. Its edges() are only those
  /// of a minimum spanning tree. Throws SettingError for a coordinate that cannot be.
  static Graph from_points(std::span<const Location> points, bool in_degrees, unsigned threads = 0);

  VertexId vertex_count() const;
  std::span<const Edge> edges() const&;
  SharedSpan<Edge> edges() const&&;

  /// An integer weight past 2^53 is rounded here and in weights(), and nowhere else.
  double weight(EdgeId edge) const;
  std::vector<double> weights() const;
  bool has_integer_weights() const;
  /// Throws SettingError unless the weights are integers.
  SharedSpan<std::int64_t> integer_weights() const;

  /// The vertex's id in its file, or its number for a graph made from arrays.
  std::string name(VertexId vertex) const;
  std::vector<std::string> names() const;

  /// One for each vertex, or none. A .co file beside a .gr file is read when first needed.
  std::vector<Location> coordinates() const;
  /// The system of the coordinates, such as "EPSG:4326", or its WKT. Empty if it is not known.
  std::string crs() const;
  /// The edge's source, bends and target. Empty if an end has no coordinates.
  std::vector<Location> course(EdgeId edge) const;

  std::vector<std::string> edge_attribute_names() const;
  std::vector<std::string> vertex_attribute_names() const;
  /// A text for each edge or vertex, empty where it has none. Throws SettingError for a bad name.
  std::vector<std::string> edge_attribute(const std::string& attribute) const;
  std::vector<std::string> vertex_attribute(const std::string& attribute) const;

  /// What `spanwise convert` writes.
  void write(const std::string& path, const WriteOptions& options = {},
             const Observer& observer = {}) const;

 private:
  friend struct Internal;
  explicit Graph(std::shared_ptr<const GraphHolder> holder);
  std::shared_ptr<const GraphHolder> holder_;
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
  unsigned threads = 0;  ///< 0 leaves the choice to OpenMP.
  std::string layer{};
  std::string join{};
  std::string snap{};
  std::string crs{};
  std::string reproject{};
  std::vector<std::string> factor{};
  std::string existing{};
  std::vector<std::string> more_existing{};  ///< Where --existing is repeated, the further files.
};

/// Reads a graph in any known format, compressed or not; "-" is standard input.
/// Throws InputError for a bad file and SettingError for bad options.
Graph read_graph(const std::string& path, const ReadOptions& options = {},
                 const Observer& observer = {});

}  // namespace spanwise
