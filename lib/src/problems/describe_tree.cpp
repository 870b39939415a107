#include "problems/describe_tree.hpp"

#include <map>

#include "design/model/attach_sites.hpp"
#include "problems/rooted_plan.hpp"

namespace spanwise {
namespace {

// What --class names, or else the first attribute with a usual name.
const Attribute* classes_of_streets(const SiteResult& result) {
  const auto& attributes = result.graph->edge_attributes;
  if (!result.edge_class.empty()) return find_attribute(attributes, result.edge_class);
  for (const std::string_view name : {"highway", "class", "fclass", "road_class", "type", "kind"}) {
    if (const Attribute* found = find_attribute(attributes, name)) return found;
  }
  return nullptr;
}

struct BillLine {
  double length = 0;
  std::vector<EdgeId> edges;
};

// Each edge to build is in one line, so the lines add up to the totals.
void record_bill(SiteResult& result, std::span<const double> lengths) {
  const GraphData& graph = *result.graph;
  const EdgeKinds kinds(graph);
  const Attribute* classes = classes_of_streets(result);
  std::map<std::string_view, BillLine> streets;
  BillLine drops;
  double existing_length = 0;
  double length_to_build = 0;
  for (std::size_t at = 0; at < result.edges.size(); ++at) {
    const EdgeId edge = result.edges[at];
    if (kinds.exists(edge)) {
      existing_length += lengths[at];
      continue;
    }
    const std::string_view name = classes != nullptr ? trim(classes->values[edge]) : "";
    const bool is_drop = kinds.is_drop(edge) || name == kClassOfDrops;
    BillLine& line = is_drop ? drops : streets[name.empty() ? "other" : name];
    line.length += lengths[at];
    line.edges.push_back(edge);
    length_to_build += lengths[at];
  }

  Record& record = result.record;
  record.set("length_to_build", length_to_build);
  record.set("drop_length", drops.length);
  record.set("existing_length", existing_length);
  for (const auto& [name, line] : streets)
    record.set("length_by_class." + std::string(name), line.length);
  const auto record_cost = [&](std::string_view name, const BillLine& line) {
    record.set("cost_by_class." + std::string(name),
               {JsonScalar::Kind::number, graph.weights.total(line.edges)});
  };
  for (const auto& [name, line] : streets) record_cost(name, line);
  if (!drops.edges.empty() || streets.empty()) record_cost(kClassOfDrops, drops);
}

void record_farthest_site(SiteResult& result, const RootedPlan& plan) {
  const ChosenSite* farthest = nullptr;
  double farthest_distance = 0;
  for (const std::size_t site : result.reached) {
    const double distance = plan.reach[result.sites[site].vertex].distance;
    if (distance > farthest_distance) {
      farthest = &result.sites[site];
      farthest_distance = distance;
    }
  }
  result.record.set_if(farthest != nullptr, "farthest_site",
                       farthest != nullptr ? farthest->name : "");
  result.record.set_if(farthest != nullptr, "farthest_distance", farthest_distance);
}

// What is served through each edge: the demand of the sites beyond it, as seen from their root.
Attribute demands_of_edges(const SiteResult& result, const RootedPlan& plan) {
  const GraphData& graph = *result.graph;
  std::vector<double> beyond(graph.vertex_count, 0);
  for (const std::size_t site : result.reached)
    beyond[result.sites[site].vertex] += result.sites[site].served_demand();
  for (auto child = plan.order.rbegin(); child != plan.order.rend(); ++child) {
    const EdgeId edge = plan.reach[*child].via;
    if (edge == kNoWay) continue;
    const auto [source, target] = graph.edges[edge];
    beyond[source == *child ? target : source] += beyond[*child];
  }
  Attribute demands{"demand", {}, ValueType::real};
  for (const EdgeId edge : result.edges) {
    for (const VertexId end : {graph.edges[edge].source, graph.edges[edge].target}) {
      if (plan.reach[end].via == edge) demands.values.append_at(edge, fmt::to_string(beyond[end]));
    }
  }
  return demands;
}

void add_edge_columns(SiteResult& result, const RootedPlan& plan, std::span<const double> lengths) {
  auto graph = std::make_shared<GraphData>(*result.graph);
  // Without coordinates we know no length better than the user's own.
  if (has_coordinates(*graph) || find_attribute(graph->edge_attributes, "length") == nullptr) {
    Attribute column{"length", {}, ValueType::real};
    for (std::size_t at = 0; at < lengths.size(); ++at)
      column.values.append_at(result.edges[at], fmt::to_string(lengths[at]));
    add_own_attribute(graph->edge_attributes, std::move(column));
  }
  add_own_attribute(graph->edge_attributes, demands_of_edges(result, plan));
  result.graph = std::move(graph);
}

}  // namespace

void describe_tree(SiteResult& result) {
  const bool in_degrees = is_in_degrees(*result.graph);
  std::vector<double> lengths(result.edges.size());
  parallel_for(lengths.size(), [&](std::size_t at) {
    lengths[at] = length_of_edge(*result.graph, result.edges[at], in_degrees);
  });
  const RootedPlan plan(result);
  record_bill(result, lengths);
  record_farthest_site(result, plan);
  add_edge_columns(result, plan, lengths);
}

}  // namespace spanwise
