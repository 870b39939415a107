// Gathers the members of one geometry, whatever its encoding, into a shape.
#pragma once

#include <array>
#include <cstddef>

#include "geometry/shape.hpp"

namespace spanwise {

/// Collections may lie this deep in each other. Real ones are flat, or nearly so.
constexpr int kDeepestCollection = 32;

/// Turns the last part's points from `first` on, which are the control points of circular arcs,
/// into short chords through them. False if their number is not odd and at least three.
bool replace_arcs_by_chords(Shape& shape, std::size_t first);

/// A collection may mix points, lines and polygons, but a shape has one kind.
class ShapeBuilder {
 public:
  /// Clears `shape`, which takes the first member's kind. Only a mixture needs other storage.
  explicit ShapeBuilder(Shape& shape) : shape_(shape) { shape.clear(); }

  /// Where a member of this kind is to be added.
  Shape& shape_for(Shape::Kind kind);
  /// Keeps the members of the `preferred` kind, or else the lines, or else the polygons.
  void finish(Shape::Kind preferred);

 private:
  Shape& shape_;
  std::array<Shape, 4> others_;  ///< By kind.
};

}  // namespace spanwise
