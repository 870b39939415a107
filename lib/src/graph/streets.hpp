// What a graph knows of its streets beyond its edges. A forest needs none of it, and sites do.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "geometry/geography.hpp"
#include "graph/weights.hpp"

namespace spanwise {

/// A street that ends where it starts. It is no edge, and has no id, but sites attach to it.
struct LoopStreet {
  VertexId vertex = 0;
  Weight weight;
  std::vector<Point> bends;
  std::vector<std::pair<std::string, std::string>> attributes;  ///< Names and values.
};

/// A tag that few of OpenStreetMap's ways have, so that a column for all edges would be a waste.
struct WayTag {
  std::int64_t way = 0;
  std::string key;
  std::string value;
};

/// A part of an edge, between two distances from its source.
struct EdgeStretch {
  double from = 0;
  double to = 0;
};

/// An edge that existing lines cover in part. Its weight in the graph is that of the rest.
struct PartlyBuiltEdge {
  EdgeId edge = 0;  ///< The loops count on from the last edge.
  double full_weight = 0;
  std::vector<EdgeStretch> built;  ///< In order, and apart.
};

/// An existing line that leaves the streets, and may be the drop of a site at its tip.
struct BuiltSpur {
  Point tip;
  Point foot;
};

/// An edge of an earlier plan whose file has no geometry. Its ends are named after sites, so only
/// those can place it.
struct NamedEdge {
  std::string source;
  std::string target;
};

struct Streets {
  std::vector<LoopStreet> loops;
  std::vector<WayTag> way_tags;  ///< `tunnel` and `bridge`.

  /// The median weight of a unit of length, where --factor or --existing has changed the weights.
  std::optional<double> plain_weight_per_length;

  // Of --existing.
  double reach = 0;  ///< How far an existing line may lie from what it covers.
  std::vector<PartlyBuiltEdge> partly_built;
  std::vector<BuiltSpur> spurs;
  std::vector<NamedEdge> named_edges;
};

struct GraphData;

/// Whether the edge ends where it starts, and has a course that leads somewhere in between.
bool is_loop_street(const GraphData& graph, EdgeId edge);
/// Moves those edges to `streets.loops`. The others are numbered anew.
void set_loops_aside(GraphData& graph);
/// Makes the loops edges again, after all others.
void restore_loops(GraphData& graph);

/// What a unit of length weighs on the median edge. 1 if no edge has a length.
double median_weight_per_length(const GraphData& graph);

/// Sorts the stretches, and joins those that overlap or are at most `slack` apart.
void merge_stretches(std::vector<EdgeStretch>& stretches, double slack);

/// Places nearer than this share of Streets::reach are one place. With the usual reach of a metre
/// it is a centimetre: above what a stored plan loses to rounding or to a change of datum, and
/// below what anyone builds.
constexpr double kSamePlaceShare = 0.01;

}  // namespace spanwise
