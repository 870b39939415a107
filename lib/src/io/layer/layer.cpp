#include "io/layer/layer.hpp"

#include "geometry/centroid.hpp"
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

std::string remedy_for_degrees(const ReadSettings& settings) {
  if (settings.role == FileRole::sites)
    return "; if the coordinates are projected, the file must name their system";
  if (!settings.crs.empty()) return fmt::format(", which {} is in", in_quotes(settings.crs));
  return "; if the coordinates are projected, name their system with --crs";
}

void refuse_impossible_points(const Layer& layer, const ReadSettings& settings) {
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
      fmt::format("the point ({}, {}) is out of range{}", point.longitude, point.latitude,
                  !is_on_a_plane(point) ? ""
                  : swapped
                      ? ", and latitude and longitude seem to be swapped; the longitude comes first"
                      : " for degrees" + remedy_for_degrees(settings)));
}

void settle_crs(Layer& layer, const ReadSettings& settings, bool has_ids) {
  const bool could_be_degrees =
      !first_feature_with(layer, [](Point point) { return !point.in_degrees(); });
  if (!settings.crs.empty()) {
    const CoordinateSystem given = crs_given("crs", settings.crs);
    if (settings.role == FileRole::network && !layer.parts.points.empty() &&
        (layer.crs.is_plane() || could_be_degrees))
      warn_of_relabelling(layer.crs, given, layer.parts.points[0], layer.input);
    layer.crs = given;
  }
  if (layer.crs.kind == CoordinateSystem::Kind::unstated) {
    layer.crs.kind = CoordinateSystem::Kind::plane;
    if (could_be_degrees && !layer.parts.points.empty() && !layer.is_ours &&
        settings.role != FileRole::sites) {
      layer.input.note(
          "the coordinates were read as a plane, though they could be degrees; if they are, give "
          "--crs EPSG:4326");
    }
  }
  // With ids, the coordinates may never be needed. What needs them says what is wrong.
  if (!has_ids) refuse_impossible_points(layer, settings);
  // Heights are taken to be in the unit of the plane.
  if (layer.crs.is_plane() && layer.crs.metres_per_unit > 0) {
    for (double& height : layer.heights) height *= layer.crs.metres_per_unit;
  }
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
template <class IsKept>
void keep_geometries(Layer& layer, const IsKept& is_kept) {
  Lines parts;
  std::vector<double> heights;
  Array<std::uint32_t> first_parts(1, 0);
  for (std::size_t feature = 0; feature < layer.size(); ++feature) {
    throw_if_stopped(feature);
    if (is_kept(layer.kinds[feature])) {
      for (std::size_t part = layer.first_parts[feature]; part < layer.first_parts[feature + 1];
           ++part)
        parts.add(layer.parts[part]);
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

// A few squares among the streets are left out. A layer that is mostly polygons is no network.
void leave_out_polygons(Layer& layer) {
  const std::size_t polygons = layer.count_of(Shape::Kind::polygons);
  if (polygons == 0) return;
  const std::size_t first = layer.first_of(Shape::Kind::polygons);
  const std::size_t lines = layer.count_of(Shape::Kind::lines);
  const std::string cause = "this is a polygon, and a network is made of lines or points";
  const std::string remedy = "in QGIS, 'Polygons to lines' or 'Centroids' converts it";
  if (polygons >= (lines > 0 ? lines : layer.count_of(Shape::Kind::points)))
    layer.fail(first, cause + "; " + remedy);
  layer.warn(first, fmt::format("{}, so {} left out; {}", cause,
                                counted(polygons, "polygon was", "polygons were"), remedy));
  keep_geometries(layer, [](Shape::Kind kind) { return kind != Shape::Kind::polygons; });
}

// The first feature whose heights would lengthen a line, or the distance between two points.
std::optional<std::size_t> first_feature_on_a_slope(const Layer& layer, FileRole role) {
  if (layer.heights.empty()) return std::nullopt;
  const bool has_lines =
      role == FileRole::network && layer.first_of(Shape::Kind::lines) < layer.size();
  double last = NAN;
  for (std::size_t feature = 0; feature < layer.size(); ++feature) {
    if (has_lines && layer.kinds[feature] != Shape::Kind::lines) continue;
    if (has_lines) last = NAN;
    for (const double height : layer.heights_of(feature)) {
      if (std::isnan(height)) continue;
      if (!std::isnan(last) && height != last) return feature;
      last = height;
    }
  }
  return std::nullopt;
}

void tell_what_geometries_lost(const Layer& layer, const ReadSettings& settings) {
  if (layer.first_with_arcs) layer.warn(*layer.first_with_arcs, std::string(kArcsAsChords));
  if (layer.first_mixed) {
    const Shape::Kind kept = layer.kinds[*layer.first_mixed];
    layer.warn(*layer.first_mixed,
               fmt::format("this collection mixes kinds of geometry, and only its {} were read",
                           kept == Shape::Kind::lines    ? "lines"
                           : kept == Shape::Kind::points ? "points"
                                                         : "polygons"));
  }
  if (!layer.has_heights) return;
  const std::string ignored(kHeightsIgnored);
  const bool lengths_count =
      !settings.ends_only && is_any_of(settings.weight, {"", "geometry", "distance"});
  const auto sloping =
      lengths_count ? first_feature_on_a_slope(layer, settings.role) : std::nullopt;
  sloping ? layer.warn(*sloping, "the heights differ, but " + ignored) : layer.input.note(ignored);
}

// Each polygon becomes one point, however many parts it has.
void take_centroids(Layer& layer) {
  Lines parts;
  std::vector<double> heights;
  Array<std::uint32_t> first_parts(1, 0);
  for (std::size_t feature = 0; feature < layer.size(); ++feature) {
    throw_if_stopped(feature);
    const bool is_polygon = layer.kinds[feature] == Shape::Kind::polygons;
    Centroid centroid(layer.crs.kind == CoordinateSystem::Kind::degrees);
    for (std::uint32_t part = layer.first_parts[feature]; part < layer.first_parts[feature + 1];
         ++part) {
      if (is_polygon) {
        centroid.add_ring(layer.parts[part], std::ranges::binary_search(layer.holes, part));
      } else {
        parts.add(layer.parts[part]);
      }
    }
    if (is_polygon) {
      const bool is_empty = layer.points_of(feature).empty();
      layer.kinds[feature] = is_empty ? Shape::Kind::none : Shape::Kind::points;
      if (!is_empty) parts.add(std::array{centroid.place()});
    } else {
      const auto own_heights = layer.heights_of(feature);
      heights.insert(heights.end(), own_heights.begin(), own_heights.end());
    }
    if (!layer.heights.empty()) heights.resize(parts.points.size(), NAN);
    first_parts.push_back(static_cast<std::uint32_t>(parts.size()));
  }
  layer.parts = std::move(parts);
  layer.heights = std::move(heights);
  layer.first_parts = std::move(first_parts);
  layer.holes.clear();
}

Draft draft_of_sites(Layer layer, const ReadSettings& settings) {
  if (layer.count_of(Shape::Kind::polygons) > 0) take_centroids(layer);
  if (const std::size_t lines = layer.count_of(Shape::Kind::lines); lines > 0) {
    if (layer.count_of(Shape::Kind::points) == 0) {
      layer.fail(
          layer.first_of(Shape::Kind::lines),
          "this is a line, and sites are points or polygons, of which the layer has none; in "
          "QGIS, 'Centroids' converts it");
    }
    layer.input.note("skipped " + counted(lines, "line") + " among the sites");
    keep_geometries(layer, [](Shape::Kind kind) { return kind == Shape::Kind::points; });
  }
  tell_what_geometries_lost(layer, settings);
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
  if (shape.has_arcs && !first_with_arcs) first_with_arcs = size() - 1;
  if (shape.is_mixed && !first_mixed) first_mixed = size() - 1;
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
  if (!ends) leave_out_polygons(layer);
  if (!ends && layer.size() > 0 && layer.parts.size() == 0) {
    layer.fail(0,
               fmt::format("it has no geometry, and it is unclear which properties hold an edge's "
                           "two ends; name them with --source and --target, from: {}",
                           layer.attributes.empty() ? "none" : join(names_in(layer.attributes))));
  }
  tell_what_geometries_lost(layer, settings);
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
