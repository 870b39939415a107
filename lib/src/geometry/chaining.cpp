#include "geometry/chaining.hpp"

#include <algorithm>
#include <cstddef>
#include <deque>

namespace spanwise {
namespace {

// The next part is sought among this many, so that the time stays linear in their number.
constexpr std::size_t kPartsInSight = 256;

struct NextPart {
  double gap = INFINITY;
  std::size_t index = 0;
  bool goes_in_front = false;
  bool meets_with_its_last = false;
};

// Of equal gaps, the one that keeps the file's order. The file's next part is the last of `parts`.
NextPart nearest_part(const std::deque<Point>& line, std::span<const std::span<const Point>> parts,
                      bool in_degrees) {
  NextPart best;
  for (std::size_t seen = 0; seen < std::min(parts.size(), kPartsInSight) && best.gap > 0; ++seen) {
    const std::size_t index = parts.size() - 1 - seen;
    for (const bool in_front : {false, true}) {
      for (const bool with_last : {in_front, !in_front}) {
        const double gap =
            distance_between(in_front ? line.front() : line.back(),
                             with_last ? parts[index].back() : parts[index].front(), in_degrees);
        if (gap < best.gap) best = {gap, index, in_front, with_last};
      }
    }
  }
  return best;
}

}  // namespace

// The line grows at either end, always by the part that comes nearest.
Chain chain_of_parts(std::vector<std::span<const Point>> parts, bool in_degrees) {
  if (parts.empty()) return {};
  double drawn = 0;
  for (const auto part : parts) drawn += length_of(part, in_degrees);
  std::reverse(parts.begin(), parts.end());
  std::deque<Point> line(parts.back().begin(), parts.back().end());
  parts.pop_back();
  double jumped = 0;
  while (!parts.empty()) {
    const NextPart next = nearest_part(line, parts, in_degrees);
    const std::span<const Point> part = parts[next.index];
    for (std::size_t at = 0; at < part.size(); ++at) {
      const Point point = part[next.meets_with_its_last ? part.size() - 1 - at : at];
      if (point == (next.goes_in_front ? line.front() : line.back())) continue;
      next.goes_in_front ? line.push_front(point) : line.push_back(point);
    }
    jumped += next.gap;
    parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(next.index));
  }
  // The two sides of the date line are apart by a rounding error.
  constexpr double kNoGap = 1e-9;
  const bool has_gaps = std::isfinite(jumped) && jumped > kNoGap * drawn;
  return {{line.begin(), line.end()}, has_gaps ? drawn / (drawn + jumped) : 1};
}

}  // namespace spanwise
