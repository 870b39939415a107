// The exact minimum spanning tree of points, whose complete graph is never built.
#pragma once

#include <array>
#include <span>

#include "geometry/geography.hpp"
#include "spanwise/graph.hpp"
#include "support/parallel/array.hpp"

namespace spanwise {

enum class Norm { euclidean, manhattan, maximum };

using PointInSpace = std::array<double, 3>;

// Each gives the tree's edges with the lower end first, in ascending order. The same points give
// the same tree on any number of threads. It is also a minimum one for any weight that grows with
// the distance, such as that distance rounded.
Array<Edge> tree_on_plane(std::span<const Point> points);
Array<Edge> tree_on_sphere(std::span<const Point> degrees);
Array<Edge> tree_in_space(std::span<const PointInSpace> points, Norm norm);

}  // namespace spanwise
