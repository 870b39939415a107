// Finds the edges of a graph that pass near a point, also across the date line.
#pragma once

#include <functional>
#include <optional>

#include "geometry/measured_course.hpp"
#include "geometry/segment_index.hpp"
#include "graph/graph_data.hpp"

namespace spanwise {

/// A place on an edge, and how far it is from the point that was asked about.
struct StreetPlace {
  EdgeId edge = 0;
  LinePoint point;
  double distance = 0;
};

class StreetIndex {
 public:
  enum class Parts { courses, ends };

  /// A segment of an edge's course. Beside the date line its longitudes may go past 180.
  struct Segment {
    EdgeId edge;
    std::size_t number;
    Point from;
    Point to;
  };

  /// `graph` must outlive it, and keep its edges as they are.
  explicit StreetIndex(const GraphData& graph, Parts parts = Parts::courses);
  StreetIndex(const StreetIndex&) = delete;
  StreetIndex& operator=(const StreetIndex&) = delete;

  /// The nearest place within `limit` on an edge that `accepts` takes.
  std::optional<StreetPlace> nearest(Point point, const std::function<bool(EdgeId)>& accepts,
                                     double limit = INFINITY) const;
  /// Visits each segment whose box meets this one.
  void for_each_in(const Box& box, const std::function<void(const Segment&)>& visit) const;

  const Lines& lines() const { return lines_; }

 private:
  struct Owner {
    EdgeId edge;
    bool is_target;  ///< Of a line that stands for one end.
  };

  void add_line(std::vector<Point> points, Owner owner);

  const GraphData& graph_;
  Parts parts_;
  bool in_degrees_;
  Lines lines_;
  Array<Owner> owners_;
  std::optional<SegmentIndex> index_;
};

}  // namespace spanwise
