// Seeded graphs. One seed gives one graph, at any thread count.
#pragma once

#include <cstdint>

#include "graph/graph_data.hpp"
#include "spanwise/generate.hpp"

namespace spanwise {

/// A connected road network with about 1.2 edges a vertex: short streets in towns, long roads
/// between them, integer weights in decimetres, and coordinates.
GraphData generate_road(VertexId vertices, std::uint64_t seed);

/// A connected network of sites with about 2 links each, whose degrees follow a power law.
/// Weights are metres between the sites' coordinates.
GraphData generate_telecom(VertexId vertices, std::uint64_t seed);

/// Edges between uniformly random pairs of vertices, with uniform integer weights.
GraphData generate_random(VertexId vertices, EdgeId edges, std::uint64_t seed);

struct Generator {
  std::string_view name;
  std::string_view summary;
  std::uint64_t edges_per_vertex;  ///< At most, unless the options say.
  GraphData (*make)(VertexId vertices, EdgeId edges, std::uint64_t seed);
};

std::span<const Generator> generators();
/// Refuses options that do not apply, and a size that would not fit in memory.
GraphData generate(std::string_view kind, const GenerateOptions& options);

/// An older state of `graph`: a share rate/2 of the edges is missing, and as many have their
/// weight scaled by 0.5 to 2.
GraphData generate_drift(GraphData graph, double rate, std::uint64_t seed);
/// The same change to the weights. Returns a flag for each edge that is not missing.
Flags drift_weights(Weights& weights, double rate, std::uint64_t seed);

/// Turns a random `share` of the edges into loops, which is what a link that is down is to an
/// oracle. With one seed, a larger share takes the same links down and more.
void take_links_down(std::span<Edge> edges, double share, std::uint64_t seed);

}  // namespace spanwise
