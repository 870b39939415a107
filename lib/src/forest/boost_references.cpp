// Boost.Graph's two algorithms. Boost's Prim alone spans one component, refuses negative weights
// and reports parents, which cannot tell parallel edges apart. So both run on each edge's place
// in the order, which is positive and distinct, and from which the edge can be named again.
#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>
#include <boost/graph/prim_minimum_spanning_tree.hpp>
#include <numeric>

#include "forest/forest.hpp"

namespace spanwise {
namespace {

struct PlacedArc {
  std::uint64_t place;
};
using BoostGraph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, PlacedArc>;

struct PlacedArcs {
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<PlacedArc> places;

  void add(std::size_t from, std::size_t to, std::uint64_t place) {
    ends.emplace_back(from, to);
    places.push_back({place});
  }
  BoostGraph graph(std::size_t vertices) const {
    return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), places.begin(),
            vertices};
  }
};

// Not greedy_order(): a reference shares no code with what it checks.
std::vector<EdgeId> edges_by_place(const ForestProblem& problem) {
  std::vector<EdgeId> order(problem.edges.size());
  std::iota(order.begin(), order.end(), EdgeId{0});
  std::sort(order.begin(), order.end(), [&](EdgeId a, EdgeId b) { return problem.precedes(a, b); });
  return order;
}

}  // namespace

Array<EdgeId> boost_kruskal_forest(const ForestProblem& problem) {
  const std::vector<EdgeId> order = edges_by_place(problem);
  PlacedArcs arcs;
  for (std::size_t place = 0; place < order.size(); ++place) {
    arcs.add(problem.edges[order[place]].source, problem.edges[order[place]].target, place);
  }
  const BoostGraph graph = arcs.graph(problem.vertex_count);
  std::vector<BoostGraph::edge_descriptor> chosen;
  boost::kruskal_minimum_spanning_tree(graph, std::back_inserter(chosen),
                                       boost::weight_map(boost::get(&PlacedArc::place, graph)));
  Array<EdgeId> forest;
  for (const auto& arc : chosen) forest.push_back(order[graph[arc].place]);
  std::sort(forest.begin(), forest.end());
  return forest;
}

// An extra root reaches every vertex by an arc worse than any edge, so one search spans all
// components, and takes such an arc only to enter a new one.
Array<EdgeId> boost_prim_forest(const ForestProblem& problem) {
  const std::vector<EdgeId> order = edges_by_place(problem);
  const std::size_t root = problem.vertex_count;
  PlacedArcs arcs;
  for (std::size_t place = 0; place < order.size(); ++place) {
    const Edge edge = problem.edges[order[place]];
    if (edge.source == edge.target) continue;  // A loop would corrupt Boost's heap.
    arcs.add(edge.source, edge.target, place);
    arcs.add(edge.target, edge.source, place);
  }
  for (std::size_t vertex = 0; vertex < root; ++vertex) arcs.add(root, vertex, order.size());
  const BoostGraph graph = arcs.graph(root + 1);
  std::vector<std::size_t> parents(root + 1);
  boost::prim_minimum_spanning_tree(
      graph, parents.data(),
      boost::root_vertex(root).weight_map(boost::get(&PlacedArc::place, graph)));

  // Of parallel edges to a parent, the best is the one that Prim took.
  Array<EdgeId> forest;
  for (const EdgeId id : order) {
    const Edge edge = problem.edges[id];
    for (const auto& [child, parent] :
         {std::pair(edge.source, edge.target), std::pair(edge.target, edge.source)}) {
      if (child == parent || parents[child] != parent) continue;
      parents[child] = root;
      forest.push_back(id);
    }
  }
  std::sort(forest.begin(), forest.end());
  return forest;
}

}  // namespace spanwise
