#include "io/sites/read_sites.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "io/layer/crs.hpp"
#include "io/layer/layer.hpp"
#include "io/readers.hpp"
#include "io/sites/site_layout.hpp"
#include "io/sites/sites_at_vertices.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool is_text_table(const InputFile& input) {
  return !needs_gdal(input) && !is_geojson(input) && !is_tsplib(input);
}

// --encoding may be meant for the graph, so it gives way to a Shapefile's own .cpg file.
bool names_its_encoding(const InputFile& input) {
  if (input.head().starts_with("PK")) return input.stored().find(".cpg") != std::string_view::npos;
  return input.is_ordinary_file() &&
         std::ranges::any_of(companions_of(input.path()),
                             [](const std::string& file) { return lower(file).ends_with(".cpg"); });
}

// GeoJSON that names no system is in degrees. --crs serves it only where that cannot be so.
GraphData load_site_points(const InputFile& input, ReadSettings settings, const std::string& crs) {
  // Which system serves points that name none is settled here, and not by their reader.
  const Observer without_advice{[&](std::string_view note) {
                                  if (note.find("could be degrees") == std::string_view::npos)
                                    input.observer().note(note);
                                },
                                {},
                                input.observer().stop};
  const InputFile quieter = input.with_observer(without_advice);
  try {
    return load_graph(quieter, settings);
  } catch (const InputError&) {
    if (crs.empty() || !is_geojson(input) || input.head().find("\"crs\"") != std::string_view::npos)
      throw;
  }
  settings.crs = crs;
  return load_graph(quieter, settings);
}

// Whether the points lie far from a projected graph as they are, and most lie on it as degrees.
bool fit_only_as_degrees(std::vector<Point> points, const GraphData& graph) {
  if (!graph.crs.is_plane() || graph.crs.definition.empty() ||
      !std::ranges::all_of(points, &Point::in_degrees))
    return false;
  Point low{DBL_MAX, DBL_MAX};
  Point high{-DBL_MAX, -DBL_MAX};
  for (const Point vertex : graph.coordinates) {
    if (!vertex.known()) continue;
    low = {std::min(low.longitude, vertex.longitude), std::min(low.latitude, vertex.latitude)};
    high = {std::max(high.longitude, vertex.longitude), std::max(high.latitude, vertex.latitude)};
  }
  const double margin = std::max(high.longitude - low.longitude, high.latitude - low.latitude);
  const auto is_near = [&](Point point) {
    return point.longitude >= low.longitude - margin &&
           point.longitude <= high.longitude + margin && point.latitude >= low.latitude - margin &&
           point.latitude <= high.latitude + margin;
  };
  if (std::ranges::any_of(points, is_near)) return false;
  try {
    reproject(points, crs_of_degrees(), graph.crs);
  } catch (const Cancelled&) {
    throw;
  } catch (const Error&) {
    return false;
  }
  return 2 * std::ranges::count_if(points, is_near) > std::ssize(points);
}

// Points that name no system are in that of --crs, or else in the graph's, unless they are degrees.
void convert_to_graph(GraphData& points, const GraphData& graph, const InputFile& input) {
  const ReadOptions& given = graph.provenance.options;
  const bool were_degrees_too =
      !given.reproject.empty() && !given.crs.empty() && !crs_given("crs", given.crs).is_plane();
  if (points.crs.definition.empty() && !were_degrees_too &&
      fit_only_as_degrees(points.coordinates, graph)) {
    points.crs = crs_of_degrees();
    input.warn(0,
               "the sites name no coordinate system, and were taken to be in degrees (WGS 84), "
               "since only so do they lie on the graph");
  }
  if (points.crs.definition.empty() && !given.reproject.empty()) {
    const CoordinateSystem before = given.crs.empty() ? graph.crs : crs_given("crs", given.crs);
    const bool fits =
        before.is_plane() || std::ranges::all_of(points.coordinates, &Point::in_degrees);
    points.crs = fits ? before : graph.crs;
    if (!given.crs.empty())
      input.warn(0, fmt::format("the sites name no coordinate system, and were taken to be in {}",
                                in_quotes(points.crs.name)));
  }
  if (points.crs.definition.empty()) return;
  const CoordinateSystem own =
      is_in_degrees(graph) && graph.crs.definition.empty() ? crs_of_degrees() : graph.crs;
  if (own.definition.empty())
    input.fail(
        0, "these points have a coordinate system, but the graph's is not known; --crs names it");
  reproject(points, own);
}

void refuse_points_beyond_degrees(const SiteList& list, const GraphData& graph) {
  for (std::size_t at = 0; at < list.sites.size(); ++at) {
    const ChosenSite& site = list.sites[at];
    if (site.place.in_degrees()) continue;
    throw InputError(
        list.file, list.lines[at],
        fmt::format(
            "the site {} lies at ({}, {}), but the graph is in degrees; save the sites with "
            "their coordinate system{}",
            in_quotes(site.name), site.place.longitude, site.place.latitude,
            graph.provenance.options.reproject.empty() ? ", or --reproject the graph to it"
                                                       : ", as in a GeoPackage"));
  }
}

SiteList sites_at_points(const InputFile& input, const GraphData& graph,
                         const ReadSettings& settings) {
  GraphData points = load_site_points(input, settings, graph.provenance.options.crs);
  SiteList list{input.name()};
  if (points.vertex_count == 0) return list;
  if (points.coordinates.empty())
    input.fail(0, "--sites takes points, or the ids of vertices, and this file holds neither");
  if (!has_coordinates(graph)) {
    input.fail(0,
               "these sites are points, but the graph has no coordinates; give it some with "
               "--coordinates FILE, or list the sites' vertices in a column named vertex");
  }
  convert_to_graph(points, graph, input);
  list.columns = std::move(points.vertex_attributes);
  const Attribute* lines = find_attribute(list.columns, kLineAttribute);
  const Attribute* labels = find_attribute(list.columns, "label");
  if (labels == nullptr) labels = find_attribute(list.columns, "name");
  for (VertexId at = 0; at < points.vertex_count; ++at) {
    const bool goes_by_label =
        !points.names.texts && labels != nullptr && !labels->values[at].empty();
    list.sites.push_back({goes_by_label ? std::string(labels->values[at]) : points.names[at],
                          kNoVertex, points.coordinates[at]});
    list.lines.push_back(lines == nullptr ? 0
                                          : parse<std::uint64_t>(lines->values[at]).value_or(0));
  }
  std::erase_if(list.columns, [](const Attribute& each) { return each.name == kLineAttribute; });
  if (is_in_degrees(graph)) refuse_points_beyond_degrees(list, graph);
  return list;
}

// Coordinates place a site. Its id does so only if there are none, or if the graph has none and the
// column's name leaves no doubt.
SiteList sites_of_table(const InputFile& input, const GraphData& graph,
                        const ReadSettings& settings) {
  refuse_foreign_formats(input);
  refuse_non_tables(input);
  if (!settings.layer.empty())
    input.fail(0, "--sites-layer chooses a layer or a sheet, and a table in text has none");
  const auto points = layout_of_site_points(input.without_notes(), settings);
  const bool goes_by_ids =
      !points ||
      (!has_coordinates(graph) && std::ranges::any_of(points->columns, plainly_names_vertices));
  if (points && goes_by_ids)
    input.warn(0, "the graph has no coordinates, so the sites were placed by their vertices alone");
  SiteList list =
      goes_by_ids ? sites_at_vertices(input, graph) : sites_at_points(input, graph, settings);
  list.points_may_group =
      (points ? points->style.separator : TableSample(input, {}).best_separator()) == ';';
  return list;
}

}  // namespace

SiteList read_sites(const InputFile& input, const GraphData& graph, const SiteOptions& options) {
  if (!input.is_database()) refuse_non_graphs(input);
  ReadSettings settings;
  settings.role = FileRole::sites;
  settings.layer = options.sites_layer;
  settings.xy = options.sites_xy;
  settings.decimal = graph.provenance.options.decimal;
  if (needs_gdal(input) && !names_its_encoding(input))
    settings.encoding = graph.provenance.options.encoding;
  SiteList list = is_text_table(input) ? sites_of_table(input, graph, settings)
                                       : sites_at_points(input, graph, settings);
  if (list.sites.empty()) input.fail(0, "the file holds no sites");
  list.decimal = settings.decimal;
  list.has_types = !is_text_table(input);
  return list;
}

InputFile open_sites(const std::string& path, const GraphData& graph, const Observer& observer) {
  InputFile input(path, observer);
  const std::string& encoding = graph.provenance.options.encoding;
  if (encoding.empty() || !input.is_ordinary_file() || needs_gdal(input)) return input;
  const std::string_view whole_lines =
      input.head_is_all() ? input.head() : input.head().substr(0, input.head().rfind('\n'));
  return is_utf8(whole_lines) ? input : InputFile(path, observer, encoding);
}

}  // namespace spanwise
