// The graph of lines that have no ids: a vertex is a place where they end or meet.
#include "geometry/joining.hpp"
#include "io/layer/crs.hpp"
#include "io/layer/layer.hpp"
#include "io/layer/levels.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

struct SoundLines {
  Lines lines;
  std::vector<double> heights;          // Empty, or of each point.
  std::vector<std::uint32_t> features;  // Of each line.
};

// Leaves out repeated points, and a part that has no length.
void add_sound_part(const Layer& layer, std::uint32_t feature, std::size_t part,
                    SoundLines& sound) {
  Lines& lines = sound.lines;
  const std::size_t start = lines.points.size();
  for (std::size_t at = layer.parts.starts[part]; at < layer.parts.starts[part + 1]; ++at) {
    if (lines.points.size() > start && lines.points.back() == layer.parts.points[at]) continue;
    lines.points.push_back(layer.parts.points[at]);
    if (!layer.heights.empty()) sound.heights.push_back(layer.heights[at]);
  }
  if (lines.points.size() < start + 2) {
    lines.points.resize(start);
    if (!layer.heights.empty()) sound.heights.resize(start);
    return;
  }
  lines.starts.push_back(lines.points.size());
  sound.features.push_back(feature);
}

SoundLines sound_lines(const Layer& layer) {
  SoundLines sound;
  sound.lines.points.reserve(layer.parts.points.size());
  std::vector<std::uint32_t> unsound;
  std::size_t points = 0;
  for (std::uint32_t feature = 0; feature < layer.size(); ++feature) {
    throw_if_stopped(feature);
    const Shape::Kind kind = layer.kinds[feature];
    points += kind == Shape::Kind::points ? 1U : 0U;
    if (kind == Shape::Kind::points || kind == Shape::Kind::polygons) continue;
    for (std::size_t part = layer.first_parts[feature]; part < layer.first_parts[feature + 1];
         ++part)
      add_sound_part(layer, feature, part, sound);
    if (sound.features.empty() || sound.features.back() != feature) unsound.push_back(feature);
  }
  if (points > 0) layer.input.note("skipped " + counted(points, "point") + " among the lines");
  if (!unsound.empty()) {
    layer.warn(
        unsound[0],
        fmt::format(
            "its geometry is {}, so it was left out{}",
            layer.kinds[unsound[0]] == Shape::Kind::none ? "empty" : "invalid, a line of one point",
            unsound.size() == 1 ? ""
                                : fmt::format(", as were {} more", grouped(unsound.size() - 1))));
  }
  return sound;
}

// For each vertex, how many earlier ones lie at its place, above or below it.
std::vector<std::uint32_t> earlier_at_same_place(std::span<const Point> vertices) {
  const Places places = places_of(vertices, false);
  std::vector<std::uint32_t> seen(places.first_item.size());
  std::vector<std::uint32_t> earlier(vertices.size());
  for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex)
    earlier[vertex] = seen[places.of_item[vertex]]++;
  return earlier;
}

// By its place, so that it has the same name in a later state of the layer.
TextColumn names_of_places(std::span<const Point> places, bool has_flyovers) {
  const auto earlier = has_flyovers ? earlier_at_same_place(places) : std::vector<std::uint32_t>();
  const Blocks blocks{places.size()};
  std::vector<TextColumn> parts(blocks.count());
  parallel_blocks(blocks, [&](Block block) {
    std::string name;
    for (std::size_t vertex = block.begin; vertex < block.end; ++vertex) {
      const Point place = places[vertex];
      name.clear();
      fmt::format_to(std::back_inserter(name), "{} {}", place.longitude + 0.0,
                     place.latitude + 0.0);
      if (has_flyovers && earlier[vertex] > 0) name += fmt::format(" ({})", earlier[vertex] + 1);
      parts[block.index].push_back(name);
    }
  });
  TextColumn names;
  for (const TextColumn& part : parts) names.append_at(names.size(), part);
  return names;
}

// Returns each edge's feature.
std::vector<std::uint32_t> cut_at_junctions(const JoinedLines& joined,
                                            std::span<const std::uint32_t> feature_of_line,
                                            GraphData& graph) {
  const Lines& lines = joined.lines;
  std::vector<std::uint32_t> features;
  Array<VertexId> vertices = filled(joined.places.first_item.size(), kNoVertex);
  const auto vertex_at = [&](std::size_t point) {
    VertexId& vertex = vertices[joined.places.of_item[point]];
    if (vertex != kNoVertex) return vertex;
    graph.coordinates.push_back(lines.points[point]);
    return vertex = graph.vertex_count++;
  };
  graph.shapes.starts.push_back(0);
  for_each_item({0, 0, lines.size()}, [&](std::size_t line) {
    VertexId source = vertex_at(lines.first_point(line));
    for (std::size_t point = lines.first_point(line) + 1; point <= lines.last_point(line);
         ++point) {
      if (joined.is_junction[point] == 0) {
        graph.shapes.points.push_back(lines.points[point]);
        continue;
      }
      const VertexId target = vertex_at(point);
      graph.edges.push_back({std::exchange(source, target), target});
      graph.shapes.starts.push_back(graph.shapes.points.size());
      features.push_back(feature_of_line[line]);
    }
  });
  return features;
}

// Empty if no feature has more than one edge.
Array<double> shares_of(const GraphData& graph, std::span<const std::uint32_t> features,
                        std::size_t count) {
  if (std::adjacent_find(features.begin(), features.end()) == features.end()) return {};
  Array<double> shares(features.size());
  parallel_for(shares.size(), [&](std::size_t edge) {
    shares[edge] = length_of(graph.course(static_cast<EdgeId>(edge)), !graph.crs.is_plane());
  });
  std::vector<double> lengths(count);
  for (std::size_t edge = 0; edge < shares.size(); ++edge) lengths[features[edge]] += shares[edge];
  for (std::size_t edge = 0; edge < shares.size(); ++edge)
    shares[edge] = lengths[features[edge]] > 0 ? shares[edge] / lengths[features[edge]] : 1;
  return shares;
}

// To the digits that the warning shows, so that the distance it advises is the one that was tried.
double as_advised(double distance) {
  return parse<double>(fmt::format("{:.3g}", distance)).value_or(distance);
}

void warn_of_near_misses(const GraphData& graph, const Joining& joining, const InputFile& input) {
  const Point first = graph.near_misses[0];
  const std::string remedy =
      joining.snap > 0 ? fmt::format("that is farther than the {} that ends may move", joining.snap)
                       : fmt::format("--snap {} joins them", joining.near);
  input.warn(0, fmt::format("{} a line or {} within {} ({}) of one without joining it, "
                            "such as the one at ({}, {}); {}",
                            counted(graph.near_misses.size(), "end touches", "ends touch"),
                            graph.near_misses.size() == 1 ? "comes" : "come", joining.near,
                            unit_of(graph), first.longitude, first.latitude, remedy));
}

}  // namespace

Draft draft_of_joined_lines(Layer layer, const ReadSettings& settings) {
  auto [lines, heights, feature_of_line] = sound_lines(layer);
  layer.parts = {};
  layer.heights = std::vector<double>();
  const Joining joining{is_any_of(settings.join, {"ends"})        ? JoinRule::ends
                        : is_any_of(settings.join, {"crossings"}) ? JoinRule::crossings
                                                                  : JoinRule::points,
                        parse<double>(settings.snap).value_or(0),
                        settings.ends_only ? 0 : as_advised(negligible_distance(lines, layer.crs)),
                        !layer.crs.is_plane()};
  layer.input.observer().progress("joining", 0);
  Elevations elevations{std::move(heights), {}};
  if (joining.rule != JoinRule::ends) elevations.levels = levels_of_lines(layer, feature_of_line);
  JoinedLines joined = join_lines(std::move(lines), joining, std::move(elevations));
  const std::size_t flyovers = joined.flyovers;
  if (flyovers > 0) {
    layer.input.note(
        fmt::format("at {}, lines pass at different heights or levels and were not joined",
                    counted(flyovers, "place")));
  }

  Draft draft;
  GraphData& graph = draft.graph;
  graph.crs = layer.crs;
  graph.provenance.is_joined = true;
  graph.near_misses = std::move(joined.near_misses);
  const std::vector<std::uint32_t> features = cut_at_junctions(joined, feature_of_line, graph);
  joined = {};
  warn_of_joined_bridges(layer, graph, features);
  graph.names.texts = names_of_places(graph.coordinates, flyovers > 0);
  draft.shares = shares_of(graph, features, layer.size());
  draft.kinds.assign(features.size(), EntryKind::edge);
  for (const std::uint32_t feature : features)
    draft.lines.push_back(layer.name.empty() ? layer.marks[feature] : 0);
  graph.edge_attributes = std::move(layer.attributes);
  parallel_tasks(graph.edge_attributes.size(), [&](std::size_t column) {
    Attribute& attribute = graph.edge_attributes[column];
    attribute.values = attribute.values.rows(features);
    // Outputs have columns of their own with these names.
    if (is_any_of(attribute.name, {"edge", "source", "target"})) attribute.name += "_1";
  });
  if (graph.edges.empty()) layer.input.warn(0, "the layer has no lines");
  if (!graph.near_misses.empty()) warn_of_near_misses(graph, joining, layer.input);
  return draft;
}

}  // namespace spanwise
