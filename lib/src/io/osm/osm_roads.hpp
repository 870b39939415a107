// What OpenStreetMap data means to us, apart from how it is stored: which ways are roads, and how
// they become vertices and edges.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "io/draft.hpp"

namespace spanwise {

/// A way's value for a key; empty if it has none.
using TagLookup = std::function<std::string_view(const char* key)>;

using OsmTags = std::vector<std::pair<std::string_view, std::string_view>>;

struct OsmNode {
  std::int64_t id;
  Point location{};
};

struct RoadNetwork {
  std::string_view name;
  bool (*admits)(std::string_view highway, const TagLookup& tag);

  /// The way's class of road, or empty if it is none of this network's.
  std::string_view highway_of(const OsmTags& tags) const;
};

/// The empty name is the default network.
const RoadNetwork& road_network(std::string_view name);

[[noreturn]] void refuse_damaged_osm(const InputFile& input, std::uint64_t line,
                                     std::string_view cause);
[[noreturn]] void refuse_osm_history(const InputFile& input, std::uint64_t line);

/// Takes the roads first and then the nodes, of which it keeps only those that roads use.
class RoadCollector {
 public:
  void begin_road(std::int64_t id, std::string_view highway);
  /// Some files store a node's location in the way.
  void add_stop(std::int64_t node, Point location);
  void end_roads();

  /// Fastest when ids ascend.
  void locate(std::int64_t node, Point location);

  Draft build(const InputFile& input, const ReadSettings& settings) const;

 private:
  struct Road {
    std::int64_t id;
    std::size_t first_stop;
    std::uint32_t highway;
  };

  template <class Visit>
  void for_each_piece(const Visit& visit) const;

  std::vector<Road> roads_;
  NameIndex highways_;
  Array<std::int64_t> stops_;  ///< Node ids, and after end_roads() indices into `nodes_`.
  std::vector<std::pair<std::int64_t, Point>> located_stops_;
  Array<std::int64_t> nodes_;  ///< Ascending.
  std::vector<Point> locations_;
  std::vector<bool> superseded_;
  std::size_t cursor_ = 0;
};

}  // namespace spanwise
