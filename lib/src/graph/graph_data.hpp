// What stands behind the public Graph: flat arrays, indexed by dense 32-bit ids.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <array>
#include <functional>
#include "geometry/geography.hpp"
#include "graph/chosen_site.hpp"
#include "graph/names.hpp"
#include "graph/streets.hpp"
#include "graph/weights.hpp"
#include "spanwise/graph.hpp"
#include "support/parallel/array.hpp"

namespace spanwise {

/// The most vertices, and the most edges, that a graph may have.
constexpr std::uint64_t kGraphLimit = UINT32_MAX - 1;

/// The bends of each edge, from its source to its target, without those two ends.
struct Shapes {
  std::vector<std::size_t> starts;  ///< Empty, or one for each edge and one more.
  std::vector<Point> points;
  std::vector<std::int64_t> nodes{};  ///< Empty, or each point's id in OpenStreetMap.

  std::span<const Point> operator[](EdgeId edge) const {
    if (starts.empty()) return {};
    return std::span(points).subspan(starts[edge], starts[edge + 1] - starts[edge]);
  }
};

enum class Objective { minimum, maximum };

constexpr Objective objective_of(bool maximum) {
  return maximum ? Objective::maximum : Objective::minimum;
}

/// The edges that `--missing-weight last` gave a weight. No other edge has that one.
struct UnknownWeights {
  Objective worst_for;
  WeightKey key;
  std::string known_source;  ///< Where the other weights came from.
};

/// Where a graph came from, and what reading left out.
struct Provenance {
  std::string format;
  std::string weight_source;
  std::uint64_t self_loops = 0;
  std::uint64_t paired_arcs = 0;  ///< Arcs that were the opposite of an earlier one.
  std::string credit;             ///< What maps and other copies of the data must say.
  ReadOptions options;
  std::string name;  ///< The path as it was given. Empty for a graph from memory.
  std::string file;  ///< The absolute path, if it is an ordinary file.
  double read_seconds = 0;
  std::optional<UnknownWeights> unknown_weights;
  /// Version 0.1 read it otherwise: it kept rounded arcs apart, or gave lines a weight of 1.
  bool differs_from_0_1 = false;
  bool is_joined = false;  ///< Its vertices are where lines meet.
  /// The part of read_seconds that went into the spanning tree of a set of points.
  double tree_seconds = 0;

  /// The name without its folder, for titles.
  std::string short_name() const;
};

constexpr std::string_view kOsmCredit = "© OpenStreetMap contributors";

struct GraphData {
  VertexId vertex_count = 0;
  Array<Edge> edges;
  Weights weights;
  VertexNames names;
  std::vector<Point> coordinates;      ///< Empty, or one for each vertex.
  bool coordinates_are_drawn = false;  ///< They place vertices on a page, not on the earth.
  CoordinateSystem crs;
  Shapes shapes;
  std::vector<Attribute> vertex_attributes;
  std::vector<Attribute> edge_attributes;
  Provenance provenance;
  std::vector<Point> near_misses;  ///< Ends that nearly meet a line, but do not join it.
  /// For the complete graph on some points, of which `edges` holds only a minimum spanning tree.
  std::function<Weight(VertexId, VertexId)> point_distance;
  /// Where that distance is one of TSPLIB's: its name, and the points as the file has them.
  std::string point_metric;
  std::vector<std::array<double, 3>> metric_points;
  /// An STP file's. Only a command that needs them minds if they could not be read.
  std::vector<ChosenSite> terminals;
  std::optional<InputError> terminals_fault;
  Streets streets;

  /// "edge 7 ('a' - 'b', weight 3)", for messages.
  std::string describe(EdgeId edge) const;
  /// The edge's source, bends and target. Empty if an end has no coordinates.
  std::vector<Point> course(EdgeId edge) const;
};

/// Keeps the edges whose flag is 1, with all that belongs to them, and numbers them anew.
void keep_edges(GraphData& graph, const Flags& keep);

/// For each vertex, the number of its component in the graph that has only `edges`. Components
/// count from 0, in the order of their first vertices.
std::vector<VertexId> label_components(const GraphData& graph, std::span<const EdgeId> edges);
/// The components of the graph that has only `edges`.
VertexId count_components(const GraphData& graph, std::span<const EdgeId> edges);

std::size_t count_isolated(const GraphData& graph);
bool has_coordinates(const GraphData& graph);
/// Whether its coordinates are degrees: by their system, or else by their range.
bool is_in_degrees(const GraphData& graph);
/// In metres or the plane's unit. Its weight where it has no coordinates.
double length_of_edge(const GraphData& graph, EdgeId edge, bool in_degrees);

/// These throw Error unless there are coordinates, and for the second, all are degrees.
/// `purpose` is what needs them.
void require_coordinates(const GraphData& graph, std::string_view purpose);
void require_degrees(const GraphData& graph, std::string_view purpose);

}  // namespace spanwise
