#include "io/gdal/gdal_geometry.hpp"

#include <cmath>

namespace spanwise {
namespace {

void append_gdal_part(const Gdal& gdal, void* part, Shape& shape) {
  const std::size_t first = shape.points.size();
  shape.points.resize(first + static_cast<std::size_t>(gdal.OGR_G_GetPointCount(part)));
  if (shape.points.size() == first) return;
  const bool has_z = gdal.OGR_G_Is3D(part) != 0;
  if (has_z || !shape.heights.empty()) shape.heights.resize(shape.points.size(), NAN);
  gdal.OGR_G_GetPoints(part, &shape.points[first].longitude, sizeof(Point),
                       &shape.points[first].latitude, sizeof(Point),
                       has_z ? &shape.heights[first] : nullptr, sizeof(double));
  shape.end_part();
}

// Those of the shape's kind, from a geometry without curves.
void append_gdal_members(const Gdal& gdal, void* geometry, Shape& shape) {
  const int type = gdal.OGR_G_GetGeometryType(geometry);
  const int flat = gdal.OGR_GT_Flatten(type);
  const Shape::Kind kind = kind_of_gdal_type(gdal, type);
  if (kind != Shape::Kind::none && kind != shape.kind) return;
  shape.has_heights = shape.has_heights || type != flat;
  if (flat == kPointGeometry || flat == kLineGeometry)
    return append_gdal_part(gdal, geometry, shape);
  for (int index = 0; index < gdal.OGR_G_GetGeometryCount(geometry); ++index) {
    void* member = gdal.OGR_G_GetGeometryRef(geometry, index);
    if (flat != kPolygonGeometry && flat != kTriangleGeometry) {
      append_gdal_members(gdal, member, shape);
      continue;
    }
    if (index > 0 && gdal.OGR_G_IsEmpty(member) == 0) shape.holes.push_back(shape.part_ends.size());
    append_gdal_part(gdal, member, shape);
  }
}

}  // namespace

Shape::Kind ShapeKinds::largest() const {
  for (const Shape::Kind kind : {Shape::Kind::polygons, Shape::Kind::lines, Shape::Kind::points}) {
    if (has(kind)) return kind;
  }
  return Shape::Kind::none;
}

Shape::Kind kind_of_gdal_type(const Gdal& gdal, int type) {
  const int flat = gdal.OGR_GT_Flatten(type);
  if (flat == kAnyGeometry || flat == kCollection || flat == kNoGeometry) return Shape::Kind::none;
  if (flat == kPointGeometry || flat == kMultiPointGeometry) return Shape::Kind::points;
  const bool is_line = flat == kLineGeometry || flat == kMultiLineGeometry ||
                       flat == kArcGeometry || flat == kCompoundCurveGeometry ||
                       flat == kMultiCurveGeometry || flat == kCurveGeometry;
  return is_line ? Shape::Kind::lines : Shape::Kind::polygons;
}

void add_kinds_in(const Gdal& gdal, void* geometry, ShapeKinds& kinds) {
  if (geometry == nullptr || gdal.OGR_G_IsEmpty(geometry) != 0) return;
  const Shape::Kind kind = kind_of_gdal_type(gdal, gdal.OGR_G_GetGeometryType(geometry));
  if (kind != Shape::Kind::none) return kinds.add(kind);
  for (int index = 0; index < gdal.OGR_G_GetGeometryCount(geometry); ++index)
    add_kinds_in(gdal, gdal.OGR_G_GetGeometryRef(geometry, index), kinds);
}

void read_gdal_geometry(const Gdal& gdal, void* geometry, Shape::Kind preferred, Shape& shape) {
  shape.clear();
  ShapeKinds kinds;
  add_kinds_in(gdal, geometry, kinds);
  shape.kind = kinds.has(preferred) ? preferred : kinds.largest();
  if (shape.kind == Shape::Kind::none) return;
  if (gdal.OGR_G_HasCurveGeometry(geometry, 0) == 0)
    return append_gdal_members(gdal, geometry, shape);
  // Another line may start at the point in the middle of an arc, which GDAL would leave out.
  char keep_middle[] = "ADD_INTERMEDIATE_POINT=YES";
  char* options[] = {keep_middle, nullptr};
  const GdalHandle chords(gdal.OGR_G_GetLinearGeometry(geometry, 0, options),
                          gdal.OGR_G_DestroyGeometry);
  if (chords) append_gdal_members(gdal, chords.get(), shape);
}

}  // namespace spanwise
