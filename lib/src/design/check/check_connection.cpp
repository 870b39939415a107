// Each component that should have a tree gets an *anchor*: a vertex that this tree must hold. Then
// each edge of the plan, and each required site, must be joined to the anchor of its component.
#include "design/check/check_connection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "graph/disjoint_sets.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class ConnectionChecker {
 public:
  ConnectionChecker(const GraphData& graph, std::span<const ChosenSite> sites,
                    std::span<const EdgeId> edges)
      : graph_(graph),
        sites_(sites),
        edges_(edges),
        components_(graph.vertex_count),
        trees_(graph.vertex_count) {
    for (const Edge edge : graph.edges) components_.unite(edge);
  }

  ConnectionCheck check(bool allows_own_trees) && {
    for (const EdgeId edge : edges_) {
      if (!trees_.unite(graph_.edges[edge]))
        return {graph_.describe(edge) + " closes a cycle", 0, {}};
    }
    const auto is_optional = [](const ChosenSite& site) { return !site.is_required(); };
    if (anchor_at_roots()) {
      if (allows_own_trees) anchor_at_required_sites();
    } else if (allows_own_trees || std::none_of(sites_.begin(), sites_.end(), is_optional)) {
      for (const VertexId vertex : likely_anchors()) anchor_at(vertex);
    } else {
      anchor_the_one_tree();
    }
    for (const EdgeId edge : edges_) {
      if (!is_joined(graph_.edges[edge].source))
        return {graph_.describe(edge) + " is cut off from the rest", 0, {}};
    }
    return check_sites();
  }

 private:
  // The first anchor of a component stays.
  void anchor_at(VertexId vertex) { anchors_.emplace(components_.find(vertex), vertex); }

  bool is_joined(VertexId vertex) {
    const auto anchor = anchors_.find(components_.find(vertex));
    return anchor != anchors_.end() && trees_.connected({anchor->second, vertex});
  }

  // Any root will do for a site, so they all count as one vertex.
  bool anchor_at_roots() {
    VertexId first = kNoVertex;
    for (const ChosenSite& site : sites_) {
      if (!site.is_root) continue;
      if (first == kNoVertex) first = site.vertex;
      components_.unite({first, site.vertex});
      trees_.unite({first, site.vertex});
    }
    if (first != kNoVertex) anchor_at(first);
    return first != kNoVertex;
  }

  void anchor_at_required_sites() {
    for (const ChosenSite& site : sites_) {
      if (site.vertex != kNoVertex && site.is_required()) anchor_at(site.vertex);
    }
  }

  // The ends of the plan's edges, and then the sites' vertices, the highest prize first: a tree
  // with no edge is one vertex, which no list of edges can name.
  std::vector<VertexId> likely_anchors() const {
    std::map<VertexId, double> prize_at;
    for (const ChosenSite& site : sites_) {
      if (site.vertex != kNoVertex) prize_at[site.vertex] += site.prize;
    }
    std::vector<VertexId> vertices;
    for (const EdgeId edge : edges_) vertices.push_back(graph_.edges[edge].source);
    for (const auto& [vertex, prize] : prize_at) vertices.push_back(vertex);
    std::stable_sort(vertices.begin() + static_cast<std::ptrdiff_t>(edges_.size()), vertices.end(),
                     [&](VertexId a, VertexId b) { return prize_at[a] > prize_at[b]; });
    return vertices;
  }

  void anchor_the_one_tree() {
    std::map<VertexId, std::size_t> required_in;
    std::size_t most = 0;
    for (const ChosenSite& site : sites_) {
      if (site.vertex == kNoVertex || !site.is_required()) continue;
      std::size_t& count = required_in[components_.find(site.vertex)];
      ++count;
      most = std::max(most, count);
    }
    for (const VertexId vertex : likely_anchors()) {
      if (required_in[components_.find(vertex)] == most) return anchor_at(vertex);
    }
  }

  ConnectionCheck check_sites() {
    ConnectionCheck result;
    for (std::size_t at = 0; at < sites_.size(); ++at) {
      const ChosenSite& site = sites_[at];
      const bool is_placed = site.vertex != kNoVertex;
      if (is_placed && is_joined(site.vertex)) continue;
      if (!site.is_required()) {
        result.prizes_left_out += site.prize;
      } else if (is_placed && anchors_.contains(components_.find(site.vertex))) {
        return {fmt::format("the site {} is not connected", in_quotes(site.name)), 0, {}};
      } else if (is_placed) {
        result.unreachable.push_back(at);
      }
    }
    return result;
  }

  const GraphData& graph_;
  std::span<const ChosenSite> sites_;
  std::span<const EdgeId> edges_;
  DisjointSets components_;               // Of the graph.
  DisjointSets trees_;                    // Of the plan.
  std::map<VertexId, VertexId> anchors_;  // By component.
};

}  // namespace

ConnectionCheck check_connection(const GraphData& graph, std::span<const ChosenSite> sites,
                                 std::span<const EdgeId> edges, bool allows_own_trees) {
  return ConnectionChecker(graph, sites, edges).check(allows_own_trees);
}

}  // namespace spanwise
