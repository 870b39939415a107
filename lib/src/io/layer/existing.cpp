// Which edges the network that is there already covers.
#include "geometry/joining.hpp"
#include "geometry/segment_index.hpp"
#include "io/draft/costs.hpp"
#include "io/layer/crs.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::pair<VertexId, VertexId> unordered(Edge edge) { return std::minmax(edge.source, edge.target); }

// In today's vertices. Nothing unless most of its edges have both ends among them.
std::optional<std::vector<Edge>> edges_by_name(const GraphData& graph, const GraphData& existing) {
  const VertexFinder find_vertex(graph.names, graph.vertex_count);
  std::vector<Edge> edges;
  std::size_t found = 0;
  for (const Edge edge : existing.edges) {
    edges.push_back(
        {find_vertex(existing.names[edge.source]), find_vertex(existing.names[edge.target])});
    found += unordered(edges.back()).second != kNoVertex ? 1U : 0U;
  }
  return 2 * found > edges.size() ? std::optional(std::move(edges)) : std::nullopt;
}

// Of parallel edges, it is the one with the id that a result of ours gives, or else the lightest.
std::size_t mark_by_ends(const GraphData& graph, const GraphData& existing,
                         std::span<const Edge> wanted, Flags& covered) {
  std::vector<EdgeId> by_ends(graph.edges.size());
  std::iota(by_ends.begin(), by_ends.end(), EdgeId{0});
  const auto key_of = [&](EdgeId edge) {
    return std::tuple(unordered(graph.edges[edge]), graph.weights.keys[edge], edge);
  };
  std::sort(by_ends.begin(), by_ends.end(),
            [&](EdgeId a, EdgeId b) { return key_of(a) < key_of(b); });
  const Attribute* ids = find_attribute(existing.edge_attributes, "edge");
  std::size_t unmatched = 0;
  for (std::size_t row = 0; row < wanted.size(); ++row) {
    const auto ends = unordered(wanted[row]);
    const auto fits = [&](EdgeId edge) {
      return edge < graph.edges.size() && unordered(graph.edges[edge]) == ends;
    };
    const auto first = std::partition_point(by_ends.begin(), by_ends.end(), [&](EdgeId edge) {
      return unordered(graph.edges[edge]) < ends;
    });
    EdgeId edge =
        ids == nullptr ? UINT32_MAX : parse<EdgeId>(ids->values[row]).value_or(UINT32_MAX);
    if (!fits(edge) && first != by_ends.end()) edge = *first;
    if (fits(edge)) covered[edge] = 1;
    unmatched += fits(edge) ? 0U : 1U;
  }
  return unmatched;
}

// An edge is covered if all of it lies within `reach` of the lines.
void mark_by_geometry(const GraphData& graph, const GraphData& existing, double snap,
                      Flags& covered) {
  const bool in_degrees = is_in_degrees(graph);
  Lines lines;
  for (EdgeId edge = 0; edge < existing.edges.size(); ++edge) {
    if (const std::vector<Point> course = existing.course(edge); !course.empty()) lines.add(course);
  }
  CoordinateSystem crs = graph.crs;
  crs.kind = in_degrees ? CoordinateSystem::Kind::degrees : CoordinateSystem::Kind::plane;
  const double reach = std::max(snap, negligible_distance(lines, crs));
  const SegmentIndex index(lines, in_degrees);
  const auto is_near = [&](Point point) {
    bool near = false;
    index.for_each_near(point, reach, [&](const Foot&) { near = true; });
    return near;
  };
  parallel_blocks({covered.size(), 1 << 10}, [&](Block block) {
    for (auto edge = static_cast<EdgeId>(block.begin); edge < block.end; ++edge) {
      const std::vector<Point> course = graph.course(edge);
      bool near = !course.empty() && is_near(course[0]);
      for (std::size_t at = 1; near && at < course.size(); ++at) {
        const auto steps =
            static_cast<int>(std::fmin(
                distance_between(course[at - 1], course[at], in_degrees) / (2 * reach), 1000)) +
            2;
        for (int step = 1; near && step <= steps; ++step) {
          const double along = static_cast<double>(step) / steps;
          near = is_near({std::lerp(course[at - 1].longitude, course[at].longitude, along),
                          std::lerp(course[at - 1].latitude, course[at].latitude, along)});
        }
      }
      covered[edge] = near ? 1 : 0;
    }
  });
}

void add_between_points(GraphData& graph, std::span<const Edge> wanted) {
  std::vector<std::pair<VertexId, VertexId>> held(graph.edges.size());
  std::transform(graph.edges.begin(), graph.edges.end(), held.begin(), unordered);
  for (const Edge edge : wanted) {
    if (unordered(edge).second == kNoVertex ||
        std::binary_search(held.begin(), held.end(), unordered(edge)))
      continue;
    graph.edges.push_back(edge);
    graph.weights.push_back(graph.point_distance(edge.source, edge.target));
  }
}

GraphData read_existing(const InputFile& file, const ReadSettings& settings) {
  ReadSettings reading;
  reading.weight = "unit";
  reading.network = settings.network;
  reading.is_beside_graph = true;
  try {
    return load_graph(file.without_notes(), reading);
  } catch (const InputError& fault) {
    // A reader's remedy may be a flag, which here would change how the graph is read instead.
    const std::string place = InputError(fault.file(), fault.line(), "").what();
    const std::string cause = std::string(fault.what()).substr(place.size());
    if (cause.find(" --") == std::string::npos) throw;
    throw InputError(fault.file(), fault.line(),
                     cause +
                         ". Flags do not reach the file of --existing, so give them to "
                         "`spanwise convert`, and name its output here");
  }
}

}  // namespace

Flags existing_edges(GraphData& graph, const InputFile& input, const ReadSettings& settings) {
  const InputFile file(settings.existing, input.observer());
  GraphData existing = read_existing(file, settings);
  if (existing.point_distance)
    file.fail(0, "--existing takes lines or a result, and these are points");
  // Another layer's ids may be the same numbers by chance.
  const bool is_result = find_attribute(existing.edge_attributes, "edge") != nullptr;
  const bool both_placed =
      has_coordinates(graph) && has_coordinates(existing) && !graph.point_distance;
  const auto wanted = is_result || !both_placed ? edges_by_name(graph, existing) : std::nullopt;
  if (wanted && graph.point_distance) add_between_points(graph, *wanted);
  Flags covered = filled<std::uint8_t>(graph.edges.size(), 0);
  const std::size_t unmatched =
      wanted ? mark_by_ends(graph, existing, *wanted, covered) : existing.edges.size();
  std::string remedy = settings.snap.empty()
                           ? "--snap says how far its lines may lie from the graph's"
                           : "none lies wholly within " + settings.snap + " of its lines";
  if (unmatched > 0 && both_placed) {
    const CoordinateSystem own =
        graph.crs.definition.empty() && is_in_degrees(graph) ? crs_of_degrees() : graph.crs;
    const bool has_system =
        !existing.crs.definition.empty() || (!existing.crs.is_plane() && is_in_degrees(existing));
    if (!own.definition.empty() && has_system) reproject(existing, own);
    if (own.definition.empty() && has_system)
      remedy = "the graph's coordinate system is not known, and --crs names it";
    if (!own.definition.empty() && !has_system)
      remedy = "it names no coordinate system, and was taken to be in the graph's";
    mark_by_geometry(graph, existing, parse<double>(settings.snap).value_or(0), covered);
  } else if (unmatched > 0) {
    file.warn(0, fmt::format("{} not in the graph, by the ids of their ends",
                             counted(unmatched, "of its edges is", "of its edges are")));
  }
  if (both_placed && std::find(covered.begin(), covered.end(), 1) == covered.end())
    file.warn(0, "it covers no edge; " + remedy);
  return covered;
}

}  // namespace spanwise
