#include "problems/site_table.hpp"

#include <unordered_map>

#include "design/model/attach_sites.hpp"
#include "graph/disjoint_sets.hpp"
#include "problems/rooted_plan.hpp"

namespace spanwise {
namespace {

Attribute column_of_numbers(std::string name, std::span<const double> numbers,
                            ValueType type = ValueType::real) {
  Attribute column{std::move(name), {}, type};
  for (const double number : numbers)
    column.values.push_back(std::isnan(number) ? "" : fmt::to_string(number));
  return column;
}

// `root`, and `distance` from it along the tree.
std::pair<Attribute, Attribute> columns_of_tree(const SiteResult& result) {
  const RootedPlan plan(result);
  Attribute roots{"root"};
  std::vector<double> distances;
  for (const ChosenSite& site : result.sites) {
    const bool has_root = site.vertex != kNoVertex && plan.reaches(site.vertex);
    roots.values.push_back(has_root ? result.sites[plan.reach[site.vertex].root].name : "");
    distances.push_back(has_root ? plan.reach[site.vertex].distance : NAN);
  }
  return {std::move(roots), column_of_numbers("distance", distances)};
}

// `stop` from 1, and `leg`: the length from there to the next stop, or back to the first.
std::pair<Attribute, Attribute> columns_of_trip(const SiteResult& result) {
  const bool in_degrees = is_in_degrees(*result.graph);
  std::vector<double> stops(result.sites.size(), NAN);
  std::vector<double> legs(result.sites.size(), NAN);
  for (std::size_t stop = 0; stop < result.reached.size(); ++stop) {
    const std::size_t site = result.reached[stop];
    const bool is_last = stop + 1 == result.reached.size();
    const std::size_t end = is_last ? result.edges.size() : result.arrivals[stop + 1];
    stops[site] = static_cast<double>(stop + 1);
    legs[site] = 0;
    for (std::size_t at = result.arrivals[stop]; at < end; ++at)
      legs[site] += length_of_edge(*result.graph, result.edges[at], in_degrees);
  }
  return {column_of_numbers("stop", stops, ValueType::integer), column_of_numbers("leg", legs)};
}

}  // namespace

std::string_view name_of(SiteStatus status) {
  constexpr std::string_view kNames[] = {"connected", "unprofitable", "too_far", "unreachable"};
  return kNames[static_cast<std::size_t>(status)];
}

std::vector<SiteStatus> site_statuses(const SiteResult& result) {
  std::vector<SiteStatus> statuses(result.sites.size(), SiteStatus::connected);
  if (result.reached.size() == result.sites.size()) return statuses;
  const GraphData& graph = *result.graph;
  DisjointSets components(graph.vertex_count);
  for_each_item({0, 0, graph.edges.size()},
                [&](std::size_t edge) { components.unite(graph.edges[edge]); });
  // Where no site pays at all there is no tree, and none is cut off from one.
  Flags has_tree(graph.vertex_count, result.reached.empty() ? 1 : 0);
  for (const std::size_t site : result.reached)
    has_tree[components.find(result.sites[site].vertex)] = 1;
  const Flags is_reached = result.reached_flags();
  for (std::size_t at = 0; at < statuses.size(); ++at) {
    if (is_reached[at] != 0) continue;
    const VertexId vertex = result.sites[at].vertex;
    statuses[at] = vertex == kNoVertex                      ? SiteStatus::too_far
                   : has_tree[components.find(vertex)] != 0 ? SiteStatus::unprofitable
                                                            : SiteStatus::unreachable;
  }
  return statuses;
}

std::vector<std::size_t> sites_with(SiteStatus status, std::span<const SiteStatus> statuses) {
  std::vector<std::size_t> sites;
  for (std::size_t site = 0; site < statuses.size(); ++site) {
    if (statuses[site] == status) sites.push_back(site);
  }
  return sites;
}

std::vector<double> drop_lengths_of(const SiteResult& result) {
  const GraphData& graph = *result.graph;
  const EdgeKinds kinds(graph);
  const bool in_degrees = is_in_degrees(graph);
  std::unordered_map<VertexId, double> by_tip;
  // The drops are the last edges, and each leads from the street to its site.
  for (auto edge = static_cast<EdgeId>(graph.edges.size()); edge > 0 && kinds.is_drop(edge - 1);
       --edge)
    by_tip[graph.edges[edge - 1].target] = length_of_edge(graph, edge - 1, in_degrees);
  std::vector<double> lengths;
  lengths.reserve(result.sites.size());
  for (const ChosenSite& site : result.sites)
    lengths.push_back(site.vertex == kNoVertex ? NAN : by_tip[site.vertex]);
  return lengths;
}

std::vector<Attribute> site_table(const SiteResult& result) {
  std::vector<Attribute> table = result.site_columns;
  Attribute names{"site"};
  for (const ChosenSite& site : result.sites) names.values.push_back(site.name);
  // A column of the user's that gave the sites their names need not stand twice.
  std::erase_if(table, [&](const Attribute& column) {
    bool is_twin = same_ignoring_case(column.name, names.name);
    for (std::size_t row = 0; is_twin && row < column.values.size(); ++row)
      is_twin = column.values[row] == names.values[row];
    return is_twin;
  });
  add_own_attribute(table, std::move(names));
  std::rotate(table.begin(), table.end() - 1, table.end());

  Attribute statuses{"status"};
  for (const SiteStatus status : site_statuses(result)) statuses.values.push_back(name_of(status));
  add_own_attribute(table, std::move(statuses));
  Attribute drops = column_of_numbers("drop_length", drop_lengths_of(result));
  if (result.kind->shape == ProblemKind::Shape::walk) {
    auto [stops, legs] = columns_of_trip(result);
    for (Attribute* column : {&drops, &stops, &legs}) add_own_attribute(table, std::move(*column));
  } else {
    auto [roots, distances] = columns_of_tree(result);
    for (Attribute* column : {&roots, &drops, &distances})
      add_own_attribute(table, std::move(*column));
  }
  return table;
}

}  // namespace spanwise
