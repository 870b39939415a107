#include "io/sites/osm_sites.hpp"

#include <algorithm>

#include "io/layer/crs.hpp"
#include "io/osm/osm_places.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::string_view kOsmSitesPrefix = "osm:";

OsmTagFilter parse_osm_filter(std::string_view sites) {
  const std::string_view tag = sites.substr(kOsmSitesPrefix.size());
  const std::size_t equals = tag.find('=');
  OsmTagFilter filter{std::string(trim(tag.substr(0, equals)))};
  if (equals != std::string_view::npos) {
    for (const std::string_view value : split(tag.substr(equals + 1), ','))
      filter.values.emplace_back(trim(value));
  }
  // A second key would otherwise pass for a value, and match nothing.
  const auto is_no_value = [](const std::string& value) {
    return value.empty() || value.find('=') != std::string::npos;
  };
  if (filter.key.empty() || std::ranges::any_of(filter.values, is_no_value)) {
    throw SettingError(fmt::format(
        "--sites takes one key, as in osm:building or osm:amenity=school,clinic, not {}",
        in_quotes(sites)));
  }
  return filter;
}

InputFile reopen_osm_file(const Provenance& source, const std::string& sites,
                          const Observer& observer) {
  if (osm_pass_for(source.format) == nullptr) {
    throw Error(fmt::format(
        "--sites {} takes objects from the graph's own file, and this graph was not read from an "
        "OpenStreetMap file; give the sites in a file of their own",
        sites));
  }
  if (source.file.empty()) {
    throw Error(fmt::format(
        "--sites {} reads the graph's file again, which standard input or a pipe does not allow; "
        "save it as a file",
        sites));
  }
  return InputFile(source.file, observer, source.options.encoding);
}

std::vector<std::string> osm_column_keys(const OsmTagFilter& filter, const SiteOptions& options) {
  std::vector<std::string> keys{filter.key};
  const auto add = [&](const std::string& key) {
    if (!key.empty() && std::find(keys.begin(), keys.end(), key) == keys.end()) keys.push_back(key);
  };
  for (const char* key :
       {"name", "addr:street", "addr:housenumber", "addr:place", "addr:postcode", "addr:city"})
    add(key);
  if (!parse<double>(options.prize)) add(options.prize);
  add(options.demand);
  return keys;
}

void warn_of_osm_objects(const OsmPlaces& found, const std::string& sites,
                         const Observer& observer) {
  const auto warn = [&](const std::vector<std::string>& names, std::string_view fate) {
    if (names.empty()) return;
    observer.note(fmt::format("warning: --sites {}: {} {}: {}{}", sites,
                              counted(names.size(), "object"), fate, names[0],
                              names.size() > 1 ? " and others" : ""));
  };
  warn(found.incomplete, "with an incomplete outline, placed by the part that the file has");
  warn(found.unlocated, "without any node in the file, and left out");
  warn(found.deleted, "marked as deleted, and left out");
  warn(found.shapeless, "left out, since a relation is a site only if it is a multipolygon");
}

// Mappers give a tag such as building:flats to few objects, and the user cannot fill in the rest.
Attribute osm_column(const std::string& key, std::size_t index, const OsmPlaces& found,
                     const SiteOptions& options, const Observer& observer) {
  Attribute column{key};
  std::size_t lacking = 0;
  for (const OsmPlace& place : found.places) {
    const std::string_view value = trim(place.values[index]);
    if (value.empty()) ++lacking;
    column.values.push_back(value.empty() && key == options.demand ? std::string_view("1") : value);
  }
  if (lacking == 0 || (key != options.demand && key != options.prize)) return column;
  if (key != options.demand && lacking == found.places.size())
    throw Error(fmt::format("--prize: none of the sites has the tag {}", in_quotes(key)));
  observer.note(fmt::format("warning: the tag {} is missing on {} of {}; each such site {}",
                            in_quotes(key), lacking, counted(found.places.size(), "site"),
                            key == options.demand ? "counts as 1" : "must be connected"));
  return column;
}

std::vector<Point> osm_points_on(const GraphData& graph, const OsmPlaces& found) {
  std::vector<Point> points;
  points.reserve(found.places.size());
  for (const OsmPlace& place : found.places) points.push_back(place.place);
  const std::string& stated = graph.provenance.options.crs;
  if (!graph.crs.definition.empty())
    reproject(points, stated.empty() ? crs_of_degrees() : crs_given("crs", stated), graph.crs);
  return points;
}

}  // namespace

bool names_osm_sites(std::string_view sites) { return sites.starts_with(kOsmSitesPrefix); }

SiteList read_osm_sites(const GraphData& graph, const SiteOptions& options,
                        const Observer& observer) {
  const OsmTagFilter filter = parse_osm_filter(options.sites);
  if (!(options.sites_layer + options.sites_xy).empty())
    throw SettingError("--sites-layer and --sites-xy are for a file of sites, and not for osm:");
  // What there is to say about the file itself was said when the graph was read.
  const InputFile input =
      reopen_osm_file(graph.provenance, options.sites, observer).without_notes();
  const std::vector<std::string> keys = osm_column_keys(filter, options);
  const OsmPlaces found =
      find_osm_places(input, osm_pass_for(graph.provenance.format), filter, keys);
  warn_of_osm_objects(found, options.sites, observer);

  SiteList list{graph.provenance.name};
  if (found.places.empty()) {
    throw InputError(list.file, 0,
                     fmt::format("--sites: no node, way or multipolygon here matches {}",
                                 in_quotes(options.sites)));
  }
  const std::vector<Point> points = osm_points_on(graph, found);
  for (std::size_t at = 0; at < points.size(); ++at)
    list.sites.push_back({found.places[at].name, kNoVertex, points[at]});
  for (std::size_t at = 0; at < keys.size(); ++at)
    list.columns.push_back(osm_column(keys[at], at, found, options, observer));
  list.lines.resize(list.sites.size());
  list.decimal = "point";  // OpenStreetMap's rule in every country.
  return list;
}

}  // namespace spanwise
