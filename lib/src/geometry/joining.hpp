// Decides where lines that have no ids for their ends meet.
#pragma once

#include <vector>

#include "geometry/flyovers.hpp"
#include "geometry/lines.hpp"

namespace spanwise {

enum class JoinRule {
  ends,      ///< Only ends meet.
  points,    ///< So does any point that lines use twice or more.
  crossings  ///< Lines also meet wherever they cross or touch.
};

struct Joining {
  JoinRule rule = JoinRule::points;
  double snap = 0;  ///< An end joins a line that is this near.
  double near = 0;  ///< An end that is this near to a line, and does not join it, is reported.
  bool in_degrees = false;
};

struct JoinedLines {
  Lines lines;  ///< The same lines, with the points that joining moved or put in.
  Places places;
  Flags is_junction;  ///< For each point.
  std::vector<Point> near_misses;
  std::size_t flyovers = 0;  ///< Places where lines pass over each other, and so do not join.
};

/// Each line must have two points or more.
JoinedLines join_lines(Lines lines, const Joining& joining, Elevations elevations = {});

/// A metre, or one unit of a plane whose unit is not known, but far less than most lines.
double negligible_distance(const Lines& lines, const CoordinateSystem& crs);

}  // namespace spanwise
