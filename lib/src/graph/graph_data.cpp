#include "graph/graph_data.hpp"

#include "graph/disjoint_sets.hpp"
#include "support/parallel/pipeline.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// In place. A block is copied aside before its turn, so later blocks may write over it.
template <class T>
void compact(Array<T>& items, const Flags& keep) {
  struct Piece {
    Block block{};
    Array<T> kept;
    std::size_t offset = 0;
  };
  std::size_t size = 0;
  run_block_pipeline<Piece>(
      {items.size()},
      [&](Piece& piece) {
        piece.kept.resize(piece.block.size());
        T* out = piece.kept.data();
        for (std::size_t i = piece.block.begin; i < piece.block.end; ++i) {
          *out = items[i];  // Written always, kept if it is wanted: no branch.
          out += keep[i] != 0 ? 1 : 0;
        }
        piece.kept.resize(static_cast<std::size_t>(out - piece.kept.data()));
      },
      [&](Piece& piece) { piece.offset = std::exchange(size, size + piece.kept.size()); },
      [&](Piece& piece) {
        std::copy(piece.kept.begin(), piece.kept.end(), items.data() + piece.offset);
      });
  truncate(items, size);
}

}  // namespace

std::string Provenance::short_name() const {
  if (name.empty()) return "the graph";
  return name == "-" ? "standard input" : name.substr(name.rfind('/') + 1);
}

std::string GraphData::describe(EdgeId edge) const {
  return fmt::format("edge {} ({} - {}, weight {})", edge, in_quotes(names[edges[edge].source]),
                     in_quotes(names[edges[edge].target]), weights[edge].text());
}

std::vector<Point> GraphData::course(EdgeId edge) const {
  const Point from = coordinates[edges[edge].source];
  const Point to = coordinates[edges[edge].target];
  if (!from.known() || !to.known()) return {};
  std::vector<Point> points(shapes[edge].size() + 2, from);
  std::copy(shapes[edge].begin(), shapes[edge].end(), points.begin() + 1);
  points.back() = to;
  return points;
}

void keep_edges(GraphData& graph, const Flags& keep) {
  if (std::find(keep.begin(), keep.end(), 0) == keep.end()) return;
  compact(graph.edges, keep);
  compact(graph.weights.keys, keep);
  for (Attribute& attribute : graph.edge_attributes) {
    TextColumn kept;
    for (std::size_t edge = 0; edge < attribute.values.size(); ++edge) {
      throw_if_stopped(edge);
      if (keep[edge] != 0) kept.push_back(attribute.values[edge]);
    }
    attribute.values = std::move(kept);
  }
  if (graph.shapes.starts.empty()) return;
  Shapes kept{{0}, {}};
  for (EdgeId edge = 0; edge < keep.size(); ++edge) {
    if (keep[edge] == 0) continue;
    const auto bends = graph.shapes[edge];
    kept.points.insert(kept.points.end(), bends.begin(), bends.end());
    kept.starts.push_back(kept.points.size());
  }
  graph.shapes = std::move(kept);
}

std::vector<VertexId> label_components(const GraphData& graph, std::span<const EdgeId> edges) {
  DisjointSets sets(graph.vertex_count);
  for (const EdgeId edge : edges) sets.unite(graph.edges[edge]);
  std::vector<VertexId> labels(graph.vertex_count, kNoVertex);
  for (VertexId vertex = 0, next = 0; vertex < graph.vertex_count; ++vertex) {
    VertexId& of_root = labels[sets.find(vertex)];
    if (of_root == kNoVertex) of_root = next++;
    labels[vertex] = of_root;
  }
  return labels;
}

VertexId count_components(const GraphData& graph, std::span<const EdgeId> edges) {
  DisjointSets sets(graph.vertex_count);
  VertexId components = graph.vertex_count;
  for_each_item({0, 0, edges.size()}, [&](std::size_t at) {
    components -= sets.unite(graph.edges[edges[at]]) ? 1U : 0U;
  });
  return components;
}

std::size_t count_isolated(const GraphData& graph) {
  Flags touched = filled<std::uint8_t>(graph.vertex_count, 0);
  parallel_for(graph.edges.size(), [&](std::size_t edge) {
    store_relaxed(touched[graph.edges[edge].source], 1);
    store_relaxed(touched[graph.edges[edge].target], 1);
  });
  return count_where(touched.size(), [&](std::size_t vertex) { return touched[vertex] == 0; });
}

bool has_coordinates(const GraphData& graph) {
  return std::any_of(graph.coordinates.begin(), graph.coordinates.end(),
                     [](Point point) { return point.known(); });
}

bool is_in_degrees(const GraphData& graph) {
  return !graph.crs.is_plane() && !graph.coordinates_are_drawn &&
         std::all_of(graph.coordinates.begin(), graph.coordinates.end(),
                     [](Point point) { return !point.known() || point.in_degrees(); });
}

double length_of_edge(const GraphData& graph, EdgeId edge, bool in_degrees) {
  const std::vector<Point> course = graph.coordinates.empty() || graph.coordinates_are_drawn
                                        ? std::vector<Point>()
                                        : graph.course(edge);
  return course.empty() ? graph.weights[edge].value() : length_of(course, in_degrees);
}

void require_coordinates(const GraphData& graph, std::string_view purpose) {
  if (has_coordinates(graph)) return;
  throw Error(
      fmt::format("{} needs coordinates, and this graph has none; give them with --coordinates "
                  "FILE.co, or a table of points by id",
                  purpose));
}

void require_degrees(const GraphData& graph, std::string_view purpose) {
  require_coordinates(graph, purpose);
  if (graph.coordinates_are_drawn) {
    throw Error(
        fmt::format("{} needs longitude and latitude in degrees, but this file's coordinates are "
                    "those of a drawing",
                    purpose));
  }
  if (graph.crs.is_plane()) {
    throw Error(fmt::format(
        "{} needs longitude and latitude in degrees, but this file's coordinates are {}", purpose,
        graph.crs.name.empty()
            ? "on a plane; --crs names their system, as in --crs EPSG:4326"
            : "in " + in_quotes(graph.crs.name) + "; --reproject EPSG:4326 converts them"));
  }
  for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex) {
    const Point point = graph.coordinates[vertex];
    if (!point.known() || point.in_degrees()) continue;
    throw Error(fmt::format(
        "{} needs longitude and latitude in degrees, but vertex {} lies at ({}, {}); --crs names "
        "the system of projected coordinates",
        purpose, in_quotes(graph.names[vertex]), point.longitude, point.latitude));
  }
}

}  // namespace spanwise
