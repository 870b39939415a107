#include "io/layer/layer.hpp"

#include "io/layer/crs.hpp"
#include "io/layer/layer_ends.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

template <class Test>
std::optional<std::size_t> first_feature_with(const Layer& layer, const Test& test) {
  for (std::size_t feature = 0; feature < layer.size(); ++feature) {
    throw_if_stopped(feature);
    const auto points = layer.points_of(feature);
    if (std::any_of(points.begin(), points.end(), test)) return feature;
  }
  return std::nullopt;
}

void refuse_impossible_points(const Layer& layer) {
  const auto is_impossible = [&](Point point) {
    return layer.crs.is_plane() ? !is_on_a_plane(point) : !point.in_degrees();
  };
  const auto feature = first_feature_with(layer, is_impossible);
  if (!feature) return;
  const auto points = layer.points_of(*feature);
  const Point point = *std::find_if(points.begin(), points.end(), is_impossible);
  const bool swapped = !first_feature_with(layer, [](Point p) {
    return !Point{p.latitude, p.longitude}.in_degrees();
  });
  layer.fail(
      *feature,
      fmt::format(
          "the point ({}, {}) is out of range{}", point.longitude, point.latitude,
          !is_on_a_plane(point) ? ""
          : swapped
              ? ", and latitude and longitude seem to be swapped; the longitude comes first"
              : " for degrees; if the coordinates are projected, name their system with --crs"));
}

void settle_crs(Layer& layer, const ReadSettings& settings, bool has_ids) {
  const bool could_be_degrees =
      !first_feature_with(layer, [](Point point) { return !point.in_degrees(); });
  if (!settings.crs.empty()) layer.crs = crs_given("crs", settings.crs);
  if (layer.crs.kind == CoordinateSystem::Kind::unstated) {
    layer.crs.kind = CoordinateSystem::Kind::plane;
    if (could_be_degrees && !layer.parts.points.empty() && !layer.is_ours) {
      layer.input.note(
          "the coordinates were read as a plane, though they could be degrees; if they are, give "
          "--crs EPSG:4326");
    }
  }
  // With ids, the coordinates may never be needed. What needs them says what is wrong.
  if (!has_ids) refuse_impossible_points(layer);
  if (settings.reproject.empty() || (has_ids && settings.ends_only)) return;
  const CoordinateSystem to = crs_given("reproject", settings.reproject);
  try {
    reproject(layer.parts.points, layer.crs, to);
  } catch (const Cancelled&) {
    throw;
  } catch (const Error& fault) {
    layer.input.fail(0, fault.what());
  }
  layer.crs = to;
}

// The other features stay, with no geometry, so that messages count features as the file does.
void keep_only_points(Layer& layer) {
  Lines parts;
  std::vector<double> heights;
  Array<std::uint32_t> first_parts(1, 0);
  for (std::size_t feature = 0; feature < layer.size(); ++feature) {
    throw_if_stopped(feature);
    const auto points = layer.points_of(feature);
    if (layer.kinds[feature] == Shape::Kind::points) {
      parts.add(points);
      const auto own_heights = layer.heights_of(feature);
      heights.insert(heights.end(), own_heights.begin(), own_heights.end());
    }
    first_parts.push_back(static_cast<std::uint32_t>(parts.size()));
  }
  layer.parts = std::move(parts);
  layer.heights = std::move(heights);
  layer.first_parts = std::move(first_parts);
  layer.holes.clear();
}

Draft draft_of_sites(Layer layer, const ReadSettings& settings) {
  const std::size_t lines = layer.count_of(Shape::Kind::lines);
  const std::size_t polygons = layer.count_of(Shape::Kind::polygons);
  if (layer.count_of(Shape::Kind::points) == 0 && lines + polygons > 0) {
    layer.fail(layer.first_of(polygons > 0 ? Shape::Kind::polygons : Shape::Kind::lines),
               fmt::format("this is a {}, and sites are points, of which the layer has none; in "
                           "QGIS, 'Centroids' converts it",
                           polygons > 0 ? "polygon" : "line"));
  }
  if (lines > 0) layer.input.note("skipped " + counted(lines, "line") + " among the sites");
  if (polygons > 0) {
    layer.warn(layer.first_of(Shape::Kind::polygons),
               fmt::format("sites are points, so {} left out; in QGIS, 'Centroids' converts them",
                           counted(polygons, "polygon was", "polygons were")));
  }
  if (lines + polygons > 0) keep_only_points(layer);
  settle_crs(layer, settings, false);
  Draft draft = draft_of_points(std::move(layer), settings);
  draft.is_layer = draft.has_its_crs = true;
  return draft;
}

}  // namespace

void Layer::add_feature(const Shape& shape, std::uint64_t mark) {
  kinds.push_back(shape.points.empty() && shape.kind != Shape::Kind::polygons ? Shape::Kind::none
                                                                              : shape.kind);
  marks.push_back(mark);
  has_heights = has_heights || shape.has_heights;
  for (const std::size_t hole : shape.holes)
    holes.push_back(static_cast<std::uint32_t>(parts.size() + hole));
  if (!shape.heights.empty()) {
    heights.resize(parts.points.size(), NAN);
    heights.insert(heights.end(), shape.heights.begin(), shape.heights.end());
  }
  for (std::size_t part = 0; part < shape.part_ends.size(); ++part) parts.add(shape.part(part));
  if (!heights.empty()) heights.resize(parts.points.size(), NAN);
  first_parts.push_back(static_cast<std::uint32_t>(parts.size()));
  if (std::max(parts.points.size(), size()) > kGraphLimit / 2)
    input.fail(0, "the layer has over 2^31 points");
}

void Layer::set(std::string_view attribute, std::string_view value, ValueType type) {
  Attribute* column = attribute_named(attributes, attribute, next_attribute_);
  if (column == nullptr)
    fail(size() - 1, fmt::format("there are over {} different attributes", kMostAttributes));
  has_type_.resize(attributes.size());
  if (value.empty() || column->values.size() == size()) return;
  column->values.append_at(size() - 1, value);
  const auto is_number = [](ValueType each) {
    return each == ValueType::integer || each == ValueType::real;
  };
  if (has_type_[next_attribute_ - 1] && column->type != type)
    type = is_number(type) && is_number(column->type) ? ValueType::real : ValueType::text;
  column->type = type;
  has_type_[next_attribute_ - 1] = true;
}

std::span<const Point> Layer::points_of(std::size_t feature) const {
  const std::size_t begin = parts.starts[first_parts[feature]];
  return std::span(parts.points).subspan(begin, parts.starts[first_parts[feature + 1]] - begin);
}

std::span<const double> Layer::heights_of(std::size_t feature) const {
  if (heights.empty()) return {};
  return std::span(heights).subspan(parts.starts[first_parts[feature]], points_of(feature).size());
}

std::size_t Layer::count_of(Shape::Kind kind) const {
  return static_cast<std::size_t>(std::count(kinds.begin(), kinds.end(), kind));
}

std::size_t Layer::first_of(Shape::Kind kind) const {
  return static_cast<std::size_t>(std::find(kinds.begin(), kinds.end(), kind) - kinds.begin());
}

std::string Layer::where(std::size_t feature) const {
  return name.empty() ? fmt::format("feature {}: ", feature + 1)
                      : fmt::format("layer {}, feature {}: ", in_quotes(name), marks[feature]);
}

void Layer::fail(std::size_t feature, const std::string& cause) const {
  input.fail(name.empty() ? marks[feature] : 0, where(feature) + cause);
}

void Layer::warn(std::size_t feature, const std::string& doubt) const {
  input.warn(name.empty() ? marks[feature] : 0, where(feature) + doubt);
}

Draft draft_of_layer(Layer layer, const ReadSettings& settings) {
  if (settings.role == FileRole::sites) return draft_of_sites(std::move(layer), settings);
  const std::optional<ColumnPair> ends = id_columns_of(layer, settings);
  if (const std::size_t polygon = layer.first_of(Shape::Kind::polygons);
      !ends && polygon < layer.size()) {
    layer.fail(polygon,
               "this is a polygon, and a network is made of lines or points; in QGIS, "
               "'Polygons to lines' or 'Centroids' converts it");
  }
  if (!ends && layer.size() > 0 && layer.parts.size() == 0) {
    layer.fail(0,
               fmt::format("it has no geometry, and it is unclear which properties hold an edge's "
                           "two ends; name them "
                           "with --source and --target, from: {}",
                           layer.attributes.empty() ? "none" : join(names_in(layer.attributes))));
  }
  if (layer.has_heights)
    layer.input.note("Z and M values were ignored, so lengths are those on a map");
  settle_crs(layer, settings, ends.has_value());
  const bool has_lines = layer.size() == 0 || layer.first_of(Shape::Kind::lines) < layer.size();
  if (settings.keeps_rows && (ends || has_lines)) number_rows(layer.attributes, layer.size());
  Draft draft = ends        ? draft_by_ids(std::move(layer), *ends, settings)
                : has_lines ? draft_of_joined_lines(std::move(layer), settings)
                            : draft_of_points(std::move(layer), settings);
  draft.is_layer = draft.has_its_crs = true;
  return draft;
}

}  // namespace spanwise
