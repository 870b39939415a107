#include "design/steiner/connect_sites.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "design/search/components.hpp"
#include "design/steiner/search.hpp"

namespace spanwise {
namespace {

Array<double> prizes_in(const SiteComponent& component, std::span<const ChosenSite> sites) {
  const Network& network = component.network;
  Array<double> prizes(network.size(), 0);
  for (std::size_t at = 0; at < component.sites.size(); ++at) {
    const ChosenSite& site = sites[component.sites[at]];
    prizes[component.vertices[at]] += site.prize;
    if (site.is_root) prizes[component.vertices[at]] = kEndless;
  }
  // A site that pays for the whole network is in every best tree.
  const double total = std::accumulate(network.costs.begin(), network.costs.end(), 0.0);
  for (const VertexId vertex : component.vertices) {
    if (prizes[vertex] > total) prizes[vertex] = kEndless;
  }
  return prizes;
}

// Free edges are all alike to the search, so its tree may wander on them. This solves a second
// instance with the same sites, in which the tree's paid edges cost nothing and each free edge
// costs its length.
void straighten(const GraphData& graph, const steiner::Instance& instance,
                std::span<const EdgeId> edge_ids, SearchBudget budget, steiner::Tree& tree) {
  const Network& network = instance.network;
  const auto is_free = [&](EdgeId edge) { return network.costs[edge] == 0; };
  if (std::none_of(tree.edges.begin(), tree.edges.end(), is_free)) return;
  std::vector<EdgeId> usable;
  std::remove_copy_if(tree.edges.begin(), tree.edges.end(), std::back_inserter(usable), is_free);
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    if (is_free(edge)) usable.push_back(edge);
  }
  const bool in_degrees = is_in_degrees(graph);
  const auto length_of = [&](EdgeId edge) {
    return length_of_edge(graph, edge_ids[edge], in_degrees) + steiner::tuning::kLeastEdgeLength;
  };
  Array<Edge> edges;
  Array<double> lengths;
  for (const EdgeId edge : usable) {
    edges.push_back(network.edges[edge]);
    lengths.push_back(is_free(edge) ? length_of(edge) : 0);
  }
  Array<double> prizes(network.size(), 0);
  for (const VertexId vertex : tree.vertices) {
    if (instance.is_site(vertex)) prizes[vertex] = kEndless;
  }
  const steiner::Instance by_length(Network(network.size(), std::move(edges), std::move(lengths)),
                                    std::move(prizes));
  budget.effort = steiner::tuning::kStraighteningEffort;
  budget.on_best = nullptr;
  tree = steiner::solve(by_length, budget).tree;
  for (EdgeId& edge : tree.edges) edge = usable[edge];
}

// The roots were one vertex to the search. In the graph, each has a piece of the tree to itself.
std::size_t pieces_in(const SiteComponent& component, std::span<const ChosenSite> sites) {
  std::vector<VertexId> roots;
  for (const std::size_t site : component.sites) {
    if (sites[site].is_root) roots.push_back(sites[site].vertex);
  }
  std::sort(roots.begin(), roots.end());
  roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
  return std::max<std::size_t>(roots.size(), 1);
}

void add_component_tree(const SiteComponent& component, steiner::Tree tree, SiteNetwork& result) {
  for (const EdgeId edge : tree.edges) result.edges.push_back(component.edge_ids[edge]);
  std::sort(tree.vertices.begin(), tree.vertices.end());
  for (std::size_t at = 0; at < component.sites.size(); ++at) {
    if (std::binary_search(tree.vertices.begin(), tree.vertices.end(), component.vertices[at]))
      result.reached.push_back(component.sites[at]);
  }
}

// What a component's sites would lose, and which of them must be reached.
struct Stakes {
  Stakes(const SiteComponent& component, std::span<const ChosenSite> sites) {
    for (const std::size_t site : component.sites) {
      has_root = has_root || sites[site].is_root;
      required_sites += sites[site].is_required() ? 1U : 0U;
      prizes += sites[site].is_required() ? 0 : sites[site].prize;
    }
  }

  bool has_root = false;
  std::size_t required_sites = 0;
  double prizes = 0;
};

// One component's part of the answer, were it to have a tree.
struct ComponentTree {
  Stakes stakes;
  bool is_solved = false;
  double objective = 0;
  SiteNetwork network{};

  double gain() const { return stakes.prizes - objective; }
};

void solve_component(const GraphData& graph, std::span<const ChosenSite> sites,
                     SiteComponent& component, const SearchBudget& budget, ComponentTree& tree) {
  Array<double> prizes = prizes_in(component, sites);
  const steiner::Instance instance(std::move(component.network), std::move(prizes));
  if (instance.sites.empty()) return;
  steiner::Solution solution = steiner::solve(instance, budget);
  tree.is_solved = true;
  tree.objective = solution.tree.objective;
  tree.network.bound = solution.sure_bound;
  tree.network.pieces = pieces_in(component, sites);
  straighten(graph, instance, component.edge_ids, budget, solution.tree);
  add_component_tree(component, std::move(solution.tree), tree.network);
}

SiteNetwork all_trees_of(std::span<const ComponentTree> trees) {
  SiteNetwork all;
  for (const ComponentTree& tree : trees) {
    const SiteNetwork& part = tree.network;
    all.edges.insert(all.edges.end(), part.edges.begin(), part.edges.end());
    all.reached.insert(all.reached.end(), part.reached.begin(), part.reached.end());
    all.pieces += part.pieces;
    all.bound += tree.is_solved ? part.bound : tree.stakes.prizes;
  }
  return all;
}

// The one tree stands where most sites are required, and among such components where it gains most.
bool is_better_place(const ComponentTree& tree, const ComponentTree& other) {
  return std::pair(tree.stakes.required_sites, tree.gain()) >
         std::pair(other.stakes.required_sites, other.gain());
}

// The optimum may be in any component that could take the tree, so the bound is the least of
// theirs, each with the prizes of all other components.
SiteNetwork only_tree_of(std::span<const ComponentTree> trees, std::size_t best) {
  SiteNetwork only = trees[best].network;
  // Sums from both ends, since a total less one huge prize would have lost the others' digits.
  std::vector<double> prizes_after(trees.size(), 0);
  for (std::size_t at = trees.size() - 1; at > 0; --at)
    prizes_after[at - 1] = prizes_after[at] + trees[at].stakes.prizes;
  only.bound = kEndless;
  double prizes_before = 0;
  for (std::size_t at = 0; at < trees.size(); ++at) {
    const ComponentTree& tree = trees[at];
    if (tree.is_solved && tree.stakes.required_sites == trees[best].stakes.required_sites)
      only.bound = std::min(only.bound, prizes_before + tree.network.bound + prizes_after[at]);
    prizes_before += tree.stakes.prizes;
  }
  return only;
}

}  // namespace

SiteNetwork connect_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget) {
  const auto is_root = [](const ChosenSite& site) { return site.is_root; };
  const auto is_optional = [](const ChosenSite& site) { return !site.is_required(); };
  const bool has_roots = std::any_of(sites.begin(), sites.end(), is_root);
  const bool wants_one_tree = !has_roots && std::any_of(sites.begin(), sites.end(), is_optional);

  std::vector<ComponentTree> trees;
  std::optional<std::size_t> best;  // For the one tree.
  const auto connect_component = [&](SiteComponent& component, const SearchBudget& share) {
    // Until it is solved, it seems to gain all its prizes, which no tree could beat.
    ComponentTree& tree = trees.emplace_back(ComponentTree{Stakes(component, sites)});
    const auto could_be_best = [&] { return !best || is_better_place(tree, trees[*best]); };
    if (has_roots ? tree.stakes.has_root : could_be_best())
      solve_component(graph, sites, component, share, tree);
    if (wants_one_tree && tree.is_solved && could_be_best()) best = trees.size() - 1;
    return tree.is_solved && !wants_one_tree ? tree.objective : 0;
  };
  for_each_component(graph, sites, /*merges_roots=*/true, budget, connect_component);

  SiteNetwork result = best ? only_tree_of(trees, *best) : all_trees_of(trees);
  // Every plan loses the prize of a site that is not on the graph.
  for (const ChosenSite& site : sites) {
    if (site.vertex == kNoVertex && is_optional(site)) result.bound += site.prize;
  }
  std::sort(result.edges.begin(), result.edges.end());
  std::sort(result.reached.begin(), result.reached.end());
  return result;
}

}  // namespace spanwise
