// What OpenStreetMap data means to us, apart from how it is stored: which ways are roads, and how
// they become vertices and edges.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include <map>
#include "io/draft/draft.hpp"

namespace spanwise {

/// A way's value for a key; empty if it has none.
using TagLookup = std::function<std::string_view(const char* key)>;

using OsmTag = std::pair<std::string_view, std::string_view>;
using OsmTags = std::vector<OsmTag>;

/// The tag that best says what a way is. Empty if it has none.
OsmTag main_tag_of(const OsmTags& tags);

struct OsmNode {
  std::int64_t id;
  Point location{};
};

/// The tags that say where no drop may end. They are kept apart, as Streets::way_tags.
constexpr const char* kRareKeys[] = {"tunnel", "bridge"};

/// Which ways make the network, and which of their tags are kept.
class RoadNetwork {
 public:
  explicit RoadNetwork(const ReadSettings& options);

  const std::string& name() const { return name_; }
  /// The first is the one that makes a way a road. The others are those that --factor names.
  const std::vector<std::string>& keys() const { return keys_; }
  /// The way's values for those keys and then for kRareKeys, with a NUL between them. Empty if it
  /// is no road.
  std::string class_of(const OsmTags& tags) const;

 private:
  std::string name_;
  std::vector<std::string> keys_{"highway"};
  std::vector<std::string> values_;
  bool (*admits_)(std::string_view highway, const TagLookup& tag) = nullptr;
};

/// Throws SettingError for what --network does not take.
void check_network(const std::string& name);

[[noreturn]] void refuse_damaged_osm(const InputFile& input, std::uint64_t line,
                                     std::string_view cause);
[[noreturn]] void refuse_osm_history(const InputFile& input, std::uint64_t line);
/// Overpass ends a failed answer with a remark, and is otherwise as well-formed as a whole one.
void check_overpass_remark(const InputFile& input, std::uint64_t line, std::string_view remark);

/// Tells a history file by an object that is deleted straight after a version of it.
class HistoryWatch {
 public:
  explicit HistoryWatch(const InputFile& input);
  void see(char type, std::int64_t id, bool visible, std::uint64_t line) {
    if (std::exchange(last_, {type, id}) == std::pair(type, id) && !visible)
      refuse_osm_history(input_, line);
  }

 private:
  const InputFile& input_;
  std::pair<char, std::int64_t> last_{};
};

/// Takes the roads first and then the nodes, of which it keeps only those that roads use.
class RoadCollector {
 public:
  /// Some files store the nodes' locations in the way.
  void add_road(std::int64_t id, std::string_view road_class, std::span<const OsmNode> stops);
  /// It replaces an earlier copy that was a road, unless it has no tag: Overpass lists ways again
  /// without their tags.
  void add_other_way(std::int64_t id, OsmTag main_tag);
  void add_way(std::int64_t id, const RoadNetwork& network, const OsmTags& tags,
               std::span<const OsmNode> stops);
  void end_roads(const InputFile& input);

  /// Fastest when ids ascend.
  void locate(std::int64_t node, Point location);

  /// The program that the file names as its writer, which tells whom to credit.
  void set_generator(std::string_view program);

  /// It frees its memory as it goes.
  Draft build(const InputFile& input, const ReadSettings& settings);

 private:
  struct Road {
    std::int64_t id;
    std::size_t first_stop;
    std::uint32_t road_class;
  };

  /// A node's location, in OpenStreetMap's own ten-millionths of a degree.
  struct Spot {
    static constexpr std::int32_t kLacking = INT32_MIN;
    static constexpr std::int32_t kFiner = INT32_MIN + 1;   ///< It is in `finer_locations_`.
    static constexpr std::int32_t kVertex = INT32_MIN + 2;  ///< `east` holds its vertex.

    std::int32_t east;
    std::int32_t north;
  };

  Point location_of(std::size_t node) const;
  template <class Visit>
  void for_each_piece(const Visit& visit) const;
  void add_vertices(const InputFile& input, GraphData& graph);
  Array<std::uint32_t> add_edges(GraphData& graph, const RoadNetwork& network, bool keep_node_ids);
  void add_loop(GraphData& graph, VertexId vertex, const Road& road,
                const RoadNetwork& network) const;
  void add_way_tags(GraphData& graph, const RoadNetwork& network) const;
  void add_attributes(GraphData& graph, std::span<const std::uint32_t> roads,
                      const RoadNetwork& network) const;
  void explain_emptiness(const InputFile& input, const ReadSettings& settings) const;

  std::string other_ways() const;

  Array<Road> roads_;
  std::int64_t highest_road_ = INT64_MIN;
  std::uint64_t roads_without_nodes_ = 0;
  std::map<std::string, std::uint64_t> census_;  ///< Of the ways before the first road, by tag.
  NameIndex classes_;
  Array<std::int64_t> stop_ids_;
  Array<std::uint32_t> stops_;  ///< After end_roads(), the same as indices into `nodes_`.
  std::vector<std::pair<std::int64_t, Point>> located_stops_;
  Array<std::int64_t> nodes_;  ///< Ascending.
  Array<Spot> spots_;
  std::vector<Point> finer_locations_;
  std::vector<bool> superseded_;
  std::size_t cursor_ = 0;
  bool is_invented_ = false;
};

}  // namespace spanwise
