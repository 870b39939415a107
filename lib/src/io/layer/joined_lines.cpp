// The graph of lines that have no ids: a vertex is a place where they end or meet.
#include "geometry/joining.hpp"
#include "io/layer/crs.hpp"
#include "io/layer/layer.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// The lines that have a length, without repeated points, and the feature of each.
std::pair<Lines, std::vector<std::uint32_t>> sound_lines(const Layer& layer) {
  Lines lines;
  lines.points.reserve(layer.parts.points.size());
  std::vector<std::uint32_t> features;
  std::vector<std::uint32_t> unsound;
  std::size_t points = 0;
  for (std::uint32_t feature = 0; feature < layer.size(); ++feature) {
    throw_if_stopped(feature);
    points += layer.kinds[feature] == Shape::Kind::points ? 1U : 0U;
    if (layer.kinds[feature] == Shape::Kind::points) continue;
    for (std::size_t part = layer.first_parts[feature]; part < layer.first_parts[feature + 1];
         ++part) {
      std::unique_copy(layer.parts[part].begin(), layer.parts[part].end(),
                       std::back_inserter(lines.points));
      if (lines.points.size() < lines.starts.back() + 2) {
        lines.points.resize(lines.starts.back());
        continue;
      }
      lines.starts.push_back(lines.points.size());
      features.push_back(feature);
    }
    if (features.empty() || features.back() != feature) unsound.push_back(feature);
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
  return {std::move(lines), std::move(features)};
}

// By its place, so that it has the same name in a later state of the layer.
TextColumn names_of_places(std::span<const Point> places) {
  const Blocks blocks{places.size()};
  std::vector<TextColumn> parts(blocks.count());
  parallel_blocks(blocks, [&](Block block) {
    std::string name;
    for (const Point place : places.subspan(block.begin, block.size())) {
      name.clear();
      fmt::format_to(std::back_inserter(name), "{} {}", place.longitude + 0.0,
                     place.latitude + 0.0);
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

}  // namespace

Draft draft_of_joined_lines(Layer layer, const ReadSettings& settings) {
  auto [lines, feature_of_line] = sound_lines(layer);
  layer.parts = {};
  const Joining joining{is_any_of(settings.join, {"ends"})        ? JoinRule::ends
                        : is_any_of(settings.join, {"crossings"}) ? JoinRule::crossings
                                                                  : JoinRule::points,
                        parse<double>(settings.snap).value_or(0),
                        settings.ends_only ? 0 : negligible_distance(lines, layer.crs),
                        !layer.crs.is_plane()};
  layer.input.observer().progress("joining", 0);
  JoinedLines joined = join_lines(std::move(lines), joining);

  Draft draft;
  GraphData& graph = draft.graph;
  graph.crs = layer.crs;
  graph.provenance.is_joined = true;
  graph.near_misses = std::move(joined.near_misses);
  const std::vector<std::uint32_t> features = cut_at_junctions(joined, feature_of_line, graph);
  joined = {};
  graph.names.texts = names_of_places(graph.coordinates);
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
  if (!graph.near_misses.empty()) {
    const Point first = graph.near_misses[0];
    layer.input.warn(0, fmt::format("{} a line or {} within {:.3g} ({}) of one without joining it, "
                                    "such as the one at ({}, {}); --snap {:.3g} joins them",
                                    counted(graph.near_misses.size(), "end touches", "ends touch"),
                                    graph.near_misses.size() == 1 ? "comes" : "come", joining.near,
                                    unit_of(graph), first.longitude, first.latitude, joining.near));
  }
  return draft;
}

}  // namespace spanwise
