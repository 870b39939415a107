#include <iostream>
#include <spanwise/forest.hpp>

int main(int count, char** words) {
  try {
    const spanwise::Graph graph = spanwise::read_graph(count > 1 ? words[1] : "-");
    const spanwise::Forest forest = spanwise::solve(graph);
    std::cout << forest.edges().size() << " edges weigh " << forest.total_weight_text() << '\n';
  } catch (const spanwise::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
