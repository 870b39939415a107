#include <algorithm>

#include "graph/road_classes.hpp"
#include "io/draft/costs.hpp"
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

struct NamedNetwork {
  std::string_view name;
  bool (*admits)(std::string_view highway, const TagLookup& tag);
};

constexpr NamedNetwork kRoadNetworks[] = {
    {"drive", in_drive}, {"all", in_all}, {"walk", in_walk}, {"bike", in_bike}};

}  // namespace

RoadNetwork::RoadNetwork(const ReadSettings& options)
    : name_(options.network.empty() ? "drive" : options.network) {
  if (const std::size_t equals = name_.find('='); equals == std::string::npos) {
    admits_ = row_named(kRoadNetworks, name_, "network (or give a tag, as in power=line)").admits;
  } else {
    keys_[0] = name_.substr(0, equals);
    for (const std::string_view value : split(std::string_view(name_).substr(equals + 1), ','))
      values_.emplace_back(trim(value));
    if (equals == 0 || equals + 1 == name_.size())
      throw SettingError(
          "--network takes a tag as KEY=VALUE[,VALUE], as in power=line,cable or railway=*");
  }
  std::vector<std::string> wanted = options.way_tags;
  for (const std::string& factor : options.factor) wanted.push_back(parse_factor(factor).attribute);
  for (const std::string& key : wanted) {
    if (key != "way" && std::find(keys_.begin(), keys_.end(), key) == keys_.end())
      keys_.push_back(key);
  }
}

void check_network(const std::string& name) { const RoadNetwork checked({{.network = name}}); }

std::string RoadNetwork::class_of(const OsmTags& tags) const {
  const TagLookup tag = [&tags](std::string_view key) {
    const auto found =
        std::find_if(tags.begin(), tags.end(), [&](const auto& each) { return each.first == key; });
    return found == tags.end() ? std::string_view() : found->second;
  };
  const std::string_view value = tag(keys_[0].c_str());
  const auto is_it = [&](const std::string& wanted) { return wanted == value || wanted == "*"; };
  if (value.empty() || !(admits_ != nullptr ? admits_(value, tag)
                                            : std::any_of(values_.begin(), values_.end(), is_it)))
    return {};
  std::string values(value);
  for (const std::string& key : std::span(keys_).subspan(1))
    values.append(1, '\0').append(tag(key.c_str()));
  for (const char* key : kRareKeys) values.append(1, '\0').append(tag(key));
  return values;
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

}  // namespace spanwise
