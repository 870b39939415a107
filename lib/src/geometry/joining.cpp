#include "geometry/joining.hpp"

#include <numeric>
#include <optional>
#include <tuple>

#include "geometry/crossings.hpp"
#include "geometry/cuts.hpp"
#include "geometry/segment_index.hpp"

namespace spanwise {
namespace {

class Joiner {
 public:
  Joiner(Lines lines, const Joining& joining, Elevations elevations)
      : joining_(joining),
        lines_(std::move(lines)),
        elevations_(std::move(elevations)),
        is_cut_(filled<std::uint8_t>(lines_.points.size(), 0)) {}

  JoinedLines join() {
    if (joining_.snap > 0) {
      find_junctions();
      gather_ends();
      find_junctions();
      insert(cuts_for_ends(), true);
    }
    if (joining_.rule == JoinRule::crossings)
      insert(cuts_at_crossings(lines_, joining_.in_degrees), false);
    find_junctions();
    std::vector<Point> near_misses = find_near_misses();
    return {std::move(lines_), std::move(places_), std::move(is_junction_), std::move(near_misses),
            flyovers_};
  }

 private:
  std::uint32_t place_of(std::size_t point) const { return places_.of_item[point]; }

  void find_junctions() {
    places_ = places_of(lines_.points, joining_.in_degrees);
    if (joining_.rule != JoinRule::ends)
      flyovers_ = separate_flyovers(lines_, elevations_, places_);
    is_junction_ = is_cut_;
    for (std::size_t line = 0; line < lines_.size(); ++line)
      is_junction_[lines_.first_point(line)] = is_junction_[lines_.last_point(line)] = 1;
    uses_ = filled<std::uint32_t>(places_.first_item.size(), 0);
    const bool all_count = joining_.rule != JoinRule::ends;
    for_each_item({0, 0, is_junction_.size()}, [&](std::size_t point) {
      uses_[place_of(point)] += all_count || is_junction_[point] != 0 ? 1U : 0U;
    });
    parallel_for(all_count ? is_junction_.size() : 0, [&](std::size_t point) {
      if (uses_[place_of(point)] > 1) is_junction_[point] = 1;
    });
  }

  // One point for each place where lines end, with neighbours together.
  std::vector<std::uint32_t> ends_in(const SegmentIndex& index) const {
    std::vector<bool> seen(places_.first_item.size());
    std::vector<std::uint32_t> ends;
    for (const std::uint32_t segment : index.segments()) {
      const std::uint32_t line = index.line_of(segment);
      for (const std::uint32_t point : {segment, segment + 1}) {
        const bool is_end = point == lines_.first_point(line) || point == lines_.last_point(line);
        if (!is_end || seen[place_of(point)]) continue;
        seen[place_of(point)] = true;
        ends.push_back(point);
      }
    }
    return ends;
  }

  // The nearest line within reach that this end does not meet, neither itself nor through a short
  // line between them.
  std::optional<Foot> nearest_stranger(const SegmentIndex& index, std::uint32_t end,
                                       double reach) const {
    thread_local std::vector<Foot> feet;
    feet.clear();
    bool any_apart = false;
    const auto joins_at = [&](const Foot& foot, std::uint32_t place) {
      return (place_of(foot.segment) == place && is_junction_[foot.segment] != 0) ||
             (place_of(foot.segment + 1) == place && is_junction_[foot.segment + 1] != 0);
    };
    index.for_each_near(lines_.points[end], reach, [&](const Foot& foot) {
      feet.push_back(foot);
      any_apart = any_apart || !joins_at(foot, place_of(end));
    });
    if (!any_apart) return std::nullopt;
    std::vector<std::uint32_t> places{place_of(end)};
    for (std::size_t next = 0; next < places.size(); ++next) {
      std::vector<std::uint32_t> met;
      for (const Foot& foot : feet) {
        if (joins_at(foot, places[next])) met.push_back(index.line_of(foot.segment));
      }
      std::sort(met.begin(), met.end());
      std::erase_if(feet, [&](const Foot& foot) {
        if (!std::binary_search(met.begin(), met.end(), index.line_of(foot.segment))) return false;
        for (const std::uint32_t point : {foot.segment, foot.segment + 1}) {
          if (is_junction_[point] != 0 && place_of(point) != places[next] &&
              distance_between(lines_.points[point], lines_.points[end], joining_.in_degrees) <=
                  reach)
            places.push_back(place_of(point));
        }
        return true;
      });
    }
    if (feet.empty()) return std::nullopt;
    return *std::min_element(feet.begin(), feet.end(), [](const Foot& a, const Foot& b) {
      return std::tie(a.gap, a.segment) < std::tie(b.gap, b.segment);
    });
  }

  // Ends that are near each other move to the busiest of them. None moves further than the reach.
  void gather_ends() {
    const SegmentIndex index(lines_, joining_.in_degrees);
    const std::vector<std::uint32_t> ends = ends_in(index);
    using Pair =
        std::tuple<double, std::uint32_t, std::uint32_t>;  // A gap, and places from and to.
    auto pairs = found_for<Pair>(ends.size(), [&](std::size_t at, std::vector<Pair>& found) {
      const Point end = lines_.points[ends[at]];
      const std::uint32_t from = place_of(ends[at]);
      if (!nearest_stranger(index, ends[at], joining_.snap)) return;
      index.for_each_near(end, joining_.snap, [&](const Foot& foot) {
        const std::size_t first = lines_.first_point(index.line_of(foot.segment));
        const std::size_t last = lines_.last_point(index.line_of(foot.segment));
        for (const std::size_t other : {first, last}) {
          const std::uint32_t to = place_of(other);
          const double gap = distance_between(end, lines_.points[other], joining_.in_degrees);
          if (gap <= joining_.snap && place_of(first) != from && place_of(last) != from &&
              std::pair(uses_[to], from) > std::pair(uses_[from], to))
            found.emplace_back(gap, from, to);
        }
      });
    });
    std::sort(pairs.begin(), pairs.end());
    std::vector<std::uint32_t> goal(places_.first_item.size());
    std::iota(goal.begin(), goal.end(), 0U);
    std::vector<bool> stays(goal.size());
    for (const auto& [gap, from, first_choice] : pairs) {
      const std::uint32_t to = goal[first_choice];
      if (goal[from] != from || stays[from] ||
          distance_between(point_at(from), point_at(to), joining_.in_degrees) > joining_.snap)
        continue;
      goal[from] = to;
      stays[to] = true;
    }
    parallel_for(lines_.points.size(), [&](std::size_t point) {
      if (goal[place_of(point)] != place_of(point))
        lines_.points[point] = point_at(goal[place_of(point)]);
    });
  }

  Point point_at(std::uint32_t place) const { return lines_.points[places_.first_item[place]]; }

  // The line bends to pass through the end.
  std::vector<Cut> cuts_for_ends() const {
    const SegmentIndex index(lines_, joining_.in_degrees);
    const std::vector<std::uint32_t> ends = ends_in(index);
    return found_for<Cut>(ends.size(), [&](std::size_t at, std::vector<Cut>& found) {
      if (const auto foot = nearest_stranger(index, ends[at], joining_.snap))
        found.push_back({foot->segment, foot->along, lines_.points[ends[at]]});
    });
  }

  // A crossing becomes a junction as any shared point does, and so not under a flyover.
  void insert(std::vector<Cut> cuts, bool are_junctions) {
    sort_along_segments(cuts);
    const std::vector<double>& old_heights = elevations_.heights;
    Lines lines;
    std::vector<double> heights;
    Flags is_cut;
    const auto append = [&](Point point, std::size_t from, double along) {
      lines.points.push_back(point);
      is_cut.push_back(0);
      if (old_heights.empty()) return;
      heights.push_back(along == 0 ? old_heights[from]
                                   : std::lerp(old_heights[from], old_heights[from + 1], along));
    };
    const auto add = [&](Point point, std::size_t from, double along, bool is_junction) {
      if (lines.points.size() == lines.starts.back() || lines.points.back() != point)
        append(point, from, along);
      if (is_junction) is_cut.back() = 1;
    };
    auto cut = cuts.begin();
    for_each_item({0, 0, lines_.size()}, [&](std::size_t line) {
      for (std::size_t at = lines_.first_point(line); at <= lines_.last_point(line); ++at) {
        add(lines_.points[at], at, 0, is_cut_[at] != 0);
        for (; cut != cuts.end() && cut->segment == at; ++cut)
          add(cut->point, at, cut->along, are_junctions);
      }
      if (lines.points.size() == lines.starts.back() + 1)  // Both its ends moved to one place.
        append(lines.points.back(), lines_.last_point(line), 0);
      lines.starts.push_back(lines.points.size());
    });
    lines_ = std::move(lines);
    elevations_.heights = std::move(heights);
    is_cut_ = std::move(is_cut);
  }

  std::vector<Point> find_near_misses() const {
    if (joining_.near <= joining_.snap) return {};
    const SegmentIndex index(lines_, joining_.in_degrees);
    const std::vector<std::uint32_t> ends = ends_in(index);
    return found_for<Point>(ends.size(), [&](std::size_t at, std::vector<Point>& found) {
      if (nearest_stranger(index, ends[at], joining_.near))
        found.push_back(lines_.points[ends[at]]);
    });
  }

  Joining joining_;
  Lines lines_;
  Elevations elevations_;
  std::size_t flyovers_ = 0;
  Flags is_cut_;  // By point: an end was snapped to it.
  Flags is_junction_;
  Places places_;
  Array<std::uint32_t> uses_;  // By place.
};

}  // namespace

JoinedLines join_lines(Lines lines, const Joining& joining, Elevations elevations) {
  return Joiner(std::move(lines), joining, std::move(elevations)).join();
}

double negligible_distance(const Lines& lines, const CoordinateSystem& crs) {
  if (lines.size() == 0) return 0;
  std::array<double, 101> lengths{};
  for (std::size_t at = 0; at < lengths.size(); ++at)
    lengths[at] = length_of(lines[at * lines.size() / lengths.size()], !crs.is_plane());
  std::sort(lengths.begin(), lengths.end());
  const double metre = crs.is_plane() && crs.metres_per_unit > 0 ? 1 / crs.metres_per_unit : 1;
  return std::min(metre, lengths[lengths.size() / 2] / 20);
}

}  // namespace spanwise
