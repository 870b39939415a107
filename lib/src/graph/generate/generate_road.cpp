// A lattice, numbered row by row, in which every junction keeps its link to the west or to the
// north, which connects the graph. Some keep both, mostly in towns. A town also pulls its
// junctions towards its centre, which shortens its streets.
#include <cmath>

#include "graph/generate/generators.hpp"
#include "support/parallel/parallel.hpp"
#include "support/parallel/random.hpp"

namespace spanwise {
namespace {

class RoadLattice {
 public:
  struct Junction {
    double x;
    double y;
    bool in_town;
  };
  struct Links {
    bool west;
    bool north;
  };

  RoadLattice(VertexId vertices, std::uint64_t seed)
      : width_(static_cast<VertexId>(std::ceil(std::sqrt(vertices)))),
        district_(std::clamp(width_ / 2, 1U, 64U)),
        towns_(seed, 0),
        jitter_(seed, 1),
        links_(seed, 2),
        detours_(seed, 3) {}

  VertexId width() const { return width_; }

  // Each district holds one town, which lies wholly inside it.
  Junction junction(VertexId vertex) const {
    const VertexId column = vertex % width_;
    const VertexId row = vertex / width_;
    const std::size_t town = std::size_t{3} * (row / district_ * width_ + column / district_);
    const double radius = district_ * (0.19 + 0.25 * towns_.unit(town));
    const auto centre = [&](VertexId at, std::size_t draw) {
      return static_cast<double>(at - at % district_) + radius +
             (district_ - 2 * radius) * towns_.unit(draw);
    };
    const double centre_x = centre(column, town + 1);
    const double centre_y = centre(row, town + 2);
    const double x = static_cast<double>(column) + 0.8 * jitter_.unit(2ULL * vertex) - centre_x;
    const double y = static_cast<double>(row) + 0.8 * jitter_.unit(2ULL * vertex + 1) - centre_y;
    const double outwards = std::sqrt(x * x + y * y) / radius;
    const double pull = outwards < 1 ? 0.2 + 0.8 * outwards * outwards : 1;
    return {centre_x + x * pull, centre_y + y * pull, outwards < 1};
  }

  Links links(VertexId vertex) const {
    const bool has_west = vertex % width_ != 0;
    const bool has_north = vertex >= width_;
    if (!has_west || !has_north) return {has_west, has_north};
    if (links_.unit(2ULL * vertex) < (junction(vertex).in_town ? 0.45 : 0.08)) return {true, true};
    const bool west = links_.unit(2ULL * vertex + 1) < 0.5;
    return {west, !west};
  }

  // Most roads are nearly straight, and a few wind to several times the distance.
  WeightKey length(Edge edge) const {
    constexpr double kDecimetresPerStep = 2200;
    const Junction a = junction(edge.source);
    const Junction b = junction(edge.target);
    const double straight = std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
    const double luck = detours_.unit(std::uint64_t{edge.source} << 32 | edge.target);
    return 1 + static_cast<WeightKey>(kDecimetresPerStep * straight / std::sqrt(1.001 - luck));
  }

 private:
  VertexId width_;
  VertexId district_;
  Random towns_;
  Random jitter_;
  Random links_;
  Random detours_;
};

}  // namespace

GraphData generate_road(VertexId vertices, std::uint64_t seed) {
  const RoadLattice lattice(vertices, seed);
  const auto offsets = block_offsets({vertices}, [&](Block block) {
    std::size_t edges = 0;
    for (auto vertex = static_cast<VertexId>(block.begin); vertex < block.end; ++vertex) {
      const auto links = lattice.links(vertex);
      edges += (links.west ? 1U : 0U) + (links.north ? 1U : 0U);
    }
    return edges;
  });

  GraphData graph;
  graph.provenance.weight_source = "generated road lengths";
  graph.vertex_count = vertices;
  graph.edges.resize(offsets.back());
  graph.weights.keys.resize(offsets.back());
  graph.coordinates.resize(vertices);
  const double degrees_per_step = std::min(0.002, 40.0 / lattice.width());
  parallel_blocks({vertices}, [&](Block block) {
    std::size_t next = offsets[block.index];
    const auto add = [&](Edge edge) {
      graph.edges[next] = edge;
      graph.weights.keys[next++] = lattice.length(edge);
    };
    for (auto vertex = static_cast<VertexId>(block.begin); vertex < block.end; ++vertex) {
      const auto links = lattice.links(vertex);
      if (links.north) add({vertex - lattice.width(), vertex});
      if (links.west) add({vertex - 1, vertex});
      const auto junction = lattice.junction(vertex);
      graph.coordinates[vertex] = {-40 + junction.x * degrees_per_step,
                                   20 - junction.y * degrees_per_step};
    }
  });
  return graph;
}

}  // namespace spanwise
