// Three passes: the relations, the ways, and the nodes. Each tells which objects the next must
// keep, so memory follows the objects that are wanted, and they may come in any order.
#include "io/osm/osm_places.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "geometry/centroid.hpp"
#include "geometry/measured_course.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

using OsmCourse = std::vector<Point>;

std::string_view value_of_osm_tag(const OsmTags& tags, std::string_view key) {
  const auto tag =
      std::find_if(tags.begin(), tags.end(), [&](const OsmTag& each) { return each.first == key; });
  return tag == tags.end() ? std::string_view() : tag->second;
}

// Joins ways end to end, in either direction. A ring with a gap comes out as an open line.
std::vector<OsmCourse> join_into_rings(std::vector<OsmCourse> ways) {
  std::vector<OsmCourse> rings;
  while (!ways.empty()) {
    throw_if_stopped();
    OsmCourse ring = std::move(ways.back());
    ways.pop_back();
    for (int dead_ends = 0; dead_ends < 2 && ring.front() != ring.back();) {
      const auto next = std::find_if(ways.begin(), ways.end(), [&](const OsmCourse& way) {
        return (way.front() == ring.back()) != (way.back() == ring.back());
      });
      if (next == ways.end()) {
        ++dead_ends;
        std::reverse(ring.begin(), ring.end());
        continue;
      }
      if (next->back() == ring.back()) std::reverse(next->begin(), next->end());
      ring.insert(ring.end(), next->begin() + 1, next->end());
      ways.erase(next);
    }
    rings.push_back(std::move(ring));
  }
  return rings;
}

class OsmPlaceFinder {
 public:
  OsmPlaceFinder(const OsmTagFilter& filter, std::span<const std::string> keys)
      : filter_(filter), keys_(keys) {}

  OsmPlaces find(const InputFile& input, OsmPass pass) {
    pass(input, OsmType::relation, [&](const OsmObject& each) { take(each, relations_); });
    list_members();
    pass(input, OsmType::way, [&](const OsmObject& each) { take_way(each); });
    list_nodes();
    pass(input, OsmType::node, [&](const OsmObject& each) { take_node(each); });

    for (auto& [id, node] : nodes_) add(OsmType::node, id, node, {node.location, true});
    drop_outlines_of_relations();
    for (auto& [id, way] : ways_) add(OsmType::way, id, way, place_of_way(way.stops));
    for (auto& [id, relation] : relations_) {
      if (relation.is_area || relation.is_deleted) {
        add(OsmType::relation, id, relation, place_of_area(relation.members));
      } else {
        found_.shapeless.push_back(fmt::format("relation/{}", id));
      }
    }
    return std::move(found_);
  }

 private:
  struct Match {
    bool is_deleted;
    bool is_area;      ///< Of a relation.
    std::string kind;  ///< Its value for the filter's key.
    std::vector<std::string> values;
    Point location;
    std::vector<OsmNode> stops;
    std::vector<OsmMember> members;
  };
  using Matches = std::map<std::int64_t, Match>;

  struct Placing {
    Point place;
    bool is_complete;
  };

  // As with roads, the last copy with tags counts: Overpass lists objects again without them.
  void take(const OsmObject& object, Matches& matches) const {
    if (!filter_.matches(object.tags)) {
      if (!object.is_deleted && object.tags.empty()) return;
      const auto earlier = matches.find(object.id);
      if (earlier == matches.end()) return;
      if (object.is_deleted) {
        earlier->second.is_deleted = true;
      } else {
        matches.erase(earlier);
      }
      return;
    }
    std::vector<std::string> values;
    values.reserve(keys_.size());
    for (const std::string& key : keys_) values.emplace_back(value_of_osm_tag(object.tags, key));
    matches[object.id] = {
        object.is_deleted,
        is_any_of(value_of_osm_tag(object.tags, "type"), {"multipolygon", "boundary"}),
        std::string(value_of_osm_tag(object.tags, filter_.key)),
        std::move(values),
        object.location,
        object.stops,
        object.members};
  }

  void list_members() {
    for (auto& [id, relation] : relations_) {
      std::set<std::int64_t> seen;
      const bool has_rings = relation.is_area && !relation.is_deleted;
      std::erase_if(relation.members, [&](const OsmMember& member) {
        return !has_rings || !is_any_of(member.role, {"outer", "inner", ""}) ||
               !seen.insert(member.id).second;
      });
      for (const OsmMember& member : relation.members) member_stops_.try_emplace(member.id);
    }
  }

  void take_way(const OsmObject& way) {
    take(way, ways_);
    const auto member = member_stops_.find(way.id);
    if (member == member_stops_.end()) return;
    if (way.is_deleted) {
      member->second.clear();
    } else if (!way.stops.empty()) {
      member->second = way.stops;
    }
  }

  void list_nodes() {
    const auto list = [&](const std::vector<OsmNode>& stops) {
      for (const OsmNode& stop : stops) corner_ids_.push_back(stop.id);
    };
    for (const auto& [id, way] : ways_) list(way.stops);
    for (const auto& [id, stops] : member_stops_) list(stops);
    std::sort(corner_ids_.begin(), corner_ids_.end());
    corner_ids_.erase(std::unique(corner_ids_.begin(), corner_ids_.end()), corner_ids_.end());
    corners_.resize(corner_ids_.size());
  }

  std::size_t corner_from(std::int64_t id) const {
    return static_cast<std::size_t>(std::lower_bound(corner_ids_.begin(), corner_ids_.end(), id) -
                                    corner_ids_.begin());
  }

  void take_node(const OsmObject& node) {
    take(node, nodes_);
    if (node.is_deleted || !node.location.known()) return;
    const std::size_t corner = corner_from(node.id);
    if (corner < corners_.size() && corner_ids_[corner] == node.id)
      corners_[corner] = node.location;
  }

  // An older custom repeats a multipolygon's tags on its outer ways. "yes" agrees with any value.
  void drop_outlines_of_relations() {
    for (const auto& [id, relation] : relations_) {
      for (const OsmMember& member : relation.members) {
        const auto way = ways_.find(member.id);
        if (way == ways_.end() || member.role == "inner") continue;
        const std::string& kind = way->second.kind;
        if (kind == relation.kind || kind == "yes" || relation.kind == "yes") ways_.erase(way);
      }
    }
  }

  // Without the nodes that the file lacks.
  OsmCourse course_of(const std::vector<OsmNode>& stops) const {
    OsmCourse course;
    for (const OsmNode& stop : stops) {
      const Point listed = corners_[corner_from(stop.id)];
      const Point point = listed.known() ? listed : stop.location;
      if (point.known()) course.push_back(point);
    }
    return course;
  }

  Placing place_of_way(const std::vector<OsmNode>& stops) const {
    OsmCourse course = course_of(stops);
    const bool is_complete = course.size() == stops.size();
    if (course.size() < 2) return {course.empty() ? Point() : course[0], is_complete};
    if (stops.front().id == stops.back().id) {
      Centroid centroid(true);
      centroid.add_ring(course, false);
      return {centroid.place(), is_complete};
    }
    const Point start = course[0];
    const MeasuredCourse line(std::move(course), true);
    return {line.length() > 0 ? line.point_at(line.length() / 2).place : start, is_complete};
  }

  Placing place_of_area(const std::vector<OsmMember>& members) const {
    Centroid centroid(true);
    bool is_complete = true;
    for (const bool is_hole : {false, true}) {
      std::vector<OsmCourse> ways;
      for (const OsmMember& member : members) {
        if ((member.role == "inner") != is_hole) continue;
        const std::vector<OsmNode>& stops = member_stops_.at(member.id);
        OsmCourse course = course_of(stops);
        std::size_t listed = stops.size();
        if (course.empty()) {
          course = member.course;
          listed = course.size();
          std::erase_if(course, [](Point point) { return !point.known(); });
        }
        is_complete = is_complete && !course.empty() && course.size() == listed;
        if (!course.empty()) ways.push_back(std::move(course));
      }
      for (const OsmCourse& ring : join_into_rings(std::move(ways))) {
        is_complete = is_complete && ring.front() == ring.back();
        centroid.add_ring(ring, is_hole);
      }
    }
    return {centroid.place(), is_complete};
  }

  void add(OsmType type, std::int64_t id, Match& match, Placing placing) {
    std::string name = fmt::format("{}/{}", osm_type_name(type), id);
    if (match.is_deleted) return found_.deleted.push_back(std::move(name));
    if (!placing.place.in_degrees()) return found_.unlocated.push_back(std::move(name));
    if (!placing.is_complete) found_.incomplete.push_back(name);
    found_.places.push_back({std::move(name), placing.place, std::move(match.values)});
  }

  const OsmTagFilter& filter_;
  std::span<const std::string> keys_;
  Matches nodes_;
  Matches ways_;
  Matches relations_;
  std::map<std::int64_t, std::vector<OsmNode>> member_stops_;  ///< Empty for a way not found.
  std::vector<std::int64_t> corner_ids_;  ///< The nodes of all those ways, ascending.
  std::vector<Point> corners_;            ///< Their locations.
  OsmPlaces found_;
};

}  // namespace

bool OsmTagFilter::matches(const OsmTags& tags) const {
  const std::string_view value = value_of_osm_tag(tags, key);
  if (value.empty()) return false;
  if (values.empty()) return value != "no";
  const auto is_wanted = [&](std::string_view part) {
    return std::find(values.begin(), values.end(), trim(part)) != values.end();
  };
  // An object with several values has semicolons between them.
  return is_wanted(value) || std::ranges::any_of(split(value, ';'), is_wanted);
}

OsmPass osm_pass_for(std::string_view format) {
  if (format == "osm-pbf") return visit_pbf_objects;
  if (format == "osm-xml") return visit_osm_xml_objects;
  if (format == "osm-o5m") return visit_o5m_objects;
  if (format == "osm-opl") return visit_opl_objects;
  if (format == "osm-json") return visit_overpass_objects;
  return nullptr;
}

OsmPlaces find_osm_places(const InputFile& input, OsmPass pass, const OsmTagFilter& filter,
                          std::span<const std::string> keys) {
  return OsmPlaceFinder(filter, keys).find(input, pass);
}

}  // namespace spanwise
