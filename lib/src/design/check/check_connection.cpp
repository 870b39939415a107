#include "design/check/check_connection.hpp"

#include <fmt/format.h>

#include <map>

#include "graph/disjoint_sets.hpp"
#include "support/text/text.hpp"

namespace spanwise {

std::optional<std::string> find_connection_fault(const GraphData& graph,
                                                 std::span<const ChosenSite> sites,
                                                 std::span<const EdgeId> edges, double& left_out) {
  DisjointSets components(graph.vertex_count);
  for (const Edge edge : graph.edges) components.unite(edge);
  DisjointSets trees(graph.vertex_count);
  for (const EdgeId edge : edges) {
    if (!trees.unite(graph.edges[edge])) return graph.describe(edge) + " closes a cycle";
  }
  const ChosenSite* root = nullptr;
  for (const ChosenSite& site : sites) {
    if (!site.is_root) continue;
    if (root == nullptr) root = &site;
    components.unite({root->vertex, site.vertex});
    trees.unite({root->vertex, site.vertex});
  }

  // Each component has one tree: that of a required site, or else of its edges, or its best site.
  std::map<VertexId, VertexId> anchors;
  if (root != nullptr) anchors[components.find(root->vertex)] = root->vertex;
  std::map<VertexId, double> prize_at;
  for (const ChosenSite& site : sites) {
    if (site.vertex == kNoVertex) continue;
    if (site.is_required()) anchors.emplace(components.find(site.vertex), site.vertex);
    prize_at[site.vertex] += site.prize;
  }
  for (const EdgeId edge : edges) {
    const VertexId end = graph.edges[edge].source;
    if (root == nullptr) anchors.emplace(components.find(end), end);
    const auto anchor = anchors.find(components.find(end));
    if (anchor == anchors.end() || !trees.connected({anchor->second, end}))
      return graph.describe(edge) + " is cut off from the rest";
  }
  std::vector<std::pair<VertexId, double>> by_prize(prize_at.begin(), prize_at.end());
  std::stable_sort(by_prize.begin(), by_prize.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  for (const auto& [vertex, prize] : by_prize) {
    if (root == nullptr) anchors.emplace(components.find(vertex), vertex);
  }

  left_out = 0;
  for (const ChosenSite& site : sites) {
    const auto anchor =
        site.vertex == kNoVertex ? anchors.end() : anchors.find(components.find(site.vertex));
    if (anchor != anchors.end() && trees.connected({anchor->second, site.vertex})) continue;
    if (site.is_required() && site.vertex != kNoVertex)
      return fmt::format("the site {} is not connected", in_quotes(site.name));
    left_out += site.is_required() ? 0 : site.prize;
  }
  return std::nullopt;
}

}  // namespace spanwise
