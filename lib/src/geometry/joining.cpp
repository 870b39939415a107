#include "geometry/joining.hpp"

#include <numeric>
#include <optional>
#include <tuple>

#include "geometry/segment_index.hpp"

namespace spanwise {
namespace {

// A point to put into a segment.
struct Cut {
  std::uint32_t segment;
  double along;
  Point point;
  bool is_computed = false;  // A crossing, and no point that a line has.
};

void sort_along_segments(std::vector<Cut>& cuts) {
  std::stable_sort(cuts.begin(), cuts.end(), [](const Cut& a, const Cut& b) {
    return std::tie(a.segment, a.along) < std::tie(b.segment, b.along);
  });
}

// Calls find(item, found) for each item on all threads, and gives all that was found, in order.
template <class Found, class Find>
std::vector<Found> found_for(std::size_t count, const Find& find) {
  const Blocks blocks{count, 1 << 12};
  std::vector<std::vector<Found>> parts(blocks.count());
  parallel_blocks(blocks, [&](Block block) {
    for (std::size_t item = block.begin; item < block.end; ++item) find(item, parts[block.index]);
  });
  std::vector<Found> all;
  for (const auto& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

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
    if (joining_.rule == JoinRule::crossings) insert(cuts_at_crossings(), false);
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
      std::erase_if(feet, [&](const Foot& foot) {
        if (std::find(met.begin(), met.end(), index.line_of(foot.segment)) == met.end())
          return false;
        for (const std::uint32_t point : {foot.segment, foot.segment + 1}) {
          if (is_junction_[point] != 0 && distance_between(lines_.points[point], lines_.points[end],
                                                           joining_.in_degrees) <= reach)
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

  std::vector<Cut> cuts_at_crossings() const {
    const SegmentIndex index(lines_, joining_.in_degrees);
    auto cuts =
        found_for<Cut>(index.segments().size(), [&](std::size_t at, std::vector<Cut>& found) {
          const std::uint32_t segment = index.segments()[at];
          Box box = index.box_of(segment);
          const double slack = slack_of(segment);
          box = {{box.low.longitude - slack, box.low.latitude - slack},
                 {box.high.longitude + slack, box.high.latitude + slack}};
          index.for_each_in(box, [&](std::uint32_t other) {
            if (other > segment) cut_both(segment, other, slack, found);
          });
        });
    merge_twin_crossings(cuts);
    return cuts;
  }

  // Nearer to a segment than this, a point lies on it.
  double slack_of(std::uint32_t segment) const {
    return rounding_near(lines_.points[segment]) + rounding_near(lines_.points[segment + 1]);
  }

  // Where three lines pass through one place, each pair computes it with its own rounding error.
  // Such twins follow each other along a segment. They become one point, and that is a line's own
  // point if one is among them.
  void merge_twin_crossings(std::vector<Cut>& cuts) const {
    sort_along_segments(cuts);
    const Places places = number_places(cuts.size(), [&](std::size_t at) {
      return std::array{cuts[at].point.longitude, cuts[at].point.latitude};
    });
    std::vector<bool> is_own_point(places.first_item.size());
    for (std::size_t at = 0; at < cuts.size(); ++at) {
      if (!cuts[at].is_computed) is_own_point[places.of_item[at]] = true;
    }
    std::vector<std::uint32_t> goal(places.first_item.size());
    std::iota(goal.begin(), goal.end(), 0U);
    const auto goal_of = [&](std::size_t cut) {
      std::uint32_t place = places.of_item[cut];
      while (goal[place] != place) {
        goal[place] = goal[goal[place]];
        place = goal[place];
      }
      return place;
    };
    for (std::size_t at = 1; at < cuts.size(); ++at) {
      if (cuts[at].segment != cuts[at - 1].segment ||
          distance_between(cuts[at].point, cuts[at - 1].point, false) >
              2 * slack_of(cuts[at].segment))
        continue;
      const std::uint32_t first = goal_of(at - 1);
      const std::uint32_t second = goal_of(at);
      if (!is_own_point[second]) {
        goal[second] = first;
      } else if (!is_own_point[first]) {
        goal[first] = second;
      }
    }
    for (std::size_t at = 0; at < cuts.size(); ++at)
      cuts[at].point = cuts[places.first_item[goal_of(at)]].point;
  }

  // A power of two, and a few dozen times what a double can tell apart there.
  static double rounding_near(Point point) {
    return std::ldexp(
        1.0,
        std::ilogb(std::max({std::abs(point.longitude), std::abs(point.latitude), 1e-30})) - 46);
  }

  void cut_both(std::uint32_t first, std::uint32_t second, double slack,
                std::vector<Cut>& found) const {
    // How far `point` is along a segment, and to its left.
    const auto seen_from = [&](std::uint32_t segment, Point point) {
      const Point start = lines_.points[segment];
      const double east = lines_.points[segment + 1].longitude - start.longitude;
      const double north = lines_.points[segment + 1].latitude - start.latitude;
      const double x = point.longitude - start.longitude;
      const double y = point.latitude - start.latitude;
      const double length = std::hypot(east, north);
      return std::pair((x * east + y * north) / length / length, (y * east - x * north) / length);
    };
    bool touches = false;
    std::array<double, 4> sides{};
    for (unsigned turn = 0; turn < 4; ++turn) {
      const std::uint32_t segment = turn < 2 ? first : second;
      const Point point = lines_.points[(turn < 2 ? second : first) + turn % 2];
      const auto [along, side] = seen_from(segment, point);
      sides[turn] = side;
      if (std::abs(side) > slack) continue;
      touches = true;
      // Rounding may put a segment's own end a little inside it.
      const bool is_its_end =
          point == lines_.points[segment] || point == lines_.points[segment + 1];
      if (!is_its_end && along > 0 && along < 1) found.push_back({segment, along, point});
    }
    if (touches || !(sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0)) return;
    const double along = sides[2] / (sides[2] - sides[3]);
    // Rounded, so that a crossing at a round place gets that place's name.
    Point crossing;
    for (const auto axis : {&Point::longitude, &Point::latitude})
      crossing.*axis = std::lerp(lines_.points[first].*axis, lines_.points[first + 1].*axis, along);
    const double step = rounding_near(crossing);
    crossing = {std::round(crossing.longitude / step) * step,
                std::round(crossing.latitude / step) * step};
    found.push_back({first, along, crossing, true});
    found.push_back({second, sides[0] / (sides[0] - sides[1]), crossing, true});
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
