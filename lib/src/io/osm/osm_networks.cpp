#include <algorithm>

#include "graph/road_classes.hpp"
#include "io/osm/osm_roads.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool in_all(std::string_view highway, const TagLookup& tag) {
  return tag("area") != "yes" &&
         !is_any_of(highway, {"abandoned", "bus_guideway", "construction", "no", "planned",
                              "platform", "proposed", "raceway", "razed", "rest_area", "services"});
}

bool in_drive(std::string_view highway, const TagLookup& tag) {
  if (!road_rank(highway) || tag("area") == "yes") return false;
  for (const char* key : {"motorcar", "motor_vehicle", "vehicle", "access"}) {
    const std::string_view value = tag(key);
    if (!value.empty()) return value != "no" && value != "private";
  }
  return true;
}

// OSMnx's filters are regular expressions, which match anywhere in a value.
bool mentions(std::string_view value, std::string_view word) {
  return value.find(word) != std::string_view::npos;
}

bool mentions_any(std::string_view value, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(),
                     [&](std::string_view word) { return mentions(value, word); });
}

bool open_without_motor(std::string_view highway, const TagLookup& tag, const char* mode) {
  return !mentions_any(highway,
                       {"abandoned", "bus_guideway", "construction", "motor", "no", "planned",
                        "platform", "proposed", "raceway", "razed", "rest_area", "services"}) &&
         !mentions(tag("area"), "yes") && !mentions(tag(mode), "no") &&
         !mentions(tag("access"), "private") && !mentions(tag("service"), "private");
}

bool in_walk(std::string_view highway, const TagLookup& tag) {
  for (const char* key : {"sidewalk", "sidewalk:both", "sidewalk:left", "sidewalk:right"}) {
    if (mentions(tag(key), "separate")) return false;
  }
  return !mentions(highway, "cycleway") && open_without_motor(highway, tag, "foot");
}

bool in_bike(std::string_view highway, const TagLookup& tag) {
  return !mentions_any(highway, {"corridor", "elevator", "escalator", "footway", "steps"}) &&
         open_without_motor(highway, tag, "bicycle");
}

constexpr RoadNetwork kRoadNetworks[] = {
    {"drive", in_drive}, {"all", in_all}, {"walk", in_walk}, {"bike", in_bike}};

}  // namespace

std::string_view RoadNetwork::highway_of(const OsmTags& tags) const {
  const TagLookup tag = [&tags](std::string_view key) {
    const auto found =
        std::find_if(tags.begin(), tags.end(), [&](const auto& each) { return each.first == key; });
    return found == tags.end() ? std::string_view() : found->second;
  };
  const std::string_view highway = tag("highway");
  return !highway.empty() && admits(highway, tag) ? highway : std::string_view();
}

OsmTag main_tag_of(const OsmTags& tags) {
  for (const OsmTag& tag : tags) {
    if (is_any_of(tag.first, {"highway", "power", "railway", "man_made", "waterway", "aerialway",
                              "communication", "telecom", "route", "barrier", "building", "landuse",
                              "natural", "boundary"}))
      return tag;
  }
  return tags.empty() ? OsmTag() : tags[0];
}

const RoadNetwork& road_network(std::string_view name) {
  return name.empty() ? kRoadNetworks[0] : row_named(kRoadNetworks, name, "network");
}

}  // namespace spanwise
