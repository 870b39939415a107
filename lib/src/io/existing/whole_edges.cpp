#include "io/existing/whole_edges.hpp"

#include "geometry/joining.hpp"
#include "geometry/segment_index.hpp"

namespace spanwise {

// It tries points along each edge, at most twice the reach apart and at most 1,002 to a segment.
void mark_whole_edges(const GraphData& graph, const GraphData& existing, double snap,
                      Flags& covered) {
  const bool in_degrees = is_in_degrees(graph);
  Lines lines;
  for (EdgeId edge = 0; edge < existing.edges.size(); ++edge) {
    if (const std::vector<Point> course = existing.course(edge); !course.empty()) lines.add(course);
  }
  CoordinateSystem crs = graph.crs;
  crs.kind = in_degrees ? CoordinateSystem::Kind::degrees : CoordinateSystem::Kind::plane;
  const double reach = std::max(snap, negligible_distance(lines, crs));
  const SegmentIndex index(lines, in_degrees);
  const auto is_near = [&](Point point) {
    bool near = false;
    index.for_each_near(point, reach, [&](const Foot&) { near = true; });
    return near;
  };
  parallel_blocks({covered.size(), 1 << 10}, [&](Block block) {
    for (auto edge = static_cast<EdgeId>(block.begin); edge < block.end; ++edge) {
      const std::vector<Point> course = graph.course(edge);
      bool near = !course.empty() && is_near(course[0]);
      for (std::size_t at = 1; near && at < course.size(); ++at) {
        const auto steps =
            static_cast<int>(std::fmin(
                distance_between(course[at - 1], course[at], in_degrees) / (2 * reach), 1000)) +
            2;
        for (int step = 1; near && step <= steps; ++step) {
          const double along = static_cast<double>(step) / steps;
          near = is_near({std::lerp(course[at - 1].longitude, course[at].longitude, along),
                          std::lerp(course[at - 1].latitude, course[at].latitude, along)});
        }
      }
      covered[edge] = near ? 1 : 0;
    }
  });
}

}  // namespace spanwise
