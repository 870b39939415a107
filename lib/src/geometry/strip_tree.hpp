// Finds segments where upright boxes cannot tell them apart: long slanted ones side by side, many
// that leave one point, and copies of one.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/box.hpp"
#include "geometry/lines.hpp"

namespace spanwise {

/// A binary tree whose nodes are rectangles turned the way that their segments run, like the strip
/// trees of Ballard (1981). It holds *courses*: a course is a first and a last point, and stands
/// for all segments that have those. A *hub* is a point where many courses end.
///
/// A search may give more than was asked for, but never less, whatever the rounding.
class StripTree {
 public:
  StripTree(const Lines& lines, std::span<const std::uint32_t> segments);

  std::size_t course_count() const { return courses_.size(); }
  /// In ascending order.
  std::span<const std::uint32_t> segments_of(std::size_t course) const {
    return std::span(copies_).subspan(courses_[course].first_copy, courses_[course].copy_count);
  }

  /// Calls visit(course) for each that comes within `margin` of the point, east and north.
  template <class Visit>
  void for_each_around(Point point, Point margin, const Visit& visit) const {
    descend(0, {point, point, margin}, visit);
  }

  /// Calls visit(other) for courses that meet this one. Over all courses, each pair that meets is
  /// given at least once, except two that have nothing but an end in common.
  template <class Visit>
  void for_each_meeting(std::size_t course, const Visit& visit) const {
    const Course& own = courses_[course];
    descend(0, {own.from, own.to, {0, 0}}, [&](std::size_t other) {
      // A pair with a shared end may be seen from one side only, so neither side may leave it.
      if (other > course || (other < course && own.shares_an_end_with(courses_[other])))
        visit(other);
    });
  }

 private:
  struct Course {
    bool shares_an_end_with(const Course& other) const {
      return from == other.from || from == other.to || to == other.from || to == other.to;
    }

    Point from;
    Point to;
    Point hub;  // Its busier end, or unknown if neither is a hub.
    std::uint32_t first_copy = 0;
    std::uint32_t copy_count = 0;
    double key = 0;  // By which its node is being split.
  };

  // A segment or a point, widened by a margin.
  struct Probe {
    Point from;
    Point to;
    Point margin;
  };

  // A turned rectangle. In its frame, longitude runs along `direction` and latitude to its left.
  struct Strip {
    static Strip around(std::span<const Course> courses);
    Point in_frame(Point point) const;
    bool may_meet(const Probe& probe) const;

    Point direction;  // Of length 1.
    Box extent;       // In its frame.
  };

  struct Node {
    Strip strip;
    Point hub;  // Of all its courses, or unknown.
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::uint32_t first_child = 0;  // The second follows it. 0 in a leaf.
  };

  enum class SplitBy { offset, position, slope };

  // Two straight segments from one hub meet again only if one's far end lies on the other. So
  // below a node with the probe's hub, only the probe's far end is sought.
  template <class Visit>
  void descend(std::size_t index, Probe probe, const Visit& visit) const {
    const Node& node = nodes_[index];
    if (node.hub == probe.from) {
      probe.from = probe.to;
    } else if (node.hub == probe.to) {
      probe.to = probe.from;
    }
    if (!node.strip.may_meet(probe)) return;
    if (node.first_child == 0) {
      for (std::size_t course = node.begin; course < node.end; ++course) visit(course);
      return;
    }
    descend(node.first_child, probe, visit);
    descend(node.first_child + 1, probe, visit);
  }

  void gather_courses(const Lines& lines, std::span<const std::uint32_t> segments);
  void find_hubs();
  // Each of these reorders the courses, and returns how many go to the first child.
  static std::size_t split_between_hubs(std::span<Course> courses);
  static std::size_t split_in_half(std::span<Course> courses, const Strip& strip, SplitBy rule);
  static std::size_t split_in_best_way(std::span<Course> courses, const Strip& strip);

  std::vector<Course> courses_;
  std::vector<std::uint32_t> copies_;  // The segments, course by course.
  std::vector<Node> nodes_;            // The root is the first.
};

}  // namespace spanwise
