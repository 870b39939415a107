// The JSON of Overpass and of OpenStreetMap's own API, in two passes: the roads, then their nodes.
#include "io/osm/osm_roads.hpp"
#include "io/readers.hpp"
#include "io/source/json_records.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::int64_t osm_id_in(std::string_view text, const JsonRecord& element, const InputFile& input) {
  const auto id = parse<std::int64_t>(trim(text));
  if (!id) input.fail(element.line, "expected a whole number as an id, found " + in_quotes(text));
  return *id;
}

std::vector<OsmNode> stops_of(const JsonRecord& way, const InputFile& input) {
  std::vector<OsmNode> stops;
  const std::string_view list = way["nodes"];
  const std::string_view ids = list.size() < 2 ? "" : trim(list.substr(1, list.size() - 2));
  if (ids.empty()) return stops;
  for (const std::string_view id : split(ids, ',')) stops.push_back({osm_id_in(id, way, input)});
  if (way["geometry"].empty()) return stops;
  // After `out geom`, each node has its place here, or null outside the box.
  std::size_t next = 0;
  visit_json(way["geometry"], input.name(),
             {[&](JsonPath path, const JsonScalar& value) {
                if (path.size() == 1) ++next;
                if (path.size() != 2 || next >= stops.size()) return;
                const double degrees = parse<double>(value.text).value_or(NAN);
                if (path[1] == "lat") stops[next].location.latitude = degrees;
                if (path[1] == "lon") stops[next].location.longitude = degrees;
              },
              [&](JsonPath path) { next += path.size() == 1 ? 1U : 0U; }});
  for (const OsmNode& stop : stops) {
    if (stop.location.known() && !stop.location.in_degrees())
      input.fail(way.line, "this way's geometry needs a lat and a lon in degrees");
  }
  return stops;
}

}  // namespace

bool is_overpass_json(const InputFile& input) {
  return trim(input.head()).starts_with('{') && has_json_key(input.head(), "elements", "[") &&
         !has_json_key(input.head(), "features", "[");
}

Draft read_overpass_json(const InputFile& input, const ReadSettings& settings) {
  constexpr std::string_view kTag = "tags.";
  const RoadNetwork network(settings);
  HistoryWatch history(input);
  RoadCollector roads;
  OsmTags tags;
  const auto take_way = [&](const JsonRecord& element) {
    const std::string_view type = element["type"];
    if (type != "way" && type != "node") return;
    const std::int64_t id = osm_id_in(element["id"], element, input);
    history.see(type[0], id, element["visible"] != "false", element.line);
    if (type != "way") return;
    tags.clear();
    for (const JsonField& field : element.fields) {
      if (field.name.starts_with(kTag))
        tags.emplace_back(field.name.substr(kTag.size()), field.text);
    }
    roads.add_way(id, network, tags, stops_of(element, input));
  };
  const auto take_remark = [&](JsonPath path, const JsonScalar& value) {
    if (path.size() == 1 && path[0] == "remark") check_overpass_remark(input, 0, value.text);
  };
  if (!visit_json_records(input, {{"elements"}, take_way, take_remark}))
    input.fail(1, "this JSON has no list of \"elements\", as Overpass writes one");
  roads.end_roads(input);
  visit_json_records(input, {{"elements"}, [&](const JsonRecord& element) {
                               if (element["type"] != "node" || element.find("lat") == nullptr)
                                 return;
                               const Point point{parse<double>(element["lon"]).value_or(NAN),
                                                 parse<double>(element["lat"]).value_or(NAN)};
                               if (!point.in_degrees())
                                 input.fail(element.line,
                                            "this node needs a lat and a lon in degrees");
                               roads.locate(osm_id_in(element["id"], element, input), point);
                             }});
  return roads.build(input, settings);
}

}  // namespace spanwise
