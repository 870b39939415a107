#include "io/existing/coverage.hpp"

#include <algorithm>

namespace spanwise {
namespace {

// A line that leaves a street more steeply than this, about 30 degrees, crosses it or turns off.
constexpr double kSteepestAlong = 0.6;

// Rounding makes a line that ends at a junction overlap the street beyond by up to this share of
// the reach.
constexpr double kHairShare = 1e-6;

// Narrows `shares` to those at which a value that goes from `first` to `last` is within the limits.
void clip_shares(EdgeStretch& shares, double first, double last, double least, double most) {
  if (first == last) {
    if (first < least || first > most) shares = {1, 0};
    return;
  }
  const double at_least = (least - first) / (last - first);
  const double at_most = (most - first) / (last - first);
  shares.from = std::max(shares.from, std::min(at_least, at_most));
  shares.to = std::min(shares.to, std::max(at_least, at_most));
}

}  // namespace

double Coverage::add(std::span<const Point> line) {
  double covered = 0;
  for (std::size_t at = 1; at < line.size(); ++at) {
    throw_if_stopped(at - 1);
    const Point from = line[at - 1];
    const double share = add_segment(from, in_degrees_ ? unwrapped(line[at], from) : line[at]);
    covered += share * distance_between(from, line[at], in_degrees_);
  }
  return covered;
}

double Coverage::add_segment(Point from, Point to) {
  const Point scale = scale_at(from, in_degrees_);
  const Point margin{reach_ / scale.longitude, reach_ / scale.latitude};
  const auto [low, high] = Box::around(from, to);
  std::vector<Overlap> found;
  streets_.for_each_in({{low.longitude - margin.longitude, low.latitude - margin.latitude},
                        {high.longitude + margin.longitude, high.latitude + margin.latitude}},
                       [&](const StreetIndex::Segment& street) {
                         if (const auto overlap = overlap_of(from, to, scale, street))
                           found.push_back(*overlap);
                       });

  // At a sharp fork, the first metres of the other branch are within reach too. Where the line lies
  // exactly on one street, it is in that one alone.
  std::vector<EdgeStretch> exact;
  for (const Overlap& overlap : found) {
    if (overlap.is_exact) exact.push_back(overlap.on_line);
  }
  merge_stretches(exact, 0);
  double share = 0;
  for (const Overlap& overlap : found) {
    const double middle = (overlap.on_line.from + overlap.on_line.to) / 2;
    const auto holds_it = [&](EdgeStretch part) {
      return part.from <= middle && middle <= part.to;
    };
    if (!overlap.is_exact && std::any_of(exact.begin(), exact.end(), holds_it)) continue;
    overlaps_[overlap.edge].push_back(overlap);
    share += overlap.on_line.to - overlap.on_line.from;
  }
  return std::min(share, 1.0);
}

// In the frame of the street's segment: how far along it a point is, and how far aside.
std::optional<Coverage::Overlap> Coverage::overlap_of(Point from, Point to, Point scale,
                                                      const StreetIndex::Segment& street) const {
  const auto from_street_start = [&](Point point) {
    return std::pair((point.longitude - street.from.longitude) * scale.longitude,
                     (point.latitude - street.from.latitude) * scale.latitude);
  };
  const std::pair direction = from_street_start(street.to);
  const double length = std::hypot(direction.first, direction.second);
  if (length == 0) return std::nullopt;
  const auto along_and_aside = [&](Point point) {
    const auto [east, north] = from_street_start(point);
    return std::pair((east * direction.first + north * direction.second) / length,
                     (north * direction.first - east * direction.second) / length);
  };
  const auto [first_along, first_aside] = along_and_aside(from);
  const auto [last_along, last_aside] = along_and_aside(to);
  if (std::abs(last_aside - first_aside) >= kSteepestAlong * std::abs(last_along - first_along))
    return std::nullopt;

  EdgeStretch on_line{0, 1};
  clip_shares(on_line, first_along, last_along, 0, length);
  clip_shares(on_line, first_aside, last_aside, -reach_, reach_);
  if (on_line.from >= on_line.to) return std::nullopt;
  const double enters = std::lerp(first_along, last_along, on_line.from);
  const double leaves = std::lerp(first_along, last_along, on_line.to);
  if (std::abs(leaves - enters) < kHairShare * reach_) return std::nullopt;
  const double widest = std::max(std::abs(std::lerp(first_aside, last_aside, on_line.from)),
                                 std::abs(std::lerp(first_aside, last_aside, on_line.to)));
  return Overlap{street.edge,
                 street.number,
                 {std::min(enters, leaves) / length, std::max(enters, leaves) / length},
                 on_line,
                 widest <= kSamePlaceShare * reach_};
}

std::map<EdgeId, std::vector<EdgeStretch>> Coverage::stretches() const {
  std::map<EdgeId, std::vector<EdgeStretch>> by_edge;
  for (const auto& [edge, overlaps] : overlaps_) {
    const MeasuredCourse course(graph_.course(edge), in_degrees_);
    std::vector<EdgeStretch>& covered = by_edge[edge];
    bool is_exact = true;
    for (const Overlap& overlap : overlaps) {
      covered.push_back({course.offset_of(overlap.segment, overlap.on_street.from),
                         course.offset_of(overlap.segment, overlap.on_street.to)});
      is_exact = is_exact && overlap.is_exact;
    }
    // A line beside the street leaves gaps in its projection at bends and corners, each up to as
    // wide as the line is away on either side.
    const double slack = 2 * reach_ * (is_exact ? kSamePlaceShare : 1);
    merge_stretches(covered, slack);
    if (covered.front().from <= slack) covered.front().from = 0;
    if (covered.back().to >= course.length() - slack) covered.back().to = course.length();
  }
  return by_edge;
}

}  // namespace spanwise
