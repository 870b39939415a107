#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dimacs.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>
#include <boost/graph/prim_minimum_spanning_tree.hpp>
#include <fstream>
#include <numeric>

#include "peers.hpp"

namespace spanwise::bench {
namespace {

template <class Number>
struct Arc {
  Number weight;
};

// 32-bit indices, and 32-bit weights where they are integers: Boost at its best. Its Kruskal
// compiles only with indices of size_t.
template <class Number, class Index = VertexId>
using Csr = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Arc<Number>,
                                               boost::no_property, Index, Index>;

template <class Number>
struct ArcList {
  std::vector<std::pair<VertexId, VertexId>> ends;
  std::vector<Arc<Number>> weights;

  ArcList() = default;
  ArcList(const GraphData& graph, bool both_ways) {
    for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
      add(graph.edges[edge].source, graph.edges[edge].target, graph.weights[edge].value());
      if (both_ways)
        add(graph.edges[edge].target, graph.edges[edge].source, graph.weights[edge].value());
    }
  }
  void add(VertexId from, VertexId to, double weight) {
    ends.emplace_back(from, to);
    weights.push_back({static_cast<Number>(weight)});
  }
  template <class Index>
  auto csr(Index vertices) const {
    return std::make_shared<const Csr<Number, Index>>(
        boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), weights.begin(), vertices);
  }
};

template <class Number>
std::function<Finish()> run_prim(const Csr<Number>& csr) {
  std::vector<VertexId> parents(num_vertices(csr));
  std::vector<Number> weights(parents.size());
  const auto index = boost::get(boost::vertex_index, csr);
  boost::prim_minimum_spanning_tree(
      csr, VertexId{0}, boost::make_iterator_property_map(parents.begin(), index),
      boost::make_iterator_property_map(weights.begin(), index),
      boost::get(&Arc<Number>::weight, csr), index, boost::default_dijkstra_visitor());
  return [weights = std::move(weights)] {
    return Finish{static_cast<double>(std::accumulate(weights.begin(), weights.end(), 0.0L))};
  };
}

template <class Number>
Attempt prim_on(const GraphData& graph) {
  return [csr = ArcList<Number>(graph, true).csr(graph.vertex_count)] {
    return run_prim<Number>(*csr);
  };
}

template <class Number>
Attempt kruskal_on(const GraphData& graph) {
  return [csr = ArcList<Number>(graph, false).csr(std::size_t{graph.vertex_count})] {
    std::vector<typename Csr<Number, std::size_t>::edge_descriptor> chosen;
    boost::kruskal_minimum_spanning_tree(*csr, std::back_inserter(chosen),
                                         boost::weight_map(boost::get(&Arc<Number>::weight, *csr)));
    return [csr, chosen = std::move(chosen)] {
      long double total = 0;
      for (const auto& arc : chosen) total += (*csr)[arc].weight;
      return Finish{static_cast<double>(total)};
    };
  };
}

}  // namespace

Contender boost_prim(const GraphData& graph) {
  return {"Boost Prim on CSR", graph.weights.real ? prim_on<double>(graph) : prim_on<int>(graph)};
}

Contender boost_kruskal(const GraphData& graph) {
  return {"Boost Kruskal on CSR",
          graph.weights.real ? kruskal_on<double>(graph) : kruskal_on<int>(graph)};
}

Contender boost_from_file(const std::string& path) {
  return {"Boost's reader and Prim", [path] {
            std::ifstream file(path);
            boost::graph::dimacs_basic_reader reader(file);
            ArcList<int> arcs;
            while (!reader.done_edges()) {
              arcs.add(static_cast<VertexId>(reader.edge_deref().first),
                       static_cast<VertexId>(reader.edge_deref().second),
                       reader.edge_weight_deref());
              reader.incr(boost::graph::dimacs_basic_reader::edge);
              reader.incr(boost::graph::dimacs_basic_reader::edge_weight);
            }
            return run_prim<int>(*arcs.csr(static_cast<VertexId>(reader.n_vertices())));
          }};
}

}  // namespace spanwise::bench
