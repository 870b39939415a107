#include <igraph/igraph.h>
#include <lemon/kruskal.h>
#include <lemon/smart_graph.h>

#include <algorithm>

#include "graph/disjoint_sets.hpp"
#include "peers.hpp"

namespace spanwise::bench {
namespace {

struct LemonInput {
  lemon::SmartGraph graph;
  lemon::SmartGraph::EdgeMap<double> weights{graph};
};

struct IgraphInput {
  igraph_t graph{};
  std::vector<double> weights;

  IgraphInput() = default;
  IgraphInput(const IgraphInput&) = delete;
  IgraphInput& operator=(const IgraphInput&) = delete;
  ~IgraphInput() { igraph_destroy(&graph); }
};

}  // namespace

Contender lemon_kruskal(const GraphData& graph) {
  using lemon::SmartGraph;
  const auto input = std::make_shared<LemonInput>();
  for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex) input->graph.addNode();
  const auto node = [](VertexId vertex) {
    return SmartGraph::nodeFromId(static_cast<int>(vertex));
  };
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    input->weights.set(
        input->graph.addEdge(node(graph.edges[edge].source), node(graph.edges[edge].target)),
        graph.weights[edge].value());
  }
  return {"LEMON Kruskal", [input, &graph] {
            std::vector<SmartGraph::Edge> chosen;
            lemon::kruskal(input->graph, input->weights, std::back_inserter(chosen));
            return [&graph, chosen = std::move(chosen)] {
              std::vector<int> ids(chosen.size());
              std::transform(chosen.begin(), chosen.end(), ids.begin(),
                             [](SmartGraph::Edge edge) { return SmartGraph::id(edge); });
              return total_of(graph, ids);
            };
          }};
}

Contender igraph_prim(const GraphData& graph) {
  const auto input = std::make_shared<IgraphInput>();
  std::vector<igraph_integer_t> ends;
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    ends.insert(ends.end(), {graph.edges[edge].source, graph.edges[edge].target});
    input->weights.push_back(graph.weights[edge].value());
  }
  igraph_vector_int_t view;
  igraph_create(&input->graph, igraph_vector_int_view(&view, ends.data(), std::ssize(ends)),
                graph.vertex_count, false);
  return {"igraph Prim", [input, &graph] {
            igraph_vector_t weights;
            igraph_vector_int_t chosen;
            igraph_vector_int_init(&chosen, 0);
            igraph_minimum_spanning_tree(
                &input->graph, &chosen,
                igraph_vector_view(&weights, input->weights.data(), std::ssize(input->weights)));
            return [&graph, chosen]() mutable {
              const Finish finish = total_of(graph, std::span(chosen.stor_begin, chosen.end));
              igraph_vector_int_destroy(&chosen);
              return finish;
            };
          }};
}

Contender sort_baseline(const GraphData& graph) {
  return {"std::sort and a union-find", [&graph] {
            struct Entry {
              WeightKey weight;
              Edge ends;
              EdgeId id;
            };
            std::vector<Entry> entries;
            entries.reserve(graph.edges.size());
            for (EdgeId edge = 0; edge < graph.edges.size(); ++edge)
              entries.push_back({graph.weights.keys[edge], graph.edges[edge], edge});
            std::sort(entries.begin(), entries.end(),
                      [](const Entry& a, const Entry& b) { return a.weight < b.weight; });
            DisjointSets sets(graph.vertex_count);
            std::vector<EdgeId> chosen;
            chosen.reserve(graph.vertex_count);
            for (const Entry& entry : entries) {
              if (sets.unite(entry.ends)) chosen.push_back(entry.id);
            }
            return [&graph, chosen = std::move(chosen)] { return total_of(graph, chosen); };
          }};
}

}  // namespace spanwise::bench
