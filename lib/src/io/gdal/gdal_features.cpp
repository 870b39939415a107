#include "io/gdal/gdal_features.hpp"

#include <algorithm>
#include <cmath>

#include "io/layer/crs.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

Shape::Kind kind_of_geometry(const Gdal& gdal, int type) {
  const int flat = gdal.OGR_GT_Flatten(type);
  if (flat == kAnyGeometry || flat == kCollection || flat == kNoGeometry) return Shape::Kind::none;
  if (flat == kPointGeometry || flat == kMultiPointGeometry) return Shape::Kind::points;
  const bool is_line = flat == kLineGeometry || flat == kMultiLineGeometry ||
                       flat == kArcGeometry || flat == kCompoundCurveGeometry ||
                       flat == kMultiCurveGeometry || flat == kCurveGeometry;
  return is_line ? Shape::Kind::lines : Shape::Kind::polygons;
}

// Of a collection's members, the lines count before the points.
void add_geometry(const Gdal& gdal, void* geometry, Shape& shape) {
  if (geometry == nullptr) return;
  const int type = gdal.OGR_G_GetGeometryType(geometry);
  const int flat = gdal.OGR_GT_Flatten(type);
  const Shape::Kind kind = kind_of_geometry(gdal, type);
  shape.has_heights = shape.has_heights || type != flat;
  if (kind > shape.kind) {
    shape.points.clear();
    shape.part_ends.clear();
    shape.kind = kind;
  }
  if (kind == Shape::Kind::polygons || (kind != Shape::Kind::none && kind < shape.kind)) return;
  if (flat == kPointGeometry || flat == kLineGeometry) {
    const std::size_t first = shape.points.size();
    shape.points.resize(first + static_cast<std::size_t>(gdal.OGR_G_GetPointCount(geometry)));
    if (shape.points.size() == first) return;
    gdal.OGR_G_GetPoints(geometry, &shape.points[first].longitude, sizeof(Point),
                         &shape.points[first].latitude, sizeof(Point), nullptr, 0);
    return shape.end_part();
  }
  if (kind == Shape::Kind::lines && gdal.OGR_G_HasCurveGeometry(geometry, 0) != 0) {
    const GdalHandle straight(gdal.OGR_G_GetLinearGeometry(geometry, 0, nullptr),
                              gdal.OGR_G_DestroyGeometry);
    return add_geometry(gdal, straight.get(), shape);
  }
  for (int member = 0; member < gdal.OGR_G_GetGeometryCount(geometry); ++member)
    add_geometry(gdal, gdal.OGR_G_GetGeometryRef(geometry, member), shape);
}

class GdalFields {
 public:
  GdalFields(const Gdal& gdal, void* source, const InputFile& input)
      : gdal_(gdal), source_(source), input_(input) {
    void* definition = gdal.OGR_L_GetLayerDefn(source);
    for (int index = 0; index < gdal.OGR_FD_GetFieldCount(definition); ++index) {
      void* field = gdal.OGR_FD_GetFieldDefn(definition, index);
      const int type = gdal.OGR_Fld_GetType(field);
      Attribute& column = columns.emplace_back(
          Attribute{std::string(input.decoded(gdal.OGR_Fld_GetNameRef(field), storage_))});
      if (type == kInt32Field || type == kInt64Field)
        column.type = gdal.OGR_Fld_GetSubType(field) == kBooleanSubtype ? ValueType::boolean
                                                                        : ValueType::integer;
      if (type == kRealField) column.type = ValueType::real;
      if (type == kDateField) column.type = ValueType::date;
      if (type == kDateTimeField) column.type = ValueType::date_time;
    }
    gdal.OGR_L_ResetReading(source);
  }

  /// Null at the end.
  GdalHandle next_feature() {
    throw_if_stopped(++count_);
    GdalHandle feature(gdal_.OGR_L_GetNextFeature(source_), gdal_.OGR_F_Destroy);
    if (const std::string failure = GdalCalls::take_failure(); !failure.empty()) {
      input_.fail(
          0, fmt::format("layer {}: cannot read past {} ({}); the file may be cut short or damaged",
                         in_quotes(gdal_.OGR_L_GetName(source_)), counted(count_ - 1, "feature"),
                         failure));
    }
    return feature;
  }

  /// It holds until the next call.
  std::string_view value(void* feature, std::size_t column) {
    const auto index = static_cast<int>(column);
    const ValueType type = columns[column].type;
    if (gdal_.OGR_F_IsFieldSetAndNotNull(feature, index) == 0) return {};
    if (type == ValueType::text)
      return input_.decoded(gdal_.OGR_F_GetFieldAsString(feature, index), storage_);
    if (type == ValueType::boolean)
      return gdal_.OGR_F_GetFieldAsInteger64(feature, index) != 0 ? "true" : "false";
    storage_.clear();
    if (type == ValueType::integer) {
      append_number(storage_, gdal_.OGR_F_GetFieldAsInteger64(feature, index));
    } else if (type == ValueType::real) {
      const double number = gdal_.OGR_F_GetFieldAsDouble(feature, index);
      if (std::isfinite(number)) Weight::of_real(number).append_to(storage_);
    } else {
      storage_ = gdal_.OGR_F_GetFieldAsString(feature, index);  // As in 2021/06/22 10:00:00.
      std::replace(storage_.begin(), storage_.end(), '/', '-');
      std::replace(storage_.begin(), storage_.end(), ' ', 'T');
    }
    return storage_;
  }

  std::vector<Attribute> columns;

 private:
  const Gdal& gdal_;
  void* source_;
  const InputFile& input_;
  std::string storage_;
  std::uint64_t count_ = 0;
};

}  // namespace

Shape::Kind kind_of_layer(const Gdal& gdal, void* source) {
  const int type = gdal.OGR_L_GetGeomType(source);
  Shape shape;
  shape.kind = kind_of_geometry(gdal, type);
  if (shape.kind != Shape::Kind::none || type == kNoGeometry) return shape.kind;
  for (int seen = 0; seen < 1000 && shape.kind < Shape::Kind::lines; ++seen) {
    const GdalHandle feature(gdal.OGR_L_GetNextFeature(source), gdal.OGR_F_Destroy);
    if (!feature) break;
    add_geometry(gdal, gdal.OGR_F_GetGeometryRef(feature.get()), shape);
  }
  return shape.kind;
}

Layer features_of(const Gdal& gdal, void* source, const InputFile& input,
                  const ReadSettings& settings) {
  Layer layer(input);
  layer.name = gdal.OGR_L_GetName(source);
  layer.crs = crs_of(gdal, gdal.OGR_L_GetSpatialRef(source));
  GdalCalls::take_failure();
  GdalFields fields(gdal, source, input);
  layer.is_ours = join(names_in(fields.columns), ",").starts_with("edge,source,target,weight");
  if (layer.crs.name.empty() && settings.crs.empty() && !layer.is_ours) {
    input.warn(0, fmt::format("layer {} has no coordinate system, as when a Shapefile's .prj file "
                              "is missing, so lengths are in "
                              "its own unit; --crs names the system",
                              in_quotes(layer.name)));
  }
  Shape shape;
  while (const GdalHandle feature = fields.next_feature()) {
    shape.clear();
    add_geometry(gdal, gdal.OGR_F_GetGeometryRef(feature.get()), shape);
    layer.add_feature(shape, static_cast<std::uint64_t>(gdal.OGR_F_GetFID(feature.get())));
    for (std::size_t column = 0; column < fields.columns.size(); ++column) {
      const std::string_view value = fields.value(feature.get(), column);
      if (!value.empty()) fields.columns[column].values.append_at(layer.size() - 1, value);
    }
  }
  layer.attributes = std::move(fields.columns);
  return layer;
}

std::string rows_as_csv(const Gdal& gdal, void* source, const InputFile& input, bool with_header) {
  GdalFields fields(gdal, source, input);
  std::string text;
  const auto add_row = [&](const auto& cell_at) {
    for (std::size_t column = 0; column < fields.columns.size(); ++column)
      append_csv_field(text += column == 0 ? "" : ",", cell_at(column));
    text += '\n';
  };
  if (with_header) add_row([&](std::size_t column) { return fields.columns[column].name; });
  while (const GdalHandle feature = fields.next_feature())
    add_row([&](std::size_t column) { return fields.value(feature.get(), column); });
  return text;
}

}  // namespace spanwise
