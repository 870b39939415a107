#include "io/layer/line_ends.hpp"

#include <algorithm>
#include <complex>

#include "geometry/chaining.hpp"
#include "support/parallel/parallel.hpp"
#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Only to tell near from far, so the unit does not matter. 0 if a point is unknown.
double gap_between(Point a, Point b) {
  const double gap = std::abs(a.longitude - b.longitude) + std::abs(a.latitude - b.latitude);
  return std::isnan(gap) ? 0 : gap;
}

// Over one road, a projection only turns and scales the ground. The two ends tell by how much.
void unproject(std::span<Point> bends, Point first, Point last, Point source, Point target) {
  constexpr double kEccentricitySquared = 0.00669438;
  const double latitude = (source.latitude + target.latitude) / 2 * kRadiansPerDegree;
  const double narrowing = std::cos(latitude) *
                           (1 - kEccentricitySquared * std::pow(std::sin(latitude), 2)) /
                           (1 - kEccentricitySquared);
  const auto from_first = [&](Point point) {
    return std::complex(point.longitude - first.longitude, point.latitude - first.latitude);
  };
  const std::complex ground((target.longitude - source.longitude) * narrowing,
                            target.latitude - source.latitude);
  for (Point& bend : bends) {
    const std::complex step = from_first(bend) * ground / from_first(last);
    bend = {source.longitude + step.real() / narrowing, source.latitude + step.imag()};
    if (!bend.in_degrees()) bend = source;
  }
}

}  // namespace

void DrawnLines::add(std::span<const Point> line) {
  ends_.push_back(line.empty() ? Ends{} : Ends{line.front(), line.back()});
  for (std::size_t at = 1; at + 1 < line.size(); ++at) {
    // A point on the antimeridian is where the line was cut, and no bend.
    const bool cut = std::abs(line[at].longitude) == 180 && line[at].in_degrees();
    if (!cut) shapes_.points.push_back(line[at]);
  }
  shapes_.starts.push_back(shapes_.points.size());
}

void DrawnLines::add_parts(std::vector<std::span<const Point>> parts, bool in_degrees) {
  const Chain chain = chain_of_parts(std::move(parts), in_degrees);
  if (chain.drawn_share < 1) gapped_.emplace_back(ends_.size(), chain.drawn_share);
  add(chain.points);
}

void DrawnLines::add_parts(const Shape& shape, bool in_degrees) {
  if (shape.kind != Shape::Kind::lines || shape.part_ends.size() < 2) return add(shape.points);
  std::vector<std::span<const Point>> parts(shape.part_ends.size());
  for (std::size_t part = 0; part < parts.size(); ++part) parts[part] = shape.part(part);
  add_parts(std::move(parts), in_degrees);
}

void DrawnLines::report_gaps(Draft& draft) const {
  if (gapped_.empty()) return;
  draft.drawn_shares = filled<double>(ends_.size(), 1);
  for (const auto& [edge, share] : gapped_) draft.drawn_shares[edge] = share;
  draft.geometry_doubts.emplace_back(
      draft.lines[gapped_[0].first],
      fmt::format("the parts of {} do not form one line; the gaps between them add no "
                  "weight, but outputs draw across them",
                  counted(gapped_.size(), "edge")));
}

std::span<Point> DrawnLines::bends(std::size_t edge) {
  return std::span(shapes_.points)
      .subspan(shapes_.starts[edge], shapes_.starts[edge + 1] - shapes_.starts[edge]);
}

void DrawnLines::turn(std::size_t edge) {
  std::swap(ends_[edge].first, ends_[edge].last);
  const std::span<Point> points = bends(edge);
  std::reverse(points.begin(), points.end());
}

bool DrawnLines::runs_backwards(std::size_t edge, Point source, Point target) const {
  const auto [first, last] = ends_[edge];
  return gap_between(source, last) + gap_between(target, first) <
         gap_between(source, first) + gap_between(target, last);
}

// A vertex lies at that end of its first line which its other lines come nearer to. It is unknown
// where they do not tell, as at a dead end.
std::vector<Point> DrawnLines::meeting_places(const GraphData& graph) const {
  constexpr EdgeId kNoLine = UINT32_MAX;
  std::vector<EdgeId> first_line(graph.vertex_count, kNoLine);
  std::vector<std::int32_t> leans_to_last(graph.vertex_count, 0);
  for (EdgeId edge = 0; edge < ends_.size(); ++edge) {
    throw_if_stopped(edge);
    if (!ends_[edge].first.known()) continue;
    const auto gap_to = [&](Point point) {
      return std::min(gap_between(point, ends_[edge].first), gap_between(point, ends_[edge].last));
    };
    for (const VertexId vertex : {graph.edges[edge].source, graph.edges[edge].target}) {
      if (first_line[vertex] == kNoLine) first_line[vertex] = edge;
      const auto [first, last] = ends_[first_line[vertex]];
      const double to_first = gap_to(first);
      const double to_last = gap_to(last);
      // Lines that run side by side may miss each other a little at both ends.
      if (4 * std::abs(to_first - to_last) >
              std::min(to_first + to_last, gap_between(first, last)) &&
          to_first + to_last > gap_between(first, last) / 100)
        leans_to_last[vertex] += to_last < to_first ? 1 : -1;
    }
  }
  std::vector<Point> places(graph.vertex_count);
  for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (leans_to_last[vertex] == 0) continue;
    const Ends& ends = ends_[first_line[vertex]];
    places[vertex] = leans_to_last[vertex] > 0 ? ends.last : ends.first;
  }
  return places;
}

void DrawnLines::place_vertices(GraphData& graph) && {
  std::vector<Point> places = meeting_places(graph);
  for (EdgeId edge = 0; edge < ends_.size(); ++edge) {
    throw_if_stopped(edge);
    Point& source = places[graph.edges[edge].source];
    Point& target = places[graph.edges[edge].target];
    if (runs_backwards(edge, source, target)) turn(edge);
    if (!source.known()) source = ends_[edge].first;
    if (!target.known()) target = ends_[edge].last;
  }
  graph.coordinates = std::move(places);
  graph.shapes = std::move(shapes_);
}

bool DrawnLines::fit_to_vertices(GraphData& graph, std::span<const Point> drawn_at) && {
  const std::span<const Point> places = drawn_at.empty() ? graph.coordinates : drawn_at;
  double missed = 0;
  double spanned = 0;
  for (EdgeId edge = 0; edge < ends_.size(); ++edge) {
    throw_if_stopped(edge);
    const auto [source, target] = graph.edges[edge];
    if (runs_backwards(edge, places[source], places[target])) turn(edge);
    const auto [first, last] = ends_[edge];
    missed += gap_between(first, places[source]) + gap_between(last, places[target]);
    spanned += gap_between(first, last);
    if (!drawn_at.empty())
      unproject(bends(edge), first, last, graph.coordinates[source], graph.coordinates[target]);
  }
  if (missed > spanned || shapes_.points.empty()) return false;
  graph.shapes = std::move(shapes_);
  return true;
}

}  // namespace spanwise
