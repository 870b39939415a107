// A layer of points stands for the complete graph on them.
#include "forest/points/point_forest.hpp"
#include "io/draft/column_names.hpp"
#include "io/layer/crs.hpp"
#include "io/layer/layer.hpp"
#include "support/system/stopwatch.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// The first column with a usual name that gives each point an id of its own.
std::optional<TextColumn> ids_among(const std::vector<Attribute>& attributes, std::size_t count) {
  for (const std::size_t column : find_naming_columns(names_in(attributes))) {
    const TextColumn& values = attributes[column].values;
    NameIndex ids;
    std::size_t row = 0;
    while (row < count && !values[row].empty() && ids.insert(values[row]) == row) ++row;
    if (row == count) return ids.release();
  }
  return std::nullopt;
}

// A site keeps its id when another row repeats it or lacks one, so that no slip in a list changes
// what the other sites are called. A column in which most rows do so holds no ids.
std::optional<TextColumn> site_ids_among(const std::vector<Attribute>& attributes,
                                         std::size_t count) {
  for (const std::size_t column : find_naming_columns(names_in(attributes))) {
    const TextColumn& values = attributes[column].values;
    NameIndex distinct;
    TextColumn ids;
    for (std::size_t row = 0; row < count; ++row) {
      if (!values[row].empty()) distinct.insert(values[row]);
      ids.push_back(values[row].empty() ? fmt::format("row {}", row + 1)
                                        : std::string(values[row]));
    }
    if (2 * distinct.names().size() > count) return ids;
  }
  return std::nullopt;
}

void warn_of_height_column(const Layer& layer, FileRole role) {
  const std::vector<std::string> names = names_in(layer.attributes);
  // A site's height is mostly that of a building or a mast, and no coordinate.
  const auto column =
      role == FileRole::sites
          ? find_column(names, {"z"})
          : find_column(names, {"z", "zcoord", "pointz", "posz", "height", "elevation", "elev",
                                "ele", "altitude", "alt", "depth", "höhe"});
  if (!column) return;
  const TextColumn& heights = layer.attributes[*column].values;
  for (std::size_t row = 1; row < heights.size(); ++row) {
    if (heights[row] == heights[0]) continue;
    return layer.input.warn(
        0, fmt::format("the column {} is not used, so distances are those on a map",
                       in_quotes(names[*column])));
  }
}

// Only a text file has lines.
Attribute lines_of_features(const Layer& layer, std::span<const std::uint32_t> features) {
  Attribute lines{std::string(kLineAttribute)};
  for (const std::uint32_t feature : features)
    lines.values.push_back(std::to_string(layer.name.empty() ? layer.marks[feature] : 0));
  return lines;
}

}  // namespace

void measure_points(GraphData& graph) {
  graph.point_distance = [in_degrees = !graph.crs.is_plane(),
                          points = std::make_shared<const std::vector<Point>>(graph.coordinates)](
                             VertexId a, VertexId b) {
    return Weight::of_real(distance_between((*points)[a], (*points)[b], in_degrees));
  };
}

void connect_points(GraphData& graph) {
  const Stopwatch watch;
  graph.vertex_count = static_cast<VertexId>(graph.coordinates.size());
  graph.edges =
      graph.crs.is_plane() ? tree_on_plane(graph.coordinates) : tree_on_sphere(graph.coordinates);
  measure_points(graph);
  graph.weights = {Array<WeightKey>(graph.edges.size()), true};
  parallel_for(graph.edges.size(), [&](std::size_t edge) {
    graph.weights.keys[edge] =
        graph.point_distance(graph.edges[edge].source, graph.edges[edge].target).key;
  });
  graph.provenance.weight_source = "distance between the points, in " + unit_of(graph);
  graph.provenance.tree_seconds = watch.seconds();
}

Draft draft_of_points(Layer layer, const ReadSettings& settings) {
  if (!settings.xy.empty())
    layer.input.fail(0,
                     "--sites-xy chooses the columns of a table, and these sites have a geometry");
  Draft draft;
  GraphData& graph = draft.graph;
  std::vector<std::uint32_t> features;
  std::vector<std::uint32_t> empty;
  for (std::uint32_t feature = 0; feature < layer.size(); ++feature) {
    features.resize(features.size() + layer.points_of(feature).size(), feature);
    if (layer.kinds[feature] == Shape::Kind::none) empty.push_back(feature);
  }
  if (!empty.empty()) {
    layer.warn(empty[0], fmt::format("its geometry is empty, so it was left out{}",
                                     empty.size() == 1 ? ""
                                                       : fmt::format(", as were {} more",
                                                                     grouped(empty.size() - 1))));
  }
  for (const Attribute& attribute : layer.attributes) {
    if (layer.size() > 1 &&
        is_any_of(letters_of(attribute.values[layer.size() - 1]), {"total", "sum", "grandtotal"}))
      layer.warn(layer.size() - 1, "this looks like a row of totals, but was read as a point");
  }
  warn_of_height_column(layer, settings.role);
  graph.crs = layer.crs;
  graph.coordinates.assign(layer.parts.points.begin(), layer.parts.points.end());
  layer.parts = {};
  graph.vertex_attributes = std::move(layer.attributes);
  for (Attribute& attribute : graph.vertex_attributes)
    attribute.values = attribute.values.rows(features);
  if (settings.role == FileRole::sites) {
    graph.names.texts = site_ids_among(graph.vertex_attributes, features.size());
    graph.vertex_count = static_cast<VertexId>(features.size());
    graph.vertex_attributes.push_back(lines_of_features(layer, features));
    return draft;
  }
  graph.names.texts = ids_among(graph.vertex_attributes, features.size());
  const Attribute* names = find_attribute(graph.vertex_attributes, "name");
  if (names != nullptr && find_attribute(graph.vertex_attributes, "label") == nullptr)
    graph.vertex_attributes.push_back({"label", names->values});
  layer.input.note(fmt::format("read as {}, any two of which may be joined by a straight line",
                               counted(features.size(), "point")));
  warn_of_mercator(graph, layer.input);
  layer.input.observer().progress("connecting the points", 0);
  connect_points(graph);
  return draft;
}

}  // namespace spanwise
