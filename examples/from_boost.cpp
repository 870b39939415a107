#include <boost/graph/adjacency_list.hpp>
#include <iostream>
#include <spanwise/boost_graph.hpp>
#include <spanwise/forest.hpp>

int main() {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                        boost::property<boost::edge_weight_t, int>>
      mine;
  add_edge(0, 1, 3, mine);
  add_edge(1, 2, 8, mine);
  add_edge(0, 2, 4, mine);
  const spanwise::Graph graph =
      spanwise::from_boost(mine, get(boost::edge_weight, mine), get(boost::vertex_index, mine));
  std::cout << spanwise::solve(graph).total_weight() << '\n';  // 7
}
