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

void RoadCollector::add_road(std::int64_t id, std::string_view highway,
                             std::span<const OsmNode> stops) {
  roads_without_nodes_ += stops.empty() ? 1U : 0U;
  if (stops.empty()) return;
  roads_.push_back({id, stops_.size(), highways_.insert(highway)});
  highest_road_ = std::max(highest_road_, id);
  for (const OsmNode& stop : stops) {
    if (stops_.size() > roads_.back().first_stop && stops_.back() == stop.id) continue;
    stops_.push_back(stop.id);
    if (stop.location.known()) located_stops_.emplace_back(stop.id, stop.location);
  }
}

void RoadCollector::add_other_way(std::int64_t id, OsmTag main_tag) {
  constexpr std::size_t kMostKinds = 1000;
  if (main_tag.first.empty()) return;
  if (id <= highest_road_) roads_.push_back({id, stops_.size(), 0});
  if (roads_.empty() && census_.size() < kMostKinds)
    ++census_[fmt::format("{}={}", main_tag.first, main_tag.second)];
}

void RoadCollector::add_way(std::int64_t id, const RoadNetwork& network, const OsmTags& tags,
                            std::span<const OsmNode> stops) {
  const std::string_view highway = network.highway_of(tags);
  highway.empty() ? add_other_way(id, main_tag_of(tags)) : add_road(id, highway, stops);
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

void RoadCollector::end_roads() {
  // Merged extracts and Overpass answers may hold a way twice. The last copy counts.
  std::vector<std::pair<std::int64_t, std::size_t>> by_id;
  by_id.reserve(roads_.size());
  for (const Road& road : roads_) by_id.emplace_back(road.id, by_id.size());
  if (!std::is_sorted(by_id.begin(), by_id.end())) std::sort(by_id.begin(), by_id.end());
  superseded_.resize(roads_.size());
  for (std::size_t at = 1; at < by_id.size(); ++at) {
    if (by_id[at].first == by_id[at - 1].first) superseded_[by_id[at - 1].second] = true;
  }

  struct Stop {
    std::uint64_t offset;  // From the least node id.
    std::size_t index;
  };
  const WeightRange ids = range_of(stops_);
  const auto least = static_cast<std::uint64_t>(ids.lightest);
  Array<Stop> sorted(stops_.size());
  parallel_for(stops_.size(), [&](std::size_t index) {
    sorted[index] = {static_cast<std::uint64_t>(stops_[index]) - least, index};
  });
  radix_sort(sorted, bits_in(static_cast<std::uint64_t>(ids.heaviest) - least),
             [](const Stop& stop) { return stop.offset; });
  const auto firsts = indices_where<std::size_t>(sorted.size(), [&](std::size_t at) {
    return at == 0 || sorted[at].offset != sorted[at - 1].offset;
  });
  nodes_.resize(firsts.size());
  parallel_for(firsts.size(), [&](std::size_t node) {
    const std::uint64_t offset = sorted[firsts[node]].offset;
    nodes_[node] = static_cast<std::int64_t>(offset + least);
    for (std::size_t at = firsts[node]; at < sorted.size() && sorted[at].offset == offset; ++at) {
      stops_[sorted[at].index] = static_cast<std::int64_t>(node);
    }
  });
  locations_.resize(nodes_.size());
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
  if (cursor_ < nodes_.size() && nodes_[cursor_] == node) locations_[cursor_] = location;
}

// A piece is a longest run of two or more stops of one road, all of whose nodes the file has.
template <class Visit>
void RoadCollector::for_each_piece(const Visit& visit) const {
  for (std::size_t road = 0; road < roads_.size(); ++road) {
    throw_if_stopped(road);
    if (superseded_[road]) continue;
    const std::size_t end = road + 1 < roads_.size() ? roads_[road + 1].first_stop : stops_.size();
    for (std::size_t begin = roads_[road].first_stop, at = begin; at <= end; ++at) {
      if (at < end && locations_[static_cast<std::size_t>(stops_[at])].known()) continue;
      if (at >= begin + 2) visit(roads_[road], std::span(stops_).subspan(begin, at - begin));
      begin = at + 1;
    }
  }
}

Draft RoadCollector::build(const InputFile& input, const ReadSettings& settings) const {
  const auto lacking = std::count_if(locations_.begin(), locations_.end(),
                                     [](Point location) { return !location.known(); });
  if (lacking > 0) {
    input.note(fmt::format("the file lacks {} that roads use; each such road is split there",
                           counted(static_cast<std::uint64_t>(lacking), "node")));
  }
  constexpr std::uint8_t kJunction = 2;
  Flags uses = filled<std::uint8_t>(nodes_.size(), 0);
  for_each_piece([&](const Road&, std::span<const std::int64_t> stops) {
    for (const std::int64_t& stop : stops) {
      std::uint8_t& count = uses[static_cast<std::size_t>(stop)];
      count = count != 0 || &stop == &stops.front() || &stop == &stops.back() ? kJunction : 1;
    }
  });

  Draft draft;
  GraphData& graph = draft.graph;
  TextColumn names;
  TextColumn ways;
  TextColumn highways;
  Array<VertexId> vertices = filled(nodes_.size(), kNoVertex);
  // Numbering vertices as roads reach them keeps neighbours close, which the kernel likes.
  const auto vertex_at = [&](std::size_t node) {
    if (vertices[node] == kNoVertex) {
      if (graph.vertex_count == kGraphLimit) input.fail(0, "there are over 2^32 - 2 junctions");
      vertices[node] = graph.vertex_count++;
      names.push_back(std::to_string(nodes_[node]));
      graph.coordinates.push_back(locations_[node]);
    }
    return vertices[node];
  };
  graph.shapes.starts.push_back(0);
  graph.shapes.points.reserve(static_cast<std::size_t>(std::count(uses.begin(), uses.end(), 1)));
  for_each_piece([&](const Road& road, std::span<const std::int64_t> stops) {
    const std::string way = std::to_string(road.id);
    VertexId source = vertex_at(static_cast<std::size_t>(stops[0]));
    for (const std::int64_t stop : stops.subspan(1)) {
      const auto node = static_cast<std::size_t>(stop);
      if (uses[node] != kJunction) {
        graph.shapes.points.push_back(locations_[node]);
        if (settings.may_predict) graph.shapes.nodes.push_back(nodes_[node]);
      } else if (const VertexId target = vertex_at(node); target == source) {
        ++graph.provenance.self_loops;
        graph.shapes.points.resize(graph.shapes.starts.back());
        if (settings.may_predict) graph.shapes.nodes.resize(graph.shapes.starts.back());
      } else {
        graph.edges.push_back({std::exchange(source, target), target});
        graph.shapes.starts.push_back(graph.shapes.points.size());
        ways.push_back(way);
        highways.push_back(highways_.names()[road.highway]);
      }
    }
  });
  graph.names.texts = std::move(names);
  graph.edge_attributes.push_back({"way", std::move(ways)});
  graph.edge_attributes.push_back({"highway", std::move(highways)});
  graph.provenance.credit = kOsmCredit;
  measure_roads(graph);
  if (roads_without_nodes_ > 0 && roads_.empty()) {
    input.fail(0,
               "the roads here list no nodes; end the Overpass query with `(._;>;); out;` or "
               "with `out geom;`");
  }
  if (graph.edges.empty()) {
    input.warn(
        0, fmt::format("the network '{}' has no road here; {}", road_network(settings.network).name,
                       !roads_.empty() ? "its ways lack their nodes"
                       : census_.empty()
                           ? "the file has no tagged way, and may be cut short"
                           : "the file has " + other_ways() + ", and --network may choose others"));
  }
  return draft;
}

}  // namespace spanwise
