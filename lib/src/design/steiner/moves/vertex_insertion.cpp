#include "design/steiner/moves/move.hpp"
#include "trees/bottlenecks.hpp"

namespace spanwise::steiner {
namespace {

// The spanning tree's saving if a new vertex has these edges, each to a rank. Taken in order, each
// closes one cycle with the gap and the best way before it, and the heaviest of the three goes.
double saving_of(std::vector<std::pair<VertexId, double>>& edges, const Bottlenecks& bottlenecks) {
  std::sort(edges.begin(), edges.end());
  double way = edges[0].second;
  double saving = -way;
  for (std::size_t at = 1; at < edges.size(); ++at) {
    const double around = std::max(way, bottlenecks.between(edges[at - 1].first, edges[at].first));
    saving += std::max(around, edges[at].second) - edges[at].second;
    way = std::min(around, edges[at].second);
  }
  return saving;
}

}  // namespace

Tree insert_vertices(const Instance& instance, Costs costs, const Tree& tree) {
  const Network& network = instance.network;
  const auto size = static_cast<VertexId>(tree.vertices.size());
  Array<VertexId> places(network.size(), kNoVertex);
  for (VertexId place = 0; place < size; ++place) places[tree.vertices[place]] = place;
  std::vector<Bottlenecks::Link> links;
  links.reserve(size);
  for (const EdgeId edge : tree.edges) {
    const auto [source, target] = network.edges[edge];
    links.push_back({costs[edge], {places[source], places[target]}});
  }
  const Bottlenecks bottlenecks(size, std::move(links));

  std::vector<std::pair<double, VertexId>> gains;
  std::vector<std::pair<VertexId, double>> edges;
  for (VertexId vertex = 0; vertex < network.size(); ++vertex) {
    if (places[vertex] != kNoVertex) continue;
    edges.clear();
    for (const auto [to, edge] : network.around(vertex)) {
      if (places[to] != kNoVertex) edges.emplace_back(bottlenecks.rank_of(places[to]), costs[edge]);
    }
    if (edges.size() < (instance.prizes[vertex] > 0 ? 1 : 3)) continue;
    const double gain = instance.prizes[vertex] + saving_of(edges, bottlenecks);
    if (gain > 1e-12 * tree.objective) gains.emplace_back(gain, vertex);
  }
  if (gains.empty()) return tree;
  std::sort(gains.rbegin(), gains.rend());

  // Vertices without a common neighbour seldom spoil each other's gain. If they do, fewer are
  // tried.
  Flags is_taken(size, 0);
  std::erase_if(gains, [&](const auto& gain) {
    const auto steps = network.around(gain.second);
    const bool clashes = std::any_of(steps.begin(), steps.end(), [&](Network::Step step) {
      return places[step.to] != kNoVertex && is_taken[places[step.to]] != 0;
    });
    for (const auto step : steps) {
      if (!clashes && places[step.to] != kNoVertex) is_taken[places[step.to]] = 1;
    }
    return clashes;
  });
  for (; !gains.empty(); gains.resize((gains.size() + 2) / 4)) {
    Flags members = members_of(instance, tree.vertices);
    for (const auto& gain : gains) members[gain.second] = 1;
    Tree next = span_and_prune(instance, costs, std::move(members), tree.vertices[0]);
    if (next.beats(tree)) return next;
  }
  return tree;
}

}  // namespace spanwise::steiner
