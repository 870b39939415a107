#include "geometry/crossings.hpp"

#include <numeric>
#include <set>
#include <utility>

#include "geometry/segment_index.hpp"

namespace spanwise {
namespace {

class CrossingFinder {
 public:
  CrossingFinder(const Lines& lines, bool in_degrees) : lines_(lines), index_(lines, in_degrees) {}

  std::vector<Cut> find() const {
    const auto& strips = index_.strips();
    std::vector<Cut> cuts = strips ? cuts_by_strips(*strips) : cuts_by_boxes();
    merge_twin_crossings(cuts);
    return cuts;
  }

 private:
  using Pair = std::pair<std::uint32_t, std::uint32_t>;
  using Copies = std::span<const std::uint32_t>;  // The segments of one course, ascending.
  using KnownPoints = std::set<std::pair<double, double>>;

  std::vector<Cut> cuts_by_boxes() const {
    return found_for<Cut>(index_.segments().size(), [&](std::size_t at, std::vector<Cut>& found) {
      const std::uint32_t segment = index_.segments()[at];
      const double slack = slack_of(segment);
      index_.for_each_in(index_.box_of(segment).widened({slack, slack}), [&](std::uint32_t other) {
        if (other > segment) cut_both(segment, other, slack, found);
      });
    });
  }

  // The cuts of cuts_by_boxes(), without most repeats. Two segments' cuts depend only on their
  // courses and on which is the earlier. So the first and the last copy of a course make all the
  // cuts in another segment that its other copies would. The pairs are cut in the index's order,
  // because the order decides between twin crossings.
  std::vector<Cut> cuts_by_strips(const StripTree& strips) const {
    const auto segments = index_.segments();
    Array<std::uint32_t> rank(lines_.points.size());
    parallel_for(segments.size(),
                 [&](std::size_t at) { rank[segments[at]] = static_cast<std::uint32_t>(at); });
    const std::vector<Pair> meetings = courses_that_meet(strips);
    auto pairs =
        found_for<Pair>(strips.course_count(), [&](std::size_t course, std::vector<Pair>& found) {
          const Copies own = strips.segments_of(course);
          KnownPoints known;
          for (auto meeting = std::lower_bound(meetings.begin(), meetings.end(),
                                               Pair(static_cast<std::uint32_t>(course), 0));
               meeting != meetings.end() && meeting->first == course; ++meeting) {
            const Copies others = strips.segments_of(meeting->second);
            if (own.size() > 1 && !makes_new_cuts(own[0], others[0], known)) continue;
            for (const std::uint32_t segment : own) {
              if (others.front() < segment) found.emplace_back(rank[others.front()], rank[segment]);
              if (segment < others.back()) found.emplace_back(rank[segment], rank[others.back()]);
            }
          }
        });
    sort_without_repeats(pairs);
    return found_for<Cut>(pairs.size(), [&](std::size_t at, std::vector<Cut>& found) {
      cut_if_near(segments[pairs[at].first], segments[pairs[at].second], found);
    });
  }

  // The pairs of courses of which one cuts the other, both ways round and sorted.
  std::vector<Pair> courses_that_meet(const StripTree& strips) const {
    auto meetings = found_for<Pair>(strips.course_count(), [&](std::size_t course,
                                                               std::vector<Pair>& found) {
      const Copies own = strips.segments_of(course);
      std::vector<Cut> trial;
      strips.for_each_meeting(course, [&](std::size_t other) {
        const Copies others = strips.segments_of(other);
        trial.clear();
        if (own.front() < others.back()) cut_if_near(own[0], others[0], trial);
        if (others.front() < own.back()) cut_if_near(others[0], own[0], trial);
        if (trial.empty()) return;
        const Pair meeting(static_cast<std::uint32_t>(course), static_cast<std::uint32_t>(other));
        found.push_back(meeting);
        found.emplace_back(meeting.second, meeting.first);
      });
    });
    sort_without_repeats(meetings);
    return meetings;
  }

  // Along a shared duct, many courses end at one manhole, and one of them is enough to cut there.
  // A point becomes known once `segment` is cut at it whichever of the two is the earlier.
  bool makes_new_cuts(std::uint32_t segment, std::uint32_t other, KnownPoints& known) const {
    std::vector<Cut> cuts;
    cut_if_near(segment, other, cuts);
    cut_if_near(other, segment, cuts);
    std::erase_if(cuts, [&](const Cut& cut) {
      return cut.segment != segment ||
             (!cut.is_computed && known.contains({cut.point.longitude, cut.point.latitude}));
    });
    for (const Cut& cut : cuts) {
      const auto is_same = [&](const Cut& twin) {
        return !twin.is_computed && twin.point == cut.point;
      };
      if (std::count_if(cuts.begin(), cuts.end(), is_same) == 2)
        known.emplace(cut.point.longitude, cut.point.latitude);
    }
    return !cuts.empty();
  }

  static void sort_without_repeats(std::vector<Pair>& pairs) {
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  }

  void cut_if_near(std::uint32_t first, std::uint32_t second, std::vector<Cut>& found) const {
    const double slack = slack_of(first);
    if (index_.box_of(first).widened({slack, slack}).meets(index_.box_of(second)))
      cut_both(first, second, slack, found);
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

  const Lines& lines_;
  SegmentIndex index_;
};

}  // namespace

std::vector<Cut> cuts_at_crossings(const Lines& lines, bool in_degrees) {
  return CrossingFinder(lines, in_degrees).find();
}

}  // namespace spanwise
