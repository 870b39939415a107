#include <iostream>
#include <spanwise/forest.hpp>

int main() {
  const std::vector<spanwise::Edge> edges{{0, 1}, {1, 2}, {0, 2}};
  const std::vector<double> weights{1.5, 4, 2};
  const spanwise::Forest forest = spanwise::solve(spanwise::Graph(3, edges, weights));
  for (const spanwise::EdgeId edge : forest.edges()) std::cout << edge << '\n';  // 0 and 2
}
