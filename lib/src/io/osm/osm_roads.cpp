#include "io/osm/osm_roads.hpp"

#include <algorithm>

#include "support/parallel/radix_sort.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

void measure_roads(GraphData& graph) {
  graph.weights = {Array<WeightKey>(graph.edges.size()), true};
  parallel_for(graph.edges.size(), [&](std::size_t edge) {
    Point from = graph.coordinates[graph.edges[edge].source];
    double metres = 0;
    for (const Point bend : graph.shapes[static_cast<EdgeId>(edge)]) {
      metres += haversine(std::exchange(from, bend), bend);
    }
    metres += haversine(from, graph.coordinates[graph.edges[edge].target]);
    graph.weights.keys[edge] = key_of_real(metres);
  });
  graph.provenance.weight_source = "length along the road, in metres";
}

}  // namespace

void refuse_damaged_osm(const InputFile& input, std::uint64_t line, std::string_view cause) {
  input.fail(line, fmt::format("cannot read this OpenStreetMap file ({}); it may be cut short or "
                               "damaged, so download it again",
                               cause));
}

void refuse_osm_history(const InputFile& input, std::uint64_t line) {
  input.fail(line,
             "this is a history file, with old and deleted roads; `osmium time-filter` makes an "
             "extract of it");
}

void check_overpass_remark(const InputFile& input, std::uint64_t line, std::string_view remark) {
  if (remark.find("error") == std::string_view::npos) return;
  input.fail(line, fmt::format("Overpass did not finish: {}; run the query again",
                               in_quotes(trim(remark))));
}

HistoryWatch::HistoryWatch(const InputFile& input) : input_(input) {
  if (suffix_of(input.name()) == ".osh") refuse_osm_history(input, 0);
}

void RoadCollector::add_road(std::int64_t id, std::string_view road_class,
                             std::span<const OsmNode> stops) {
  roads_without_nodes_ += stops.empty() ? 1U : 0U;
  if (stops.empty()) return;
  roads_.push_back({id, stop_ids_.size(), classes_.insert(road_class)});
  highest_road_ = std::max(highest_road_, id);
  for (const OsmNode& stop : stops) {
    if (stop_ids_.size() > roads_.back().first_stop && stop_ids_.back() == stop.id) continue;
    stop_ids_.push_back(stop.id);
    if (stop.location.known()) located_stops_.emplace_back(stop.id, stop.location);
  }
}

void RoadCollector::add_other_way(std::int64_t id, OsmTag main_tag) {
  constexpr std::size_t kMostKinds = 1000;
  if (main_tag.first.empty()) return;
  if (id <= highest_road_) roads_.push_back({id, stop_ids_.size(), 0});
  if (roads_.empty() && census_.size() < kMostKinds)
    ++census_[fmt::format("{}={}", main_tag.first, main_tag.second)];
}

void RoadCollector::add_way(std::int64_t id, const RoadNetwork& network, const OsmTags& tags,
                            std::span<const OsmNode> stops) {
  const std::string road_class = network.class_of(tags);
  road_class.empty() ? add_other_way(id, main_tag_of(tags)) : add_road(id, road_class, stops);
}

std::string RoadCollector::other_ways() const {
  std::vector<std::pair<std::uint64_t, std::string>> kinds;
  kinds.reserve(census_.size());
  for (const auto& [tag, count] : census_) kinds.emplace_back(count, tag);
  std::sort(kinds.rbegin(), kinds.rend());
  kinds.resize(std::min<std::size_t>(kinds.size(), 5));
  std::vector<std::string> commonest;
  commonest.reserve(kinds.size());
  for (const auto& [count, tag] : kinds)
    commonest.push_back(fmt::format("{} with {}", counted(count, "way"), in_quotes(tag)));
  return join(commonest);
}

void RoadCollector::end_roads(const InputFile& input) {
  // Merged extracts and Overpass answers may hold a way twice. The last copy counts.
  std::vector<std::pair<std::int64_t, std::size_t>> by_id;
  by_id.reserve(roads_.size());
  for (const Road& road : roads_) by_id.emplace_back(road.id, by_id.size());
  if (!std::is_sorted(by_id.begin(), by_id.end())) std::sort(by_id.begin(), by_id.end());
  superseded_.resize(roads_.size());
  for (std::size_t at = 1; at < by_id.size(); ++at) {
    if (by_id[at].first == by_id[at - 1].first) superseded_[by_id[at - 1].second] = true;
  }

  discard(by_id);

  const WeightRange ids = range_of(stop_ids_);
  const auto offset_of = [least = static_cast<std::uint64_t>(ids.lightest)](std::int64_t id) {
    return static_cast<std::uint64_t>(id) - least;
  };
  nodes_ = stop_ids_;
  radix_sort(nodes_, bits_in(offset_of(ids.heaviest)), offset_of);
  truncate(nodes_,
           static_cast<std::size_t>(std::unique(nodes_.begin(), nodes_.end()) - nodes_.begin()));
  if (nodes_.size() > kGraphLimit) input.fail(0, "the roads have over 2^32 - 2 nodes");
  // Every 64th id is few enough to search in the cache.
  Array<std::int64_t> signposts((nodes_.size() + 63) / 64);
  parallel_for(signposts.size(), [&](std::size_t at) { signposts[at] = nodes_[64 * at]; });
  stops_.resize(stop_ids_.size());
  parallel_blocks({stops_.size()}, [&](Block block) {
    std::size_t node = 0;
    for (std::size_t at = block.begin; at < block.end;
         stops_[at++] = static_cast<std::uint32_t>(node)) {
      const std::int64_t id = stop_ids_[at];
      if (++node < nodes_.size() && nodes_[node] == id) continue;
      node =
          64 * static_cast<std::size_t>(std::upper_bound(signposts.begin(), signposts.end(), id) -
                                        signposts.begin() - 1);
      while (nodes_[node] != id) ++node;
    }
  });
  discard(stop_ids_);
  spots_ = filled(nodes_.size(), Spot{0, Spot::kLacking});
  for (const auto& [node, location] : std::exchange(located_stops_, {})) locate(node, location);
}

// `cursor_` is the first of `nodes_` that is not below the id last asked for.
void RoadCollector::locate(std::int64_t node, Point location) {
  if (cursor_ < nodes_.size() && nodes_[cursor_] < node) ++cursor_;
  if ((cursor_ < nodes_.size() && nodes_[cursor_] < node) ||
      (cursor_ > 0 && nodes_[cursor_ - 1] >= node)) {
    cursor_ = static_cast<std::size_t>(std::lower_bound(nodes_.begin(), nodes_.end(), node) -
                                       nodes_.begin());
  }
  if (cursor_ == nodes_.size() || nodes_[cursor_] != node) return;
  spots_[cursor_] = {0, Spot::kLacking};
  if (!location.in_degrees()) return;
  const auto steps = [](double degrees) {
    return static_cast<std::int32_t>(std::lrint(degrees * 1e7));
  };
  spots_[cursor_] = {steps(location.longitude), steps(location.latitude)};
  const Point stored = location_of(cursor_);
  if (stored.longitude == location.longitude && stored.latitude == location.latitude) return;
  finer_locations_.resize(nodes_.size());
  finer_locations_[cursor_] = location;
  spots_[cursor_].north = Spot::kFiner;
}

Point RoadCollector::location_of(std::size_t node) const {
  const Spot spot = spots_[node];
  return spot.north == Spot::kFiner ? finer_locations_[node]
                                    : Point{spot.east / 1e7, spot.north / 1e7};
}

// A piece is a longest run of two or more stops of one road, all of whose nodes the file has.
template <class Visit>
void RoadCollector::for_each_piece(const Visit& visit) const {
  for (std::size_t road = 0; road < roads_.size(); ++road) {
    throw_if_stopped(road);
    if (superseded_[road]) continue;
    const std::size_t end = road + 1 < roads_.size() ? roads_[road + 1].first_stop : stops_.size();
    for (std::size_t begin = roads_[road].first_stop, at = begin; at <= end; ++at) {
      if (at < end && spots_[stops_[at]].north != Spot::kLacking) continue;
      if (at >= begin + 2) visit(road, std::span(stops_).subspan(begin, at - begin));
      begin = at + 1;
    }
  }
}

// Numbering vertices as roads reach them keeps neighbours close, which the kernel likes.
void RoadCollector::add_vertices(const InputFile& input, GraphData& graph) {
  constexpr std::uint8_t kJunction = 2;
  Flags uses = filled<std::uint8_t>(nodes_.size(), 0);
  for_each_piece([&](std::size_t /*road*/, std::span<const std::uint32_t> stops) {
    for (const std::uint32_t node : stops) uses[node] = uses[node] == 0 ? 1 : kJunction;
    uses[stops.front()] = uses[stops.back()] = kJunction;
  });
  graph.coordinates.reserve(
      static_cast<std::size_t>(std::count(uses.begin(), uses.end(), kJunction)));
  graph.shapes.points.reserve(static_cast<std::size_t>(std::count(uses.begin(), uses.end(), 1)));
  TextColumn& names = graph.names.texts.emplace();
  for_each_piece([&](std::size_t /*road*/, std::span<const std::uint32_t> stops) {
    for (const std::uint32_t node : stops) {
      if (uses[node] != kJunction || spots_[node].north == Spot::kVertex) continue;
      names.push_back(fmt::format_int(nodes_[node]).c_str());
      graph.coordinates.push_back(location_of(node));
      spots_[node] = {static_cast<std::int32_t>(graph.vertex_count++), Spot::kVertex};
    }
  });
  const auto lacking = std::count_if(spots_.begin(), spots_.end(),
                                     [](Spot spot) { return spot.north == Spot::kLacking; });
  if (lacking > 0) {
    input.note(fmt::format("the file lacks {} that roads use; each such road is split there",
                           counted(static_cast<std::uint64_t>(lacking), "node")));
  }
}

// Returns each edge's road. The stops are given back as the bends take their place.
Array<std::uint32_t> RoadCollector::add_edges(GraphData& graph, const RoadNetwork& network,
                                              bool keep_node_ids) {
  Shapes& shapes = graph.shapes;
  Array<std::uint32_t> roads;
  const std::size_t most = stops_.size() - shapes.points.capacity();
  roads.reserve(most);
  graph.edges.reserve(most);
  shapes.starts.reserve(most + 1);
  shapes.starts.push_back(0);
  for_each_piece([&](std::size_t road, std::span<const std::uint32_t> stops) {
    if (road % (1 << 15) == 0) release_pages(stops_.data(), &stops_[roads_[road].first_stop]);
    auto source = static_cast<VertexId>(spots_[stops[0]].east);
    for (const std::uint32_t node : stops.subspan(1)) {
      if (spots_[node].north != Spot::kVertex) {
        shapes.points.push_back(location_of(node));
        if (keep_node_ids) shapes.nodes.push_back(nodes_[node]);
      } else if (const auto target = static_cast<VertexId>(spots_[node].east); target == source) {
        add_loop(graph, source, roads_[road], network);
        shapes.points.resize(shapes.starts.back());
        if (keep_node_ids) shapes.nodes.resize(shapes.starts.back());
      } else {
        graph.edges.push_back({std::exchange(source, target), target});
        shapes.starts.push_back(shapes.points.size());
        roads.push_back(static_cast<std::uint32_t>(road));
      }
    }
  });
  return roads;
}

// Its bends are those that no edge has taken yet.
void RoadCollector::add_loop(GraphData& graph, VertexId vertex, const Road& road,
                             const RoadNetwork& network) const {
  ++graph.provenance.self_loops;
  const auto bends = std::span(graph.shapes.points).subspan(graph.shapes.starts.back());
  if (bends.empty()) return;
  const Point start = graph.coordinates[vertex];
  const double metres =
      haversine(start, bends.front()) + length_of(bends, true) + haversine(bends.back(), start);
  LoopStreet loop{vertex,
                  Weight::of_real(metres),
                  {bends.begin(), bends.end()},
                  {{"way", std::to_string(road.id)}}};
  const auto values = split(classes_.names()[road.road_class], '\0');
  for (std::size_t key = 0; key < network.keys().size(); ++key)
    loop.attributes.emplace_back(network.keys()[key], values[key]);
  graph.streets.loops.push_back(std::move(loop));
}

void RoadCollector::add_way_tags(GraphData& graph, const RoadNetwork& network) const {
  for (std::size_t at = 0; at < roads_.size(); ++at) {
    const std::string_view road_class = classes_.names()[roads_[at].road_class];
    // Most roads have neither tag, and their class ends in two empty values.
    if (superseded_[at] || road_class.ends_with(std::string_view("\0\0", 2))) continue;
    const auto values = split(road_class, '\0');
    for (std::size_t key = 0; network.keys().size() + key < values.size(); ++key) {
      const std::string_view value = values[network.keys().size() + key];
      if (!value.empty() && key < std::size(kRareKeys))
        graph.streets.way_tags.push_back({roads_[at].id, kRareKeys[key], std::string(value)});
    }
  }
}

void RoadCollector::add_attributes(GraphData& graph, std::span<const std::uint32_t> roads,
                                   const RoadNetwork& network) const {
  constexpr std::size_t kSample = 1000;
  graph.edge_attributes = {{"way"}};
  for (const std::string& key : network.keys()) graph.edge_attributes.push_back({key});
  for_each_item({0, 0, roads.size()}, [&](std::size_t edge) {
    const Road& road = roads_[roads[edge]];
    graph.edge_attributes[0].values.push_back(fmt::format_int(road.id).c_str());
    std::string_view values = classes_.names()[road.road_class];
    for (Attribute& attribute : std::span(graph.edge_attributes).subspan(1)) {
      const std::string_view value = values.substr(0, values.find('\0'));
      attribute.values.push_back(value);
      values.remove_prefix(std::min(values.size(), value.size() + 1));
    }
    if (edge + 1 != kSample) return;
    for (Attribute& attribute : graph.edge_attributes)
      attribute.values.reserve_times(2.0 * static_cast<double>(roads.size()) / kSample);
  });
}

void RoadCollector::explain_emptiness(const InputFile& input, const ReadSettings& settings) const {
  if (roads_without_nodes_ > 0 && roads_.empty()) {
    input.fail(0,
               "the roads here list no nodes; end the Overpass query with `(._;>;); out;` or "
               "with `out geom;`");
  }
  input.warn(0, fmt::format("the network '{}' has no road here; {}", RoadNetwork(settings).name(),
                            !roads_.empty()   ? "its ways lack their nodes"
                            : census_.empty() ? "the file has no tagged way, and may be cut short"
                                              : "the file has " + other_ways() +
                                                    ", and --network takes such a tag"));
}

// spanwise writes no OpenStreetMap files, so only its invented town bears its name. Any other file
// may hold real data, whose licence asks for the credit.
void RoadCollector::set_generator(std::string_view program) {
  is_invented_ = program == "spanwise";
}

Draft RoadCollector::build(const InputFile& input, const ReadSettings& settings) {
  Draft draft;
  GraphData& graph = draft.graph;
  const RoadNetwork network(settings);
  add_vertices(input, graph);
  if (!settings.may_predict) discard(nodes_);
  const Array<std::uint32_t> roads = add_edges(graph, network, settings.may_predict);
  discard(stops_);
  discard(spots_);
  add_attributes(graph, roads, network);
  add_way_tags(graph, network);
  if (!is_invented_) graph.provenance.credit = kOsmCredit;
  measure_roads(graph);
  if (graph.edges.empty()) explain_emptiness(input, settings);
  return draft;
}

}  // namespace spanwise
