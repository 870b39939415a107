// Vertex insertion: add a vertex to the tree's, and take their minimum spanning tree. Each further
// edge from the new vertex to the tree closes a cycle, whose dearest edge goes. So path maxima give
// the gain without building that tree. The move is Uchoa and Werneck's (see move.hpp), who use
// dynamic trees. Here all vertices are judged against the one tree, and then inserted in a batch.
#include <algorithm>
#include <utility>
#include <vector>

#include "design/steiner/construction.hpp"
#include "design/steiner/moves/move.hpp"
#include "trees/bottlenecks.hpp"

namespace spanwise::steiner {
namespace {

// With fewer edges to the tree, a plain vertex is a dead end or lies on a key path.
constexpr std::size_t kEdgesOfFork = 3;

struct Insertion {
  double gain;
  VertexId vertex;
};

// An edge from a new vertex to the tree: the rank of its end among the Bottlenecks, and its cost.
using RankedEdge = std::pair<VertexId, double>;

// What the spanning tree saves by a new vertex with these edges. Between the edges' ends, the tree
// acts as a chain in order of rank, whose links are the bottlenecks between neighbours. So each
// edge closes one cycle, with the link before it and the way back to the previous end.
double spanning_tree_saving(std::vector<RankedEdge>& edges, const Bottlenecks& bottlenecks) {
  std::sort(edges.begin(), edges.end());
  double bottleneck_to_previous = edges[0].second;  // From the new vertex, in the tree so far.
  double saving = -bottleneck_to_previous;
  for (std::size_t at = 1; at < edges.size(); ++at) {
    const auto [rank, cost] = edges[at];
    const double link = bottlenecks.between_ranks(edges[at - 1].first, rank);
    const double rest_of_cycle = std::max(bottleneck_to_previous, link);
    saving += std::max(rest_of_cycle, cost) - cost;
    bottleneck_to_previous = std::min(rest_of_cycle, cost);
  }
  return saving;
}

// The best first. `indices` has each vertex's index in the tree, or kNoVertex.
std::vector<Insertion> gainful_insertions(const Instance& instance, Costs costs, const Tree& tree,
                                          const Array<VertexId>& indices) {
  const Network& network = instance.network;
  std::vector<Bottlenecks::Link> links;
  links.reserve(tree.edges.size());
  for (const EdgeId edge : tree.edges) {
    const auto [source, target] = network.edges[edge];
    links.push_back({costs[edge], {indices[source], indices[target]}});
  }
  const Bottlenecks bottlenecks(static_cast<VertexId>(tree.vertices.size()), std::move(links));

  std::vector<Insertion> insertions;
  std::vector<RankedEdge> edges;
  for (VertexId vertex = 0; vertex < network.size(); ++vertex) {
    if (indices[vertex] != kNoVertex) continue;
    edges.clear();
    for (const auto [to, edge] : network.around(vertex)) {
      if (indices[to] != kNoVertex)
        edges.emplace_back(bottlenecks.rank_of(indices[to]), costs[edge]);
    }
    if (edges.size() < (instance.is_site(vertex) ? 1 : kEdgesOfFork)) continue;
    const double gain = instance.prizes[vertex] + spanning_tree_saving(edges, bottlenecks);
    if (gain > tuning::least_gain(tree.objective)) insertions.push_back({gain, vertex});
  }
  std::sort(insertions.begin(), insertions.end(), [](const Insertion& a, const Insertion& b) {
    return std::pair(a.gain, a.vertex) > std::pair(b.gain, b.vertex);
  });
  return insertions;
}

// Those that share no neighbour in the tree with a better one. They seldom spoil each other's gain.
std::vector<VertexId> independent_vertices(const Network& network, const Tree& tree,
                                           const std::vector<Insertion>& insertions,
                                           const Array<VertexId>& indices) {
  std::vector<VertexId> chosen;
  Flags is_taken(tree.vertices.size(), 0);
  const auto leads_to_taken = [&](Network::Step step) {
    return indices[step.to] != kNoVertex && is_taken[indices[step.to]] != 0;
  };
  for (const Insertion& insertion : insertions) {
    const auto steps = network.around(insertion.vertex);
    if (std::any_of(steps.begin(), steps.end(), leads_to_taken)) continue;
    chosen.push_back(insertion.vertex);
    for (const Network::Step step : steps) {
      if (indices[step.to] != kNoVertex) is_taken[indices[step.to]] = 1;
    }
  }
  return chosen;
}

}  // namespace

Tree insert_vertices(const Instance& instance, Costs costs, const Tree& tree) {
  Array<VertexId> indices(instance.network.size(), kNoVertex);
  for (VertexId at = 0; at < tree.vertices.size(); ++at) indices[tree.vertices[at]] = at;
  const std::vector<Insertion> insertions = gainful_insertions(instance, costs, tree, indices);
  if (insertions.empty()) return tree;

  std::vector<VertexId> batch = independent_vertices(instance.network, tree, insertions, indices);
  while (!batch.empty()) {
    Flags members = members_of(instance, tree.vertices);
    for (const VertexId vertex : batch) members[vertex] = 1;
    Tree next = span_and_prune(instance, costs, std::move(members), tree.vertices[0]);
    if (next.beats(tree)) return next;
    // They did spoil each other. Rounding to the nearest lets the best be tried alone at last.
    batch.resize((batch.size() + tuning::kInsertionsKeptOneIn / 2) / tuning::kInsertionsKeptOneIn);
  }
  return tree;
}

}  // namespace spanwise::steiner
