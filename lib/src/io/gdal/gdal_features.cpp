#include "io/gdal/gdal_features.hpp"

#include <algorithm>
#include <cmath>

#include "io/draft/column_names.hpp"
#include "io/layer/crs.hpp"
#include "io/table/vertex_table.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class GdalFields {
 public:
  GdalFields(const Gdal& gdal, const GdalLayer& source, const InputFile& input)
      : gdal_(gdal), source_(source.handle), input_(input) {
    // Only FlatGeobuf's count binds: a Shapefile's includes deleted records, and a GeoPackage's is
    // a cache.
    if (source.origin == GdalLayer::Origin::flatgeobuf)
      promised_ = gdal.OGR_L_GetFeatureCount(source_, 0);
    void* definition = gdal.OGR_L_GetLayerDefn(source_);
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
    gdal.OGR_L_ResetReading(source_);
  }

  bool are_ours() const {
    return join(names_in(columns), ",").starts_with("edge,source,target,weight");
  }

  /// Makes the table's key, which GDAL keeps apart, the last column. It only numbers the rows, so
  /// it stays out where its name would pass for a weight or an end that nobody asked for.
  void add_key(const ReadSettings& settings) {
    const std::string key = key_name();
    if (key.empty() || are_ours() || find_attribute(columns, key) != nullptr) return;
    std::vector<std::string> names = names_in(columns);
    names.push_back(key);
    const auto ends = find_ends(names, {});
    const bool misleads =
        names_a_weight(key) || (ends && std::max(ends->first, ends->second) == columns.size());
    if (misleads && !key_is_asked_for(settings)) return;
    key_column_ = columns.size();
    columns.push_back({key, {}, ValueType::integer});
  }

  bool key_is_asked_for(const ReadSettings& settings) const {
    return is_any_of(key_name(), {settings.source, settings.target, settings.weight});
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
    if (const auto found = static_cast<long long>(count_ - 1); !feature && found < promised_) {
      input_.fail(0, fmt::format("its header counts {} features, but it ends after {}; the file "
                                 "may be cut short",
                                 promised_, found));
    }
    return feature;
  }

  /// It holds until the next call.
  std::string_view value(void* feature, std::size_t column) {
    if (column == key_column_) return storage_ = std::to_string(gdal_.OGR_F_GetFID(feature));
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
  std::string key_name() const { return gdal_.OGR_L_GetFIDColumn(source_); }

  const Gdal& gdal_;
  void* source_;
  const InputFile& input_;
  std::string storage_;
  std::uint64_t count_ = 0;
  long long promised_ = 0;
  std::optional<std::size_t> key_column_;
};

// For each of a source's columns, its place among the layer's attributes. Folders share those of
// one name.
std::vector<std::size_t> merge_columns(const std::vector<Attribute>& columns,
                                       std::vector<Attribute>& attributes) {
  const std::vector<std::string> known = names_in(attributes);
  std::vector<std::size_t> places;
  for (const Attribute& column : columns) {
    auto place = static_cast<std::size_t>(std::ranges::find(known, column.name) - known.begin());
    if (place == known.size() || std::ranges::count(places, place) > 0) {
      place = attributes.size();
      attributes.push_back(column);
    }
    const auto is_numeric = [](ValueType type) {
      return type == ValueType::integer || type == ValueType::real;
    };
    if (ValueType& type = attributes[place].type; type != column.type)
      type = is_numeric(type) && is_numeric(column.type) ? ValueType::real : ValueType::text;
    places.push_back(place);
  }
  return places;
}

// A KML file is a drawing, with pins and areas among its lines. Kind::none takes all features.
Shape::Kind kind_to_take(std::span<const GdalLayer> sources, FileRole role) {
  if (role == FileRole::sites || sources[0].origin != GdalLayer::Origin::kml)
    return Shape::Kind::none;
  for (const Shape::Kind kind : {Shape::Kind::lines, Shape::Kind::points}) {
    if (sources[0].kinds.has(kind)) return kind;
  }
  return Shape::Kind::none;
}

// A table's reader may go by the places of columns, where one more would change their meaning.
bool has_room_for_key(std::span<const std::string> names, FileRole role) {
  if (find_axes(names)) return true;
  if (role == FileRole::sites) return !id_column_in(names);
  return find_ends(names, {}) && std::ranges::any_of(names, names_a_weight);
}

}  // namespace

void survey_layer(const Gdal& gdal, GdalLayer& source, const InputFile& input, FileRole role) {
  // A database may have many large tables, of which only one will be read.
  constexpr std::uint64_t kRowsToSample = 1000;
  const int type = gdal.OGR_L_GetGeomType(source.handle);
  const Shape::Kind declared = kind_of_gdal_type(gdal, type);
  const Shape::Kind sought = role == FileRole::sites ? Shape::Kind::points : Shape::Kind::lines;
  gdal.OGR_L_ResetReading(source.handle);
  for (std::uint64_t seen = 0; seen < kRowsToSample || !input.is_database(); ++seen) {
    throw_if_stopped(seen);
    const GdalHandle feature(gdal.OGR_L_GetNextFeature(source.handle), gdal.OGR_F_Destroy);
    // A layer that cannot be read is not empty. Its fault shows if it is chosen.
    const bool is_damaged = !GdalCalls::take_failure().empty();
    if (!feature && !is_damaged) return;
    source.is_empty = false;
    if (declared != Shape::Kind::none) return source.kinds.add(declared);
    if (!feature || type == kNoGeometry) return;
    add_kinds_in(gdal, gdal.OGR_F_GetGeometryRef(feature.get()), source.kinds);
    if (source.kinds.has(sought)) return;
  }
}

bool is_result_of_ours(const Gdal& gdal, const GdalLayer& source, const InputFile& input) {
  return GdalFields(gdal, source, input.without_notes()).are_ours();
}

Layer features_of(const Gdal& gdal, std::span<const GdalLayer> sources, const InputFile& input,
                  const ReadSettings& settings) {
  Layer layer(input);
  layer.name = join(names_in(sources), " + ");
  layer.crs = crs_of(gdal, gdal.OGR_L_GetSpatialRef(sources[0].handle));
  GdalCalls::take_failure();
  const Shape::Kind taken = kind_to_take(sources, settings.role);
  const Shape::Kind preferred = settings.role == FileRole::sites ? Shape::Kind::points : taken;
  std::uint64_t polygons_left_out = 0;
  std::uint64_t points_left_out = 0;
  Shape shape;
  for (const GdalLayer& source : sources) {
    GdalFields fields(gdal, source, input);
    layer.is_ours = sources.size() == 1 && fields.are_ours();
    fields.add_key(settings);
    const std::vector<std::size_t> places = merge_columns(fields.columns, layer.attributes);
    while (const GdalHandle feature = fields.next_feature()) {
      read_gdal_geometry(gdal, gdal.OGR_F_GetGeometryRef(feature.get()), preferred, shape);
      if (taken != Shape::Kind::none && shape.kind != Shape::Kind::none && shape.kind != taken) {
        ++(shape.kind == Shape::Kind::polygons ? polygons_left_out : points_left_out);
        continue;
      }
      // Each folder counts its features anew.
      layer.add_feature(shape, sources.size() > 1
                                   ? layer.size() + 1
                                   : static_cast<std::uint64_t>(gdal.OGR_F_GetFID(feature.get())));
      for (std::size_t column = 0; column < places.size(); ++column) {
        const std::string_view value = fields.value(feature.get(), column);
        if (!value.empty())
          layer.attributes[places[column]].values.append_at(layer.size() - 1, value);
      }
    }
  }
  if (polygons_left_out > 0) {
    input.warn(0, fmt::format("skipped {} among the {}", counted(polygons_left_out, "polygon"),
                              taken == Shape::Kind::lines ? "lines" : "points"));
  }
  if (points_left_out > 0)
    input.note("skipped " + counted(points_left_out, "point") + " among the lines");
  if (layer.crs.name.empty() && settings.crs.empty() && !layer.is_ours) {
    input.warn(0, fmt::format("layer {} has no coordinate system, as when a Shapefile's .prj file "
                              "is missing, so {}; --crs names the system",
                              in_quotes(layer.name),
                              settings.role == FileRole::sites ? "it is taken to be the graph's"
                                                               : "lengths are in its own unit"));
  }
  return layer;
}

std::string rows_as_csv(const Gdal& gdal, const GdalLayer& source, const InputFile& input,
                        const ReadSettings& settings, TableNumbers numbers) {
  GdalFields fields(gdal, source, input);
  if (fields.key_is_asked_for(settings) ||
      has_room_for_key(names_in(fields.columns), settings.role))
    fields.add_key(settings);
  std::string text;
  const auto add_row = [&](const auto& cell_at) {
    for (std::size_t column = 0; column < fields.columns.size(); ++column)
      append_csv_field(text += column == 0 ? "" : ",", cell_at(column));
    text += '\n';
  };
  if (source.origin != GdalLayer::Origin::sheet)
    add_row([&](std::size_t column) { return fields.columns[column].name; });
  while (const GdalHandle feature = fields.next_feature())
    add_row([&](std::size_t column) {
      return numbers.written(fields.value(feature.get(), column), column,
                             fields.columns[column].type);
    });
  numbers.warn_of_doubts(input);
  return text;
}

}  // namespace spanwise
