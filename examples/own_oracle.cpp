#include <algorithm>
#include <iostream>
#include <spanwise/forest.hpp>

int main() {
  const std::vector<spanwise::Edge> edges{{0, 1}, {1, 2}, {0, 2}};
  const spanwise::Graph graph(3, edges, std::vector<double>{1, 2, 5});

  // The truth: any two edges of the triangle will do, but edge 1 is down.
  const auto clean = spanwise::function_oracle([](std::span<const spanwise::Element> set) {
    return set.size() <= 2 && std::count(set.begin(), set.end(), 1) == 0;
  });
  const spanwise::Forest forest = spanwise::solve(graph, *clean, {.dirty = "graph"});
  std::cout << forest.total_weight() << '\n';  // 6
}
