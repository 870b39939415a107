#include "graph/street_index.hpp"

#include <algorithm>

namespace spanwise {
namespace {

// A line that comes within a degree of the date line is listed on both sides of it. That is over
// 100 km at the equator, and so more than any drop.
constexpr double kNearDateLine = 179;

}  // namespace

StreetIndex::StreetIndex(const GraphData& graph, Parts parts)
    : graph_(graph), parts_(parts), in_degrees_(is_in_degrees(graph)) {
  for_each_item({0, 0, graph.edges.size()}, [&](std::size_t index) {
    const auto edge = static_cast<EdgeId>(index);
    std::vector<Point> course = graph.course(edge);
    if (course.empty()) return;
    if (parts == Parts::courses) return add_line(std::move(course), {edge, false});
    // An end counts as a line of no length.
    add_line({course.front(), course.front()}, {edge, false});
    add_line({course.back(), course.back()}, {edge, true});
  });
  index_.emplace(lines_, in_degrees_);
}

void StreetIndex::add_line(std::vector<Point> points, Owner owner) {
  for (std::size_t at = 1; in_degrees_ && at < points.size(); ++at)
    points[at] = unwrapped(points[at], points[at - 1]);
  lines_.add(points);
  owners_.push_back(owner);
  const auto is_near_date_line = [](Point point) {
    return std::abs(point.longitude) > kNearDateLine;
  };
  const auto near = std::find_if(points.begin(), points.end(), is_near_date_line);
  if (!in_degrees_ || near == points.end()) return;
  const double turn = near->longitude > 0 ? -360 : 360;
  for (Point& point : points) point.longitude += turn;
  lines_.add(points);
  owners_.push_back(owner);
}

std::optional<StreetPlace> StreetIndex::nearest(Point point,
                                                const std::function<bool(EdgeId)>& accepts,
                                                double limit) const {
  const auto foot = index_->nearest(
      point, [&](std::uint32_t line) { return accepts(owners_[line].edge); }, limit);
  if (!foot) return std::nullopt;
  const std::uint32_t line = index_->line_of(foot->segment);
  const EdgeId edge = owners_[line].edge;
  const bool is_target = owners_[line].is_target;
  const std::size_t last_segment = graph_.shapes[edge].size();
  LinePoint on_edge{foot->segment - lines_.first_point(line), foot->along, {}};
  if (parts_ == Parts::ends) on_edge = {is_target ? last_segment : 0, is_target ? 1.0 : 0.0, {}};

  // From the edge's own points, which no turn around the earth has rounded.
  const auto point_of_course = [&](std::size_t at) {
    if (at == 0) return graph_.coordinates[graph_.edges[edge].source];
    return at > last_segment ? graph_.coordinates[graph_.edges[edge].target]
                             : graph_.shapes[edge][at - 1];
  };
  on_edge.place = point_between(point_of_course(on_edge.segment),
                                point_of_course(on_edge.segment + 1), on_edge.along, in_degrees_);
  return StreetPlace{edge, on_edge, distance_between(on_edge.place, point, in_degrees_)};
}

void StreetIndex::for_each_in(const Box& box,
                              const std::function<void(const Segment&)>& visit) const {
  index_->for_each_in(box, [&](std::uint32_t segment) {
    const std::uint32_t line = index_->line_of(segment);
    visit({owners_[line].edge, segment - lines_.first_point(line), lines_.points[segment],
           lines_.points[segment + 1]});
  });
}

}  // namespace spanwise
