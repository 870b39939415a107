// Finds the segments of many lines that lie in a box or near a point.
#pragma once

#include <functional>
#include <vector>

#include <optional>
#include "geometry/box.hpp"
#include "geometry/lines.hpp"
#include "geometry/strip_tree.hpp"

namespace spanwise {

/// What a step of 1 east and a step of 1 north measure there, in metres or the plane's unit.
Point scale_at(Point point, bool in_degrees);

/// The place on a segment that is nearest to some point.
struct Foot {
  std::uint32_t segment;
  double along;  ///< From 0 at its first point to 1.
  double gap;    ///< In metres, or in the plane's unit.
};

/// A tree of boxes over the segments, which are sorted along a space-filling curve. Where
/// their boxes overlap too much to tell them apart, it has a StripTree too.
class SegmentIndex {
 public:
  /// `lines` must outlive it, and each have two points or more.
  SegmentIndex(const Lines& lines, bool in_degrees);

  std::uint32_t line_of(std::uint32_t segment) const { return line_of_point_[segment]; }
  /// Neighbours follow each other, so searches in this order find their memory at hand.
  std::span<const std::uint32_t> segments() const { return segments_; }
  Box box_of(std::uint32_t segment) const {
    return Box::around(lines_.points[segment], lines_.points[segment + 1]);
  }

  /// Nothing if boxes serve well.
  const std::optional<StripTree>& strips() const { return strips_; }

  /// Calls visit(segment) for each whose box meets this one.
  template <class Visit>
  void for_each_in(const Box& box, const Visit& visit) const {
    if (!segments_.empty()) descend(levels_.size() - 1, 0, box, visit);
  }

  /// Calls visit(foot) for each segment within `reach`.
  template <class Visit>
  void for_each_near(Point point, double reach, const Visit& visit) const {
    const Point scale = scale_at(point, in_degrees_);
    const Point margin{reach / scale.longitude, reach / scale.latitude};
    const Box box = Box{point, point}.widened(margin);
    const auto offer = [&](std::uint32_t segment) {
      if (const Foot foot = foot_on(segment, point, scale); foot.gap <= reach) visit(foot);
    };
    if (!strips_) return for_each_in(box, offer);
    strips_->for_each_around(point, margin, [&](std::size_t course) {
      const auto copies = strips_->segments_of(course);
      if (!box_of(copies[0]).meets(box) || foot_on(copies[0], point, scale).gap > reach) return;
      for (const std::uint32_t segment : copies) offer(segment);
    });
  }

  /// Of several that are as near, the first segment. It takes only the lines that `accepts` does,
  /// and gives nothing if none of them is within `limit`.
  std::optional<Foot> nearest(Point point, const std::function<bool(std::uint32_t)>& accepts,
                              double limit = INFINITY) const;

 private:
  static constexpr std::size_t kFanOut = 8;

  bool boxes_are_crowded() const;

  template <class Visit>
  void descend(std::size_t level, std::size_t node, const Box& box, const Visit& visit) const {
    const std::size_t below = level == 0 ? segments_.size() : levels_[level - 1].size();
    for (std::size_t child = node * kFanOut; child < std::min(below, (node + 1) * kFanOut);
         ++child) {
      if (level > 0 && levels_[level - 1][child].meets(box)) descend(level - 1, child, box, visit);
      if (level == 0 && box_of(segments_[child]).meets(box)) visit(segments_[child]);
    }
  }
  Foot foot_on(std::uint32_t segment, Point point, Point scale) const;

  const Lines& lines_;
  bool in_degrees_;
  Array<std::uint32_t> line_of_point_;
  Array<std::uint32_t> segments_;
  std::vector<Array<Box>> levels_;  ///< From the lowest to the root.
  std::optional<StripTree> strips_;
};

}  // namespace spanwise
