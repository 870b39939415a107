#include "graph/streets.hpp"

#include <algorithm>

#include "graph/graph_data.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {

bool is_loop_street(const GraphData& graph, EdgeId edge) {
  return graph.edges[edge].source == graph.edges[edge].target && !graph.shapes[edge].empty();
}

void set_loops_aside(GraphData& graph) {
  if (graph.shapes.points.empty()) return;
  Flags keep = filled<std::uint8_t>(graph.edges.size(), 1);
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    if (!is_loop_street(graph, edge)) continue;
    keep[edge] = 0;
    LoopStreet& loop = graph.streets.loops.emplace_back();
    loop.vertex = graph.edges[edge].source;
    loop.weight = graph.weights[edge];
    loop.bends.assign(graph.shapes[edge].begin(), graph.shapes[edge].end());
    for (const Attribute& attribute : graph.edge_attributes)
      loop.attributes.emplace_back(attribute.name, attribute.values[edge]);
  }
  keep_edges(graph, keep);
}

void restore_loops(GraphData& graph) {
  Shapes& shapes = graph.shapes;
  for (const LoopStreet& loop : std::exchange(graph.streets.loops, {})) {
    const std::size_t edge = graph.edges.size();
    graph.edges.push_back({loop.vertex, loop.vertex});
    graph.weights.push_back(loop.weight);
    shapes.starts.resize(edge + 1, shapes.points.size());
    shapes.points.insert(shapes.points.end(), loop.bends.begin(), loop.bends.end());
    shapes.starts.push_back(shapes.points.size());
    if (!shapes.nodes.empty()) shapes.nodes.resize(shapes.points.size());
    for (Attribute& attribute : graph.edge_attributes) {
      const auto is_it = [&](const auto& named) { return named.first == attribute.name; };
      const auto found = std::find_if(loop.attributes.begin(), loop.attributes.end(), is_it);
      if (found != loop.attributes.end()) attribute.values.append_at(edge, found->second);
    }
  }
}

double median_weight_per_length(const GraphData& graph) {
  if (!has_coordinates(graph)) return 1;
  const bool in_degrees = is_in_degrees(graph);
  Array<double> ratios(graph.edges.size());
  parallel_for(ratios.size(), [&](std::size_t edge) {
    const double length = length_of(graph.course(static_cast<EdgeId>(edge)), in_degrees);
    ratios[edge] = graph.weights[edge].value() / length;
  });
  std::erase_if(ratios, [](double ratio) { return !std::isfinite(ratio); });
  if (ratios.empty()) return 1;
  const auto middle = ratios.begin() + static_cast<std::ptrdiff_t>(ratios.size() / 2);
  std::nth_element(ratios.begin(), middle, ratios.end());
  const double lower = ratios.size() % 2 == 0 ? *std::max_element(ratios.begin(), middle) : *middle;
  // Where the weights are the lengths, summed in another order, 12 digits make it exactly 1.
  return parse<double>(fmt::format("{:.12g}", (lower + *middle) / 2)).value_or(1);
}

void merge_stretches(std::vector<EdgeStretch>& stretches, double slack) {
  std::sort(stretches.begin(), stretches.end(),
            [](const EdgeStretch& a, const EdgeStretch& b) { return a.from < b.from; });
  std::vector<EdgeStretch> merged;
  for (const EdgeStretch& stretch : stretches) {
    if (!merged.empty() && stretch.from <= merged.back().to + slack) {
      merged.back().to = std::max(merged.back().to, stretch.to);
    } else {
      merged.push_back(stretch);
    }
  }
  stretches = std::move(merged);
}

}  // namespace spanwise
