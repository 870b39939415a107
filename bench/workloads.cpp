#include "workloads.hpp"

#include <algorithm>
#include <numeric>

#include "graph/generate/generators.hpp"
#include "io/write.hpp"
#include "support/parallel/radix_sort.hpp"
#include "support/parallel/random.hpp"
#include "support/text/text.hpp"

namespace spanwise::bench {
namespace {

template <class ParentOf>
GraphData tree(VertexId vertices, const ParentOf& parent_of) {
  GraphData graph;
  graph.vertex_count = vertices;
  for (VertexId vertex = 1; vertex < vertices; ++vertex) {
    graph.edges.push_back({parent_of(vertex), vertex});
    graph.weights.keys.push_back(static_cast<WeightKey>(Random(1, 0).below(1'000'000, vertex)));
  }
  return graph;
}

Array<std::uint32_t> counting_up(std::size_t count) {
  Array<std::uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0U);
  return numbers;
}

Array<std::uint32_t> permutation(std::size_t count) {
  Array<std::uint32_t> numbers = counting_up(count);
  for (std::size_t left = count; left > 1; --left)
    std::swap(numbers[left - 1], numbers[Random(1, 0).below(left, left)]);
  return numbers;
}

GraphData in_order(GraphData graph, std::span<const EdgeId> order) {
  graph.edges = gathered<Edge>(graph.edges, order);
  graph.weights.keys = gathered<WeightKey>(graph.weights.keys, order);
  return graph;
}

}  // namespace

GraphData roads(VertexId vertices) {
  GraphData graph = generate_road(vertices, 1);
  graph.coordinates = std::vector<Point>();
  return graph;
}

GraphData with_shuffled_vertices(GraphData graph) {
  const Array<VertexId> names = permutation(graph.vertex_count);
  for (Edge& edge : graph.edges) edge = {names[edge.source], names[edge.target]};
  return graph;
}

GraphData tiled(const GraphData& tile, VertexId vertices) {
  GraphData graph;
  graph.weights.real = tile.weights.real;
  do {
    const VertexId first = graph.vertex_count;
    if (first > 0) {
      graph.edges.push_back({first - 1, first});
      graph.weights.keys.push_back(tile.weights.keys[0]);
    }
    for (const Edge edge : tile.edges)
      graph.edges.push_back({first + edge.source, first + edge.target});
    graph.weights.keys.insert(graph.weights.keys.end(), tile.weights.keys.begin(),
                              tile.weights.keys.end());
    graph.vertex_count += tile.vertex_count;
  } while (graph.vertex_count + tile.vertex_count / 2 < vertices);
  return graph;
}

GraphData with_shuffled_edges(GraphData graph) {
  const Array<EdgeId> order = permutation(graph.edges.size());
  return in_order(std::move(graph), order);
}

GraphData with_reversed_edges(GraphData graph) {
  std::reverse(graph.edges.begin(), graph.edges.end());
  std::reverse(graph.weights.keys.begin(), graph.weights.keys.end());
  return graph;
}

GraphData with_edges_by_source(GraphData graph) {
  for (Edge& edge : graph.edges)
    edge = {std::min(edge.source, edge.target), std::max(edge.source, edge.target)};
  Array<EdgeId> order = counting_up(graph.edges.size());
  radix_sort(order, bits_in(graph.vertex_count),
             [&](EdgeId edge) { return graph.edges[edge].source; });
  return in_order(std::move(graph), order);
}

// The edge is a twin of another, so that totals stay exact in the peers' doubles.
GraphData with_outlier(GraphData graph) {
  graph.edges.push_back(graph.edges.back());
  graph.weights.keys.push_back(1'000'000'000'000'000'000);
  return graph;
}

GraphData with_three_weights(GraphData graph, double unit) {
  graph.weights.real = unit != 0;
  for (WeightKey& key : graph.weights.keys)
    key = unit == 0 ? key % 3 + 1 : key_of_real(unit * static_cast<double>(key % 3 + 1));
  return graph;
}

GraphData with_real_weights(GraphData graph) {
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    graph.weights.keys[edge] =
        key_of_real((static_cast<double>(graph.weights.keys[edge]) + Random(1, 0).unit(edge)) / 10);
  }
  graph.weights.real = true;
  return graph;
}

GraphData with_equal_weights(GraphData graph) {
  std::fill(graph.weights.keys.begin(), graph.weights.keys.end(), 1);
  return graph;
}

GraphData with_sorted_weights(GraphData graph) {
  std::iota(graph.weights.keys.begin(), graph.weights.keys.end(), 1);
  return graph;
}

// A random graph may leave a vertex out, so each is the source of one edge.
GraphData random_graph(VertexId vertices) {
  GraphData graph = generate_random(vertices, 8 * vertices, 1);
  for (VertexId vertex = 0; vertex < vertices; ++vertex) {
    Edge& edge = graph.edges[std::size_t{8} * vertex];
    if (edge.target != vertex) edge.source = vertex;
  }
  return graph;
}

GraphData path(VertexId vertices) {
  return tree(vertices, [](VertexId vertex) { return vertex - 1; });
}

GraphData star(VertexId vertices) {
  return tree(vertices, [](VertexId) { return VertexId{0}; });
}

void write_dimacs_file(const GraphData& graph, const std::string& file, ArcOrder order) {
  const auto ends_of = [&](std::uint32_t arc) {
    const Edge edge = graph.edges[arc / 2];
    return arc % 2 == 0 ? edge : Edge{edge.target, edge.source};
  };
  const std::size_t count = 2 * graph.edges.size();
  Array<std::uint32_t> arcs = order == ArcOrder::shuffled ? permutation(count) : counting_up(count);
  if (order == ArcOrder::by_source)
    radix_sort(arcs, bits_in(graph.vertex_count),
               [&](std::uint32_t arc) { return ends_of(arc).source; });
  OutputFile output(file, IfExists::replace);
  output.write(fmt::format("p sp {} {}\n", graph.vertex_count, count));
  output.write_each(count, [&](std::size_t at, std::string& out) {
    append_number(out += "a ", ends_of(arcs[at]).source + 1);
    append_number(out += ' ', ends_of(arcs[at]).target + 1);
    graph.weights[arcs[at] / 2].append_to(out += ' ');
    out += '\n';
  });
  output.commit();
}

}  // namespace spanwise::bench
