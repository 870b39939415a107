#include "io/layer/levels.hpp"

#include <algorithm>
#include <cmath>

#include "io/draft/column_names.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Not osm2pgsql's z_order, which also depends on a road's class.
bool names_a_level(std::string_view attribute) {
  const std::string_view key = attribute.substr(attribute.rfind('.') + 1);  // As in "tags.layer".
  return is_any_of(letters_of(key),
                   {"layer", "osmlayer", "level", "lvl", "zlevel", "zlev", "zlayer", "gradelevel",
                    "verticallevel", "floor", "niveau", "nivel", "ebene"});
}

// GDAL gathers the tags of OpenStreetMap in one text: "bridge"=>"yes","layer"=>"1".
std::string_view value_among_tags(std::string_view tags, std::string_view key) {
  const std::string start = fmt::format(R"("{}"=>")", key);
  const std::size_t at = tags.find(start);
  if (at == std::string_view::npos) return {};
  tags.remove_prefix(at + start.size());
  return tags.substr(0, tags.find('"'));
}

double level_in(std::string_view text) {
  text = trim(text);
  if (is_any_of(text, {"", "null", "none", "na", "nan"})) return 0;
  return parse<double>(text).value_or(NAN);
}

// For each feature, whether it is a bridge or a tunnel. Empty if no attribute could say so.
std::vector<bool> bridges_and_tunnels(const Layer& layer) {
  std::vector<bool> marked;
  for (const Attribute& attribute : layer.attributes) {
    const std::string_view key =
        std::string_view(attribute.name).substr(attribute.name.rfind('.') + 1);
    const bool holds_tags = key == "other_tags";
    if (!holds_tags && !is_any_of(letters_of(key), {"bridge", "isbridge", "tunnel", "istunnel",
                                                    "brücke", "bruecke", "pont", "puente"}))
      continue;
    marked.resize(layer.size());
    for (std::size_t feature = 0; feature < layer.size(); ++feature) {
      const auto says_so = [&](std::string_view text) {
        return !is_any_of(trim(text), {"", "no", "n", "f", "false", "0", "0.0", "nein", "non",
                                       "null", "none", "na", "nan"});
      };
      const std::string_view value = attribute.values[feature];
      if (holds_tags ? says_so(value_among_tags(value, "bridge")) ||
                           says_so(value_among_tags(value, "tunnel"))
                     : says_so(value))
        marked[feature] = true;
    }
  }
  return marked;
}

}  // namespace

void warn_of_joined_bridges(const Layer& layer, const GraphData& graph,
                            std::span<const std::uint32_t> features) {
  const std::vector<bool> is_bridge = bridges_and_tunnels(layer);
  if (is_bridge.empty()) return;
  const auto passes_on = [&](std::size_t edge) {
    return features[edge] == features[edge + 1] &&
           graph.edges[edge].target == graph.edges[edge + 1].source;
  };
  std::vector<bool> is_passed_on_the_ground(graph.vertex_count);
  for (std::size_t edge = 0; edge + 1 < features.size(); ++edge) {
    if (passes_on(edge) && !is_bridge[features[edge]])
      is_passed_on_the_ground[graph.edges[edge].target] = true;
  }
  for (std::size_t edge = 0; edge + 1 < features.size(); ++edge) {
    const VertexId vertex = graph.edges[edge].target;
    if (!passes_on(edge) || !is_bridge[features[edge]] || !is_passed_on_the_ground[vertex])
      continue;
    return layer.warn(
        features[edge],
        fmt::format(
            "this bridge or tunnel was joined to a line that it crosses at ({}, {}); "
            "an attribute named layer, with another number for each level, keeps such lines apart",
            graph.coordinates[vertex].longitude, graph.coordinates[vertex].latitude));
  }
}

std::vector<std::vector<double>> levels_of_lines(const Layer& layer,
                                                 std::span<const std::uint32_t> feature_of_line) {
  std::vector<std::vector<double>> all;
  for (const Attribute& attribute : layer.attributes) {
    const bool holds_tags = attribute.name == "other_tags";
    if (!holds_tags && !names_a_level(attribute.name)) continue;
    std::vector<double> levels;
    levels.reserve(feature_of_line.size());
    bool differ = false;
    std::string_view first;
    std::string_view no_number;
    for (const std::uint32_t feature : feature_of_line) {
      const std::string_view text = holds_tags
                                        ? value_among_tags(attribute.values[feature], "layer")
                                        : attribute.values[feature];
      if (levels.empty()) first = text;
      differ = differ || text != first;
      levels.push_back(level_in(text));
      if (no_number.empty() && std::isnan(levels.back())) no_number = text;
    }
    if (!differ) continue;
    // Drawings, and layers that QGIS has merged, have a `layer` that holds names.
    if (!no_number.empty()) {
      layer.input.warn(0, fmt::format("{} holds {}, which is not the number of a level, so such "
                                      "lines join those of any level",
                                      in_quotes(attribute.name), in_quotes(no_number)));
    }
    all.push_back(std::move(levels));
  }
  return all;
}

}  // namespace spanwise
