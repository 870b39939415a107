// The nodes, ways and relations of an OpenStreetMap file with their tags, whatever its format.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/osm/osm_roads.hpp"

namespace spanwise {

/// In the order in which files list them.
enum class OsmType : std::uint8_t { node, way, relation };

constexpr std::string_view osm_type_name(OsmType type) {
  return type == OsmType::node ? "node" : type == OsmType::way ? "way" : "relation";
}

/// A way that belongs to a relation.
struct OsmMember {
  std::int64_t id;
  std::string role;
  std::vector<Point> course{};  ///< Overpass gives it after `out geom`, without the nodes' ids.
};

/// Its tags are valid only during the visit.
struct OsmObject {
  std::int64_t id = 0;
  bool is_deleted = false;
  OsmTags tags{};
  Point location{};                  ///< Of a node.
  std::vector<OsmNode> stops{};      ///< Of a way.
  std::vector<OsmMember> members{};  ///< Of a relation. Members that are no ways are left out.
};

using OsmVisitor = std::function<void(const OsmObject&)>;

/// One pass over the file, for the objects of one type, in the file's order.
using OsmPass = void (*)(const InputFile&, OsmType, const OsmVisitor&);

void visit_pbf_objects(const InputFile& input, OsmType type, const OsmVisitor& visit);
void visit_osm_xml_objects(const InputFile& input, OsmType type, const OsmVisitor& visit);
void visit_o5m_objects(const InputFile& input, OsmType type, const OsmVisitor& visit);
void visit_opl_objects(const InputFile& input, OsmType type, const OsmVisitor& visit);
void visit_overpass_objects(const InputFile& input, OsmType type, const OsmVisitor& visit);

}  // namespace spanwise
