#include "problems/describe_tree.hpp"

#include <map>

#include "paths/regions.hpp"

namespace spanwise {
namespace {

// The first that --factor names, or one with a usual name.
const Attribute* classes_of_roads(const GraphData& graph) {
  for (const std::string& factor : graph.provenance.options.factor) {
    if (const Attribute* found =
            find_attribute(graph.edge_attributes, trim(factor.substr(0, factor.find('=')))))
      return found;
  }
  for (const std::string_view name : {"highway", "class", "fclass", "road_class", "type", "kind"}) {
    if (const Attribute* found = find_attribute(graph.edge_attributes, name)) return found;
  }
  return nullptr;
}

void record_farthest_site(SiteResult& result, Array<double> lengths) {
  std::vector<VertexId> roots;
  for (const ChosenSite& site : result.sites) {
    if (site.is_root) roots.push_back(site.vertex);
  }
  const ChosenSite* farthest = nullptr;
  double reach = 0;
  if (!roots.empty()) {
    const Network tree(result.graph->vertex_count,
                       gathered<Edge>(result.graph->edges, result.edges), std::move(lengths));
    const Regions regions(tree, tree.costs, roots);
    for (const std::size_t site : result.reached) {
      const double distance = regions[result.sites[site].vertex].distance;
      if (distance != kEndless && distance > reach)
        std::tie(farthest, reach) = std::pair(&result.sites[site], distance);
    }
  }
  result.record.set_if(farthest != nullptr, "farthest_site",
                       farthest != nullptr ? farthest->name : "");
  result.record.set_if(farthest != nullptr, "farthest_distance", reach);
}

}  // namespace

void describe_tree(SiteResult& result) {
  const GraphData& graph = *result.graph;
  const bool in_degrees = is_in_degrees(graph);
  const Attribute* classes = classes_of_roads(graph);
  const auto marked = [&](std::string_view name) {
    return [marks = find_attribute(graph.edge_attributes, name)](EdgeId edge) {
      return marks != nullptr && marks->values[edge] == "true";
    };
  };
  const auto exists = marked(graph.provenance.options.existing.empty() ? "" : "existing");
  const auto is_drop = marked("drop");
  Array<double> lengths;
  std::map<std::string_view, double> by_class;
  double existing = 0;
  double drops = 0;
  double to_build = 0;
  for (const EdgeId edge : result.edges) {
    const double length = lengths.emplace_back(length_of_edge(graph, edge, in_degrees));
    (exists(edge) ? existing : to_build) += length;
    if (is_drop(edge)) {
      drops += length;
    } else if (!exists(edge) && classes != nullptr) {
      by_class[classes->values[edge].empty() ? "other" : classes->values[edge]] += length;
    }
  }
  result.record.set("length_to_build", to_build);
  result.record.set("drop_length", drops);
  result.record.set("existing_length", existing);
  for (const auto& [name, length] : by_class)
    result.record.set("length_by_class." + std::string(name), length);
  record_farthest_site(result, std::move(lengths));
}

}  // namespace spanwise
