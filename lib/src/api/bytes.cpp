// What is stored of graphs and results, and in which order. archive.hpp says how.
//
// To store a new field:
// 1. Raise kBytesVersion, unless that was done since the last release.
// 2. Add `archive.since(that version, field)` to its struct's `transfer`. Older bytes leave the
//    field at its default, so that must mean what they meant.
// 3. Keep a pickle of the new version in tests/samples/, and open it in a test.
// Never move or remove a field that a release has stored, or change its type. A new row of
// read_options() and a new key of a Record are stored by name, and need none of this.
#include "spanwise/bytes.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

#include "api/archive.hpp"
#include "api/handles.hpp"
#include "io/layer/layer.hpp"
#include "io/read.hpp"
#include "io/readers.hpp"
#include "problems/site_run.hpp"
#include "support/text/text.hpp"

namespace spanwise {

constexpr unsigned kBytesVersion = 2;

constexpr Archive::Format kGraphBytes{"graph", kBytesVersion};
constexpr Archive::Format kForestBytes{"forest", kBytesVersion};
constexpr Archive::Format kDesignBytes{"design", kBytesVersion};

// These are static, since the archive would not find them in an unnamed namespace.

static void transfer(Archive& archive, Edge& edge) { archive(edge.source, edge.target); }

static void transfer(Archive& archive, Point& point) { archive(point.longitude, point.latitude); }

static void transfer(Archive& archive, TextColumn& column) {
  const std::size_t rows = archive.length(column.size());
  std::string text;
  for (std::size_t row = 0; row < rows; ++row) {
    text = column[row];
    archive(text);
    if (archive.is_reading()) column.push_back(text);
  }
}

static void transfer(Archive& archive, Record::Field& field) {
  using Kind = JsonScalar::Kind;
  auto& [key, value] = field;
  archive(key);
  archive.choice<std::uint32_t>(value.kind,
                                {Kind::null, Kind::boolean, Kind::number, Kind::string});
  archive(value.text);
}

static void transfer(Archive& archive, Record& record) {
  std::vector<Record::Field> fields = record.fields();
  archive(fields);
  if (!archive.is_reading()) return;
  for (const auto& [key, value] : fields) record.set(key, value);
}

static void transfer(Archive& archive, ChosenSite& site) {
  archive(site.name, site.vertex, site.place, site.prize, site.is_root);
  archive.since(2, site.demand);
}

static void transfer(Archive& archive, Attribute& attribute) {
  archive(attribute.name, attribute.values);
  archive.choice<std::uint8_t>(
      attribute.type, {ValueType::text, ValueType::boolean, ValueType::integer, ValueType::real,
                       ValueType::date, ValueType::date_time});
}

static void transfer(Archive& archive, CoordinateSystem& crs) {
  using Kind = CoordinateSystem::Kind;
  archive.choice<std::uint32_t>(crs.kind, {Kind::unstated, Kind::degrees, Kind::plane});
  archive(crs.definition, crs.name, crs.metres_per_unit);
}

static void transfer(Archive& archive, UnknownWeights& unknown) {
  archive.choice<std::uint32_t>(unknown.worst_for, {Objective::minimum, Objective::maximum});
  archive(unknown.key, unknown.known_source);
}

// The rows of read_options(), by name. An option that the bytes do not name keeps its default.
static void transfer(Archive& archive, ReadOptions& options) {
  const std::span<const ReadOption> known = read_options();
  Record by_name;
  if (!archive.is_reading()) {
    for (const ReadOption& option : known) by_name.set(option.name, option.text_in(options));
  }
  archive(by_name);
  if (!archive.is_reading()) return;
  for (const auto& [name, value] : by_name.fields()) {
    const auto option = std::ranges::find(known, std::string_view(name), &ReadOption::name);
    if (option != known.end()) {
      option->set_in(options, value.text);
    } else if (!value.text.empty()) {
      throw Error(fmt::format(
          "this graph was read with --{}, which only a newer release knows; upgrade spanwise",
          name));
    }
  }
}

static void transfer(Archive& archive, Provenance& from) {
  archive(from.format, from.weight_source, from.self_loops, from.paired_arcs, from.credit,
          from.name, from.file, from.read_seconds, from.differs_from_0_1, from.is_joined,
          from.unknown_weights, from.options);
}

// A function cannot be stored, so the distance between points is made again from the rest.
static void transfer_point_distance(Archive& archive, GraphData& graph) {
  bool has_distance = graph.point_distance != nullptr;
  archive(has_distance, graph.point_metric, graph.metric_points);
  if (!archive.is_reading() || !has_distance) return;
  if (graph.point_metric.empty()) {
    measure_points(graph);
  } else {
    measure_as_tsplib(graph);
  }
}

static void transfer_terminals_fault(Archive& archive, GraphData& graph) {
  std::string message = graph.terminals_fault ? graph.terminals_fault->what() : "";
  archive(message);
  if (archive.is_reading() && !message.empty())
    graph.terminals_fault.emplace("the terminals", 0, message);
}

static void transfer(Archive& archive, std::pair<std::string, std::string>& texts) {
  archive(texts.first, texts.second);
}

static void transfer(Archive& archive, LoopStreet& loop) {
  archive(loop.vertex, loop.weight.key, loop.weight.real, loop.bends, loop.attributes);
}

static void transfer(Archive& archive, WayTag& tag) { archive(tag.way, tag.key, tag.value); }

static void transfer(Archive& archive, EdgeStretch& stretch) { archive(stretch.from, stretch.to); }

static void transfer(Archive& archive, PartlyBuiltEdge& edge) {
  archive(edge.edge, edge.full_weight, edge.built);
}

static void transfer(Archive& archive, BuiltSpur& spur) { archive(spur.tip, spur.foot); }

static void transfer(Archive& archive, NamedEdge& edge) { archive(edge.source, edge.target); }

static void transfer(Archive& archive, Streets& streets) {
  archive(streets.loops, streets.way_tags, streets.plain_weight_per_length, streets.reach,
          streets.partly_built, streets.spurs, streets.named_edges);
}

static void transfer(Archive& archive, GraphData& graph) {
  archive(graph.vertex_count, graph.edges, graph.weights.keys, graph.weights.real,
          graph.names.first_number, graph.names.texts);
  archive(graph.coordinates, graph.coordinates_are_drawn, graph.crs, graph.shapes.starts,
          graph.shapes.points, graph.shapes.nodes);
  archive(graph.vertex_attributes, graph.edge_attributes, graph.near_misses, graph.terminals,
          graph.provenance);
  transfer_point_distance(archive, graph);
  transfer_terminals_fault(archive, graph);
  archive.since(2, graph.streets);
}

static void transfer(Archive& archive, CallCounts& counts) {
  archive(counts.clean_calls, counts.dirty_calls, counts.bound, counts.dirty_rank, counts.additions,
          counts.removals, counts.clean_rounds, counts.journal_calls);
}

static void transfer(Archive& archive, RunResult& result) {
  archive(result.edges, result.predicted, result.components, result.record, result.is_cut,
          result.counts);
}

// Without its graph, which is stored before it.
static void transfer(Archive& archive, SiteResult& result) {
  archive(result.sites, result.has_all_vertices, result.edges, result.starts, result.reached,
          result.arrivals, result.pieces, result.bound);
  archive.choice<std::uint32_t>(result.kind, {problem_kinds().begin(), problem_kinds().end()});
  archive(result.record);
  archive.since(2, result.site_columns);
  archive.since(2, result.edge_class);
  archive.since(2, result.site_lines);
}

// The files may be gone when the bytes are opened, so coordinates that lie beside them are read
// now.
static std::shared_ptr<const GraphData> data_to_store(const Graph& graph) {
  try {
    return with_coordinates(graph);
  } catch (const InputError&) {
    // The graph is sound without them, and whatever needs them reports the fault.
    return Internal::holder(graph).data();
  }
}

std::string to_bytes(const Graph& graph) {
  return Archive::write(kGraphBytes, *data_to_store(graph));
}

std::string to_bytes(const Forest& forest) {
  return Archive::write(kForestBytes, *data_to_store(forest.graph()), Internal::result(forest));
}

std::string to_bytes(const Design& design) {
  return Archive::write(kDesignBytes, *data_to_store(design.graph()), Internal::result(design));
}

Graph graph_from_bytes(std::string_view bytes) {
  GraphData graph;
  Archive::read(kGraphBytes, bytes, graph);
  return Internal::graph(std::move(graph));
}

Forest forest_from_bytes(std::string_view bytes) {
  GraphData graph;
  RunResult result;
  Archive::read(kForestBytes, bytes, graph, result);
  return Internal::forest(Internal::graph(std::move(graph)), std::move(result));
}

Design design_from_bytes(std::string_view bytes) {
  GraphData graph;
  SiteResult result{};
  Archive::read(kDesignBytes, bytes, graph, result);
  result.graph = std::make_shared<const GraphData>(std::move(graph));
  return design_holding(std::move(result), {});
}

}  // namespace spanwise
