#include "geometry/segment_index.hpp"

#include <queue>
#include "support/parallel/radix_sort.hpp"

namespace spanwise {
namespace {

// Where most of the points lie, so that a stray one does not crowd the others into one cell.
Box usual_box(std::span<const Point> points) {
  constexpr std::size_t kSample = 1000;
  Box box;
  for (const auto axis : {&Point::longitude, &Point::latitude}) {
    std::vector<double> values(kSample);
    for (std::size_t at = 0; at < kSample; ++at)
      values[at] = points[at * points.size() / kSample].*axis;
    std::sort(values.begin(), values.end());
    const double margin = (values[kSample - 3] - values[2]) / 4 + 1e-9;
    box.low.*axis = values[2] - margin;
    box.high.*axis = values[kSample - 3] + margin;
  }
  return box;
}

// The cell of `value` among 2^16, with a free bit after each of its bits.
std::uint64_t spread_cell(double value, double low, double high) {
  auto bits =
      static_cast<std::uint32_t>(std::fmin(std::fmax((value - low) / (high - low), 0), 1) * 65535);
  for (const auto& [shift, mask] :
       {std::pair(8, 0x00ff00ffU), {4, 0x0f0f0f0fU}, {2, 0x33333333U}, {1, 0x55555555U}})
    bits = (bits | bits << shift) & mask;
  return bits;
}

}  // namespace

SegmentIndex::SegmentIndex(const Lines& lines, bool in_degrees)
    : lines_(lines), in_degrees_(in_degrees), line_of_point_(lines.points.size()) {
  if (lines.size() == 0) return;
  const Box all = usual_box(lines.points);
  Array<std::uint64_t> entries(lines.points.size() - lines.size());
  parallel_for(lines.size(), [&](std::size_t line) {
    line_of_point_[lines.last_point(line)] = static_cast<std::uint32_t>(line);
    for (std::size_t at = lines.first_point(line); at < lines.last_point(line); ++at) {
      line_of_point_[at] = static_cast<std::uint32_t>(line);
      const Point a = lines.points[at];
      const Point b = lines.points[at + 1];
      entries[at - line] =
          spread_cell((a.longitude + b.longitude) / 2, all.low.longitude, all.high.longitude)
              << 33 |
          spread_cell((a.latitude + b.latitude) / 2, all.low.latitude, all.high.latitude) << 32 |
          at;
    }
  });
  radix_sort(entries, 32, [](std::uint64_t entry) { return entry >> 32; });
  segments_.resize(entries.size());
  parallel_for(entries.size(),
               [&](std::size_t at) { segments_[at] = static_cast<std::uint32_t>(entries[at]); });

  for (std::size_t below = segments_.size(); levels_.empty() || below > 1;
       below = levels_.back().size()) {
    const auto box_below = [&](std::size_t child) {
      return levels_.empty() ? box_of(segments_[child]) : levels_.back()[child];
    };
    const Blocks nodes{below, kFanOut};
    Array<Box> level(nodes.count());
    parallel_for(level.size(), [&](std::size_t node) {
      level[node] = box_below(nodes[node].begin);
      for (std::size_t child = nodes[node].begin + 1; child < nodes[node].end; ++child)
        level[node] = level[node].with(box_below(child));
    });
    levels_.push_back(std::move(level));
  }
  if (boxes_are_crowded()) strips_.emplace(lines, segments_);
}

// Counts the boxes that a sample of the boxes meet, and stops as soon as they are too many.
bool SegmentIndex::boxes_are_crowded() const {
  // A crowd that the sample steps over is too small to cost much. A prime follows no pattern.
  constexpr std::size_t kStride = 61;
  // A street's box meets a handful of others. Strips cost more to build, and repay it only when
  // boxes meet many times that.
  constexpr std::size_t kMostMetOnAverage = 48;
  const std::size_t allowed = (segments_.size() / kStride + 1) * kMostMetOnAverage;
  std::size_t met = 0;
  for (std::size_t at = 0; at < segments_.size() && met <= allowed; at += kStride)
    for_each_in(box_of(segments_[at]), [&](std::uint32_t /*segment*/) { ++met; });
  return met > allowed;
}

std::optional<Foot> SegmentIndex::nearest(Point point,
                                          const std::function<bool(std::uint32_t)>& accepts,
                                          double limit) const {
  if (segments_.empty()) return std::nullopt;
  const Point scale = scale_at(point, in_degrees_);
  Foot best{UINT32_MAX, 0, limit};
  using Node = std::tuple<double, std::size_t, std::size_t>;  // Its gap, level and index.
  std::priority_queue<Node, std::vector<Node>, std::greater<>> open;
  for (open.emplace(0, levels_.size() - 1, 0);
       !open.empty() && std::get<0>(open.top()) <= best.gap;) {
    const auto [gap, level, node] = open.top();
    open.pop();
    const Block children =
        Blocks{level == 0 ? segments_.size() : levels_[level - 1].size(), kFanOut}[node];
    for (std::size_t child = children.begin; child < children.end; ++child) {
      if (level == 0) {
        const Foot foot = foot_on(segments_[child], point, scale);
        if (std::pair(foot.gap, foot.segment) < std::pair(best.gap, best.segment) &&
            accepts(line_of(foot.segment)))
          best = foot;
        continue;
      }
      const auto [low, high] = levels_[level - 1][child];
      open.emplace(
          std::hypot(
              (std::clamp(point.longitude, low.longitude, high.longitude) - point.longitude) *
                  scale.longitude,
              (std::clamp(point.latitude, low.latitude, high.latitude) - point.latitude) *
                  scale.latitude),
          level - 1, child);
    }
  }
  if (best.segment == UINT32_MAX) return std::nullopt;
  return best;
}

Point scale_at(Point point, bool in_degrees) {
  static const double metres_per_degree = haversine({0, 0}, {0, 1});
  if (!in_degrees) return {1, 1};
  return {metres_per_degree * std::cos(point.latitude * kRadiansPerDegree), metres_per_degree};
}

Foot SegmentIndex::foot_on(std::uint32_t segment, Point point, Point scale) const {
  const auto from_point = [&](Point other) {
    return std::pair((other.longitude - point.longitude) * scale.longitude,
                     (other.latitude - point.latitude) * scale.latitude);
  };
  const auto [x, y] = from_point(lines_.points[segment]);
  const auto [last_x, last_y] = from_point(lines_.points[segment + 1]);
  const double east = last_x - x;
  const double north = last_y - y;
  const double along =
      std::fmin(std::fmax(-(x * east + y * north) / (east * east + north * north), 0), 1);
  return {segment, along, std::hypot(x + along * east, y + along * north)};
}

}  // namespace spanwise
