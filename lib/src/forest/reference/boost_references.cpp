// Boost.Graph's two algorithms. Boost's Prim alone spans one component, refuses negative weights
// and reports parents, which cannot tell parallel edges apart. So both run on each edge's place
// in the order, which is distinct and not negative, and so tells which edge was taken.
#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>
#include <boost/graph/prim_minimum_spanning_tree.hpp>
#include <boost/property_map/function_property_map.hpp>

#include "forest/forest.hpp"
#include "graph/disjoint_sets.hpp"
#include "support/parallel/stop.hpp"

namespace spanwise {
namespace {

struct PlacedArc {
  std::uint32_t place;
  EdgeId edge;
};
using BoostGraph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, PlacedArc>;

struct PlacedArcs {
  std::vector<std::pair<std::size_t, std::size_t>> ends;
  std::vector<PlacedArc> places;

  void add(std::size_t from, std::size_t to, PlacedArc arc) {
    throw_if_stopped(ends.size());
    ends.emplace_back(from, to);
    places.push_back(arc);
  }
  BoostGraph graph(std::size_t vertices) const {
    return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), places.begin(),
            vertices};
  }
};

// Both algorithms read weights at every step, so that is where they can be stopped.
auto places_in(const BoostGraph& graph) {
  return boost::make_function_property_map<BoostGraph::edge_descriptor>(
      [&graph](BoostGraph::edge_descriptor arc) {
        throw_if_stopped();
        return graph[arc].place;
      });
}

// Not from greedy_order(): a reference shares no code with what it checks.
std::vector<std::uint32_t> places_of_edges(const ForestProblem& problem) {
  std::vector<std::pair<WeightKey, EdgeId>> order(problem.edges.size());
  for (EdgeId edge = 0; edge < order.size(); ++edge) order[edge] = {problem.cost(edge), edge};
  std::sort(order.begin(), order.end(), stoppable(std::less()));
  std::vector<std::uint32_t> places(order.size());
  for (std::uint32_t place = 0; place < order.size(); ++place) {
    throw_if_stopped(place);
    places[order[place].second] = place;
  }
  return places;
}

}  // namespace

Array<EdgeId> boost_kruskal_forest(const ForestProblem& problem) {
  const std::vector<std::uint32_t> places = places_of_edges(problem);
  PlacedArcs arcs;
  for (EdgeId id = 0; id < places.size(); ++id)
    arcs.add(problem.edges[id].source, problem.edges[id].target, {places[id], id});
  const BoostGraph graph = arcs.graph(problem.vertex_count);
  std::vector<BoostGraph::edge_descriptor> chosen;
  boost::kruskal_minimum_spanning_tree(graph, std::back_inserter(chosen),
                                       boost::weight_map(places_in(graph)));
  Array<EdgeId> forest;
  for (const auto& arc : chosen) forest.push_back(graph[arc].edge);
  std::sort(forest.begin(), forest.end(), stoppable(std::less()));
  return forest;
}

// An extra root has an arc into each component, so one search spans them all.
Array<EdgeId> boost_prim_forest(const ForestProblem& problem) {
  const std::vector<std::uint32_t> places = places_of_edges(problem);
  const auto count = static_cast<EdgeId>(places.size());
  const std::size_t root = problem.vertex_count;
  PlacedArcs arcs;
  DisjointSets components(problem.vertex_count);
  for (EdgeId id = 0; id < count; ++id) {
    const Edge edge = problem.edges[id];
    if (edge.source == edge.target) continue;  // A loop would corrupt Boost's heap.
    components.unite(edge);
    arcs.add(edge.source, edge.target, {places[id], id});
    arcs.add(edge.target, edge.source, {places[id], id});
  }
  for (VertexId vertex = 0; vertex < root; ++vertex) {
    if (components.find(vertex) == vertex) arcs.add(root, vertex, {count, count});
  }
  const BoostGraph graph = arcs.graph(root + 1);
  std::vector<std::size_t> parents(root + 1);
  std::vector<std::uint32_t> place_of_arrival(root + 1);
  boost::prim_minimum_spanning_tree(
      graph, parents.data(),
      boost::root_vertex(root)
          .weight_map(places_in(graph))
          .distance_map(boost::make_iterator_property_map(place_of_arrival.begin(),
                                                          boost::get(boost::vertex_index, graph))));

  Array<EdgeId> forest;
  for (EdgeId id = 0; id < count; ++id) {
    const Edge edge = problem.edges[id];
    if (place_of_arrival[edge.source] == places[id] || place_of_arrival[edge.target] == places[id])
      forest.push_back(id);
  }
  return forest;
}

}  // namespace spanwise
