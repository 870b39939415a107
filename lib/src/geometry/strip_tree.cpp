// The tree is built from the top. The courses of each hub first get a subtree of their own. Other
// nodes are halved in whichever of three ways leaves the two strips with the least area.
#include "geometry/strip_tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace spanwise {
namespace {

// Testing a node costs about as much as testing a course, so leaves are small.
constexpr std::size_t kCoursesInLeaf = 4;
// More than meet at a street junction. Fewer are cheap to test pair by pair.
constexpr std::uint32_t kCoursesAtHub = 16;
// The ways to halve a node are tried on this many of its courses, which keeps the trials cheap.
constexpr std::size_t kTrialCourses = 16;
// As a share of the coordinates' size. It is well above both the rounding errors here and the
// distance at which joining takes a point to lie on a segment.
constexpr double kStripTolerance = 0x1p-41;
// Strips count as at least this wide for their length, so that of two without area the shorter
// wins.
constexpr double kThinnestStrip = 1e-9;

double size_of_coordinates(Point a, Point b) {
  return std::max(std::abs(a.longitude), std::abs(b.longitude)) +
         std::max(std::abs(a.latitude), std::abs(b.latitude));
}

Point vector_between(Point from, Point to) {
  return {to.longitude - from.longitude, to.latitude - from.latitude};
}

Point halfway_between(Point a, Point b) {
  return {(a.longitude + b.longitude) / 2, (a.latitude + b.latitude) / 2};
}

bool is_same_hub(Point a, Point b) { return a == b || (!a.known() && !b.known()); }

}  // namespace

StripTree::StripTree(const Lines& lines, std::span<const std::uint32_t> segments) {
  gather_courses(lines, segments);
  find_hubs();
  nodes_.push_back({{}, {}, 0, static_cast<std::uint32_t>(courses_.size())});
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    throw_if_stopped(index);
    Node node = nodes_[index];
    const auto courses = std::span(courses_).subspan(node.begin, node.end - node.begin);
    node.strip = Strip::around(courses);
    const bool has_one_hub = std::all_of(courses.begin(), courses.end(), [&](const Course& course) {
      return is_same_hub(course.hub, courses[0].hub);
    });
    if (has_one_hub) node.hub = courses[0].hub;
    if (courses.size() > kCoursesInLeaf) {
      const std::size_t first_count =
          has_one_hub ? split_in_best_way(courses, node.strip) : split_between_hubs(courses);
      const auto middle = static_cast<std::uint32_t>(node.begin + first_count);
      node.first_child = static_cast<std::uint32_t>(nodes_.size());
      nodes_.push_back({{}, {}, node.begin, middle});
      nodes_.push_back({{}, {}, middle, node.end});
    }
    nodes_[index] = node;
  }
}

void StripTree::gather_courses(const Lines& lines, std::span<const std::uint32_t> segments) {
  const Places alike = number_places(segments.size(), [&](std::size_t at) {
    const Point from = lines.points[segments[at]];
    const Point to = lines.points[segments[at] + 1];
    return std::array{from.longitude, from.latitude, to.longitude, to.latitude};
  });
  std::vector<std::pair<std::uint32_t, std::uint32_t>> by_course(segments.size());
  for (std::size_t at = 0; at < segments.size(); ++at)
    by_course[at] = {alike.of_item[at], segments[at]};
  std::sort(by_course.begin(), by_course.end());
  for (const auto& [course, segment] : by_course) {
    if (course == courses_.size()) {
      courses_.push_back({lines.points[segment], lines.points[segment + 1], Point{},
                          static_cast<std::uint32_t>(copies_.size())});
    }
    ++courses_.back().copy_count;
    copies_.push_back(segment);
  }
}

void StripTree::find_hubs() {
  const Places ends = number_places(2 * courses_.size(), [&](std::size_t at) {
    const Point end = at % 2 == 0 ? courses_[at / 2].from : courses_[at / 2].to;
    return std::array{end.longitude, end.latitude};
  });
  std::vector<std::uint32_t> uses(ends.first_item.size());
  for (const std::uint32_t place : ends.of_item) ++uses[place];
  for (std::size_t at = 0; at < courses_.size(); ++at) {
    const std::uint32_t at_from = uses[ends.of_item[2 * at]];
    const std::uint32_t at_to = uses[ends.of_item[2 * at + 1]];
    if (std::max(at_from, at_to) >= kCoursesAtHub)
      courses_[at].hub = at_from >= at_to ? courses_[at].from : courses_[at].to;
  }
}

// Courses without a hub part from the others. Hubs part along their wider spread, each kept whole.
std::size_t StripTree::split_between_hubs(std::span<Course> courses) {
  const auto rest = std::partition(courses.begin(), courses.end(),
                                   [](const Course& course) { return course.hub.known(); });
  if (rest != courses.end()) return static_cast<std::size_t>(rest - courses.begin());

  Box hubs{courses[0].hub, courses[0].hub};
  for (const Course& course : courses) hubs = hubs.with({course.hub, course.hub});
  const Point spread = vector_between(hubs.low, hubs.high);
  const auto axis = spread.longitude > spread.latitude ? &Point::longitude : &Point::latitude;
  const auto middle = courses.begin() + std::ssize(courses) / 2;
  std::nth_element(courses.begin(), middle, courses.end(),
                   [axis](const Course& a, const Course& b) { return a.hub.*axis < b.hub.*axis; });
  const double median = middle->hub.*axis;
  const bool median_goes_first = median == hubs.low.*axis;
  const auto second = std::partition(courses.begin(), courses.end(), [&](const Course& course) {
    return median_goes_first ? course.hub.*axis <= median : course.hub.*axis < median;
  });
  return static_cast<std::size_t>(second - courses.begin());
}

// Parallel courses part best by their offset, a chain by position, and a fan by slope.
std::size_t StripTree::split_in_half(std::span<Course> courses, const Strip& strip, SplitBy rule) {
  for (Course& course : courses) {
    if (rule == SplitBy::slope) {
      const Point step = strip.in_frame(vector_between(course.from, course.to));
      course.key = step.latitude / step.longitude;
    } else {
      const Point middle = strip.in_frame(halfway_between(course.from, course.to));
      course.key = rule == SplitBy::offset ? middle.latitude : middle.longitude;
    }
    if (std::isnan(course.key)) course.key = 0;
  }
  std::nth_element(courses.begin(), courses.begin() + std::ssize(courses) / 2, courses.end(),
                   [](const Course& a, const Course& b) { return a.key < b.key; });
  return courses.size() / 2;
}

// Offsets are measured from the course of median slope. A few strays would tilt the mean direction,
// and the slightest tilt shuffles long parallel courses.
std::size_t StripTree::split_in_best_way(std::span<Course> courses, const Strip& strip) {
  std::array<Course, kTrialCourses> room;
  const auto sample = std::span(room).first(std::min(courses.size(), kTrialCourses));
  for (std::size_t at = 0; at < sample.size(); ++at)
    sample[at] = courses[at * courses.size() / sample.size()];
  const Strip median =
      Strip::around(sample.subspan(split_in_half(sample, strip, SplitBy::slope), 1));
  const auto area_around = [](std::span<const Course> part) {
    const Box extent = Strip::around(part).extent;
    const auto [length, width] = vector_between(extent.low, extent.high);
    return length * (width + kThinnestStrip * length);
  };
  SplitBy best = SplitBy::offset;
  double least_area = INFINITY;
  for (const SplitBy rule : {SplitBy::offset, SplitBy::position, SplitBy::slope}) {
    const std::size_t half = split_in_half(sample, median, rule);
    const double area = area_around(sample.first(half)) + area_around(sample.subspan(half));
    if (area >= least_area) continue;
    least_area = area;
    best = rule;
  }
  return split_in_half(courses, median, best);
}

// The direction is the mean of the courses', in which long ones count most. Angles are doubled for
// the mean, so that a course and its reverse agree.
StripTree::Strip StripTree::Strip::around(std::span<const Course> courses) {
  double cosines = 0;
  double sines = 0;
  for (const Course& course : courses) {
    const auto [east, north] = vector_between(course.from, course.to);
    cosines += east * east - north * north;
    sines += 2 * east * north;
  }
  const double angle = std::isfinite(sines + cosines) ? std::atan2(sines, cosines) / 2 : 0;
  Strip strip{{std::cos(angle), std::sin(angle)}, {}};
  const Point first = strip.in_frame(courses[0].from);
  strip.extent = {first, first};
  for (const Course& course : courses) {
    strip.extent =
        strip.extent.with(Box::around(strip.in_frame(course.from), strip.in_frame(course.to)));
  }
  return strip;
}

Point StripTree::Strip::in_frame(Point point) const {
  return {point.longitude * direction.longitude + point.latitude * direction.latitude,
          point.latitude * direction.longitude - point.longitude * direction.latitude};
}

// Two convex shapes are apart only if a side of one of them separates them: here a side of the
// strip, or the probe itself.
bool StripTree::Strip::may_meet(const Probe& probe) const {
  const Point from = in_frame(probe.from);
  const Point to = in_frame(probe.to);
  const double tolerance = kStripTolerance * (size_of_coordinates(from, to) +
                                              size_of_coordinates(extent.low, extent.high));
  const double cosine = std::abs(direction.longitude);
  const double sine = std::abs(direction.latitude);
  const Point margin{cosine * probe.margin.longitude + sine * probe.margin.latitude + tolerance,
                     sine * probe.margin.longitude + cosine * probe.margin.latitude + tolerance};
  const Box wide = extent.widened(margin);
  if (!wide.meets(Box::around(from, to))) return false;

  const auto [along, across] = vector_between(from, to);
  const Point centre = vector_between(from, halfway_between(wide.low, wide.high));
  const auto [length, width] = vector_between(wide.low, wide.high);
  const bool lies_to_one_side = std::abs(centre.latitude * along - centre.longitude * across) >
                                (width * std::abs(along) + length * std::abs(across)) / 2;
  return !lies_to_one_side;
}

}  // namespace spanwise
