// From a geometry of GDAL's to a Shape.
#pragma once

#include <array>

#include "geometry/shape.hpp"
#include "io/gdal/gdal.hpp"

namespace spanwise {

/// The kinds of shape that a geometry or a layer holds.
class ShapeKinds {
 public:
  void add(Shape::Kind kind) { held_[static_cast<std::size_t>(kind)] = true; }
  bool has(Shape::Kind kind) const { return held_[static_cast<std::size_t>(kind)]; }
  /// Polygons before lines, and lines before points.
  Shape::Kind largest() const;

 private:
  std::array<bool, 4> held_{};
};

/// Kind::none for a type whose members may be of any kind.
Shape::Kind kind_of_gdal_type(const Gdal& gdal, int type);

/// `geometry` may be null.
void add_kinds_in(const Gdal& gdal, void* geometry, ShapeKinds& kinds);

/// Of a collection, `shape` gets the members of the `preferred` kind, or else of the largest.
/// Curves become chords.
void read_gdal_geometry(const Gdal& gdal, void* geometry, Shape::Kind preferred, Shape& shape);

}  // namespace spanwise
