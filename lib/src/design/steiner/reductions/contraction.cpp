#include "design/steiner/reductions/contraction.hpp"

#include <algorithm>
#include <utility>

#include "graph/disjoint_sets.hpp"

namespace spanwise::steiner {
namespace {

// Vertices and edges keep their old numbers until the last step. An edge that goes is *closed*.
class InstanceContractor {
 public:
  InstanceContractor(const Instance& instance, const Fates& fates) : prizes_(instance.prizes) {
    const Network& old = instance.network;
    DisjointSets merged(old.size());
    for (EdgeId edge = 0; edge < fates.size(); ++edge) {
      if (fates[edge] != kFix) continue;
      if (merged.unite(old.edges[edge])) fixed_edges_.push_back(edge);
    }
    // One vertex stands for each merged set. The others lose their prizes and their edges.
    for (const EdgeId edge : fixed_edges_) {
      prizes_[old.edges[edge].source] = 0;
      prizes_[old.edges[edge].target] = 0;
    }
    for (const EdgeId edge : fixed_edges_) prizes_[merged.find(old.edges[edge].source)] = kEndless;
    constexpr Edge kSelfLoop{0, 0};  // A network has no steps for it.
    Array<Edge> edges(old.edges.size());
    for (EdgeId edge = 0; edge < edges.size(); ++edge) {
      const auto [source, target] = old.edges[edge];
      edges[edge] =
          fates[edge] == kKeep ? Edge{merged.find(source), merged.find(target)} : kSelfLoop;
    }
    network_ = Network(old.size(), std::move(edges), old.costs);
    is_open_.assign(fates.size(), 1);
    degrees_.assign(old.size(), 0);
  }

  Contraction run() && {
    close_parallel_edges();
    remove_leaves();
    return join_chains();
  }

 private:
  // This also counts the degrees.
  void close_parallel_edges() {
    struct LastVisit {
      VertexId from = kNoVertex;
      EdgeId cheapest = kNoWay;
    };
    std::vector<LastVisit> visits(network_.size());
    for (VertexId vertex = 0; vertex < network_.size(); ++vertex) {
      throw_if_stopped(vertex);
      for (const auto [to, edge] : network_.around(vertex)) {
        LastVisit& visit = visits[to];
        if (visit.from != vertex) {
          visit = {vertex, edge};
          ++degrees_[vertex];
        } else if (network_.costs[edge] < network_.costs[visit.cheapest]) {
          is_open_[visit.cheapest] = 0;
          visit.cheapest = edge;
        } else {
          is_open_[edge] = 0;
        }
      }
    }
  }

  // The vertex must have one.
  Network::Step first_open_step(VertexId vertex) const {
    const auto steps = network_.around(vertex);
    return *std::find_if(steps.begin(), steps.end(),
                         [&](Network::Step step) { return is_open_[step.edge] != 0; });
  }

  // A plain leaf goes. A required one fixes its edge and makes its neighbour required instead,
  // unless the tree could be that leaf alone. Either may leave the neighbour a leaf.
  void remove_leaves() {
    auto required_count = std::count(prizes_.begin(), prizes_.end(), kEndless);
    for (VertexId first = 0; first < network_.size(); ++first) {
      VertexId leaf = first;
      while (degrees_[leaf] == 1) {
        const bool needs_its_edge = prizes_[leaf] == kEndless && required_count > 1;
        if (prizes_[leaf] > 0 && !needs_its_edge) break;
        const auto [neighbour, edge] = first_open_step(leaf);
        if (needs_its_edge) {
          fixed_edges_.push_back(edge);
          if (prizes_[neighbour] == kEndless) --required_count;
          prizes_[neighbour] = kEndless;
        }
        is_open_[edge] = 0;
        prizes_[leaf] = 0;
        degrees_[leaf] = 0;
        --degrees_[neighbour];
        leaf = neighbour;
      }
    }
  }

  struct ChainEnd {
    VertexId vertex;
    double cost;
  };

  // Walks on to the next vertex that has a new number. It closes the edges, and appends them.
  ChainEnd follow_chain(Network::Step step, const Array<VertexId>& new_numbers,
                        Array<EdgeId>& chains) {
    double cost = 0;
    while (true) {
      is_open_[step.edge] = 0;
      chains.push_back(step.edge);
      cost += network_.costs[step.edge];
      if (new_numbers[step.to] != kNoVertex) return {step.to, cost};
      step = first_open_step(step.to);
    }
  }

  // The sites and the forks stay, and each chain between two of them becomes an edge.
  Contraction join_chains() {
    Array<VertexId> old_vertices;
    Array<VertexId> new_numbers(network_.size(), kNoVertex);
    Array<double> prizes;
    for (VertexId vertex = 0; vertex < network_.size(); ++vertex) {
      if (prizes_[vertex] == 0 && degrees_[vertex] <= 2) continue;
      new_numbers[vertex] = static_cast<VertexId>(old_vertices.size());
      old_vertices.push_back(vertex);
      prizes.push_back(prizes_[vertex]);
    }
    Array<Edge> edges;
    Array<double> costs;
    Array<std::size_t> chain_starts(1, 0);
    Array<EdgeId> chains;
    for (const VertexId vertex : old_vertices) {
      throw_if_stopped(vertex);
      for (const Network::Step step : network_.around(vertex)) {
        if (is_open_[step.edge] == 0) continue;
        const ChainEnd end = follow_chain(step, new_numbers, chains);
        if (end.vertex == vertex) {
          chains.resize(chain_starts.back());  // No tree has a loop.
          continue;
        }
        edges.push_back({new_numbers[vertex], new_numbers[end.vertex]});
        costs.push_back(end.cost);
        chain_starts.push_back(chains.size());
      }
    }
    network_ = {};  // Its memory is given back before the new one takes any.
    Network network(static_cast<VertexId>(prizes.size()), std::move(edges), std::move(costs));
    return {Instance(std::move(network), std::move(prizes)), std::move(old_vertices),
            std::move(chain_starts), std::move(chains), std::move(fixed_edges_)};
  }

  Network network_;
  Array<double> prizes_;
  Flags is_open_;
  Array<VertexId> degrees_;  // In open edges.
  std::vector<EdgeId> fixed_edges_;
};

}  // namespace

Contraction contract(const Instance& instance, const Fates& fates) {
  return InstanceContractor(instance, fates).run();
}

}  // namespace spanwise::steiner
