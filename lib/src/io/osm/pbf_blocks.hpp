// The inside of a PBF file: its blobs, and the objects of one block.
// Every function throws PbfDamage or one of protozero's exceptions for bad bytes.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "io/osm/osm_objects.hpp"
#include "io/osm/osm_roads.hpp"

namespace spanwise {

struct PbfDamage : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct PbfBlob {
  std::string_view kind;
  std::string_view bytes;
};

/// Takes the next blob off the front of `file`.
PbfBlob take_blob(std::string_view& file);
/// The block that a blob holds. It lies in the blob, or else in `storage`.
std::string_view unpack_blob(std::string_view blob, std::string& storage);

/// What a header block says that a reader must understand.
std::vector<std::string_view> required_features(std::string_view block);
/// The program that a header block names as its writer. Empty if there is none.
std::string_view writing_program(std::string_view block);

struct PbfWays {
  struct Way {
    std::int64_t id;
    std::string road_class;  ///< Empty if it is no road.
    std::size_t end;         ///< Of its stops.
    OsmTag main_tag;         ///< Of a way that is no road.
  };
  std::vector<Way> ways;
  std::vector<OsmNode> stops;
  bool has_nodes = false;
};

void decode_ways(std::string_view block, const RoadNetwork& network, PbfWays& found);
void decode_nodes(std::string_view block, std::vector<OsmNode>& found);
/// The objects of one type, with all their tags.
void decode_objects(std::string_view block, OsmType type, const OsmVisitor& visit);

}  // namespace spanwise
