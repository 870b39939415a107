// The JSON of Overpass and of OpenStreetMap's own API, in two passes: the roads, then their nodes.
#include "io/osm/osm_objects.hpp"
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

// After `out geom`, each node of a way has its place in a list, or null outside the box.
std::vector<Point> overpass_course(std::string_view geometry, const JsonRecord& element,
                                   const InputFile& input) {
  std::vector<Point> course;
  if (geometry.empty()) return course;
  Point next;
  const auto end_item = [&](JsonPath path) {
    if (path.size() == 1) course.push_back(std::exchange(next, {}));
  };
  visit_json(geometry, input.name(),
             {[&](JsonPath path, const JsonScalar& value) {
                if (path.size() != 2) return end_item(path);
                const double degrees = parse<double>(value.text).value_or(NAN);
                if (path[1] == "lat") next.latitude = degrees;
                if (path[1] == "lon") next.longitude = degrees;
              },
              end_item});
  for (const Point point : course) {
    if (point.known() && !point.in_degrees())
      input.fail(element.line, "this way's geometry needs a lat and a lon in degrees");
  }
  return course;
}

std::vector<OsmNode> stops_of(const JsonRecord& way, const InputFile& input) {
  std::vector<OsmNode> stops;
  const std::string_view list = way["nodes"];
  const std::string_view ids = list.size() < 2 ? "" : trim(list.substr(1, list.size() - 2));
  if (ids.empty()) return stops;
  for (const std::string_view id : split(ids, ',')) stops.push_back({osm_id_in(id, way, input)});
  const std::vector<Point> course = overpass_course(way["geometry"], way, input);
  for (std::size_t at = 0; at < std::min(stops.size(), course.size()); ++at)
    stops[at].location = course[at];
  return stops;
}

std::vector<OsmMember> overpass_members(const JsonRecord& relation, const InputFile& input) {
  std::vector<OsmMember> members;
  for (const std::string_view member : raw_json_items(relation["members"])) {
    const auto word = [&](std::string_view key) {
      const std::string_view quoted = trim(raw_json_member(member, key));
      return quoted.size() >= 2 && quoted[0] == '"' ? quoted.substr(1, quoted.size() - 2) : "";
    };
    if (word("type") != "way") continue;
    members.push_back({osm_id_in(raw_json_member(member, "ref"), relation, input),
                       std::string(word("role")),
                       overpass_course(raw_json_member(member, "geometry"), relation, input)});
  }
  return members;
}

void read_overpass_tags(const JsonRecord& element, OsmTags& tags) {
  constexpr std::string_view kTag = "tags.";
  tags.clear();
  for (const JsonField& field : element.fields) {
    if (field.name.starts_with(kTag)) tags.emplace_back(field.name.substr(kTag.size()), field.text);
  }
}

Point overpass_location(const JsonRecord& node, const InputFile& input) {
  if (node.find("lat") == nullptr) return {};
  const Point point{parse<double>(node["lon"]).value_or(NAN),
                    parse<double>(node["lat"]).value_or(NAN)};
  if (!point.in_degrees()) input.fail(node.line, "this node needs a lat and a lon in degrees");
  return point;
}

}  // namespace

bool is_overpass_json(const InputFile& input) {
  return trim(input.head()).starts_with('{') && has_json_key(input.head(), "elements", "[") &&
         !has_json_key(input.head(), "features", "[");
}

Draft read_overpass_json(const InputFile& input, const ReadSettings& settings) {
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
    read_overpass_tags(element, tags);
    roads.add_way(id, network, tags, stops_of(element, input));
  };
  const auto take_remark = [&](JsonPath path, const JsonScalar& value) {
    if (path.size() == 1 && path[0] == "remark") check_overpass_remark(input, 0, value.text);
  };
  if (!visit_json_records(input, {{"elements"}, take_way, take_remark}))
    input.fail(1, "this JSON has no list of \"elements\", as Overpass writes one");
  roads.end_roads(input);
  const auto take_node = [&](const JsonRecord& element) {
    if (element["type"] != "node") return;
    const Point point = overpass_location(element, input);
    if (point.known()) roads.locate(osm_id_in(element["id"], element, input), point);
  };
  visit_json_records(input, {{"elements"}, take_node});
  return roads.build(input, settings);
}

void visit_overpass_objects(const InputFile& input, OsmType type, const OsmVisitor& visit) {
  const auto take = [&](const JsonRecord& element) {
    if (element["type"] != osm_type_name(type)) return;
    OsmObject object{osm_id_in(element["id"], element, input), element["visible"] == "false"};
    read_overpass_tags(element, object.tags);
    if (type == OsmType::node) object.location = overpass_location(element, input);
    if (type == OsmType::way) object.stops = stops_of(element, input);
    if (type == OsmType::relation) object.members = overpass_members(element, input);
    visit(object);
  };
  visit_json_records(input, {{"elements"}, take});
}

}  // namespace spanwise
