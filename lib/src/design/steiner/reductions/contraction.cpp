#include "design/steiner/reductions/reductions.hpp"

#include "design/steiner/construction.hpp"
#include "graph/disjoint_sets.hpp"

namespace spanwise::steiner {

class Reductions::Shrinker {
 public:
  Shrinker(const Instance& instance, const Flags& fates) : prizes_(instance.prizes) {
    const Network& old = instance.network;
    DisjointSets merged(old.size());
    for (EdgeId edge = 0; edge < fates.size(); ++edge) {
      if (fates[edge] == kFix && merged.unite(old.edges[edge])) fixed_.push_back(edge);
    }
    for (const EdgeId edge : fixed_) {
      prizes_[old.edges[edge].source] = prizes_[old.edges[edge].target] = 0;
    }
    for (const EdgeId edge : fixed_) prizes_[merged.find(old.edges[edge].source)] = kEndless;
    Array<Edge> edges(old.edges.size());
    for (EdgeId edge = 0; edge < edges.size(); ++edge) {
      const auto [source, target] = old.edges[edge];
      edges[edge] =
          fates[edge] == kKeep ? Edge{merged.find(source), merged.find(target)} : Edge{0, 0};
    }
    network_ = Network(old.size(), std::move(edges), old.costs);
    is_open_.assign(fates.size(), 1);
    degrees_.assign(old.size(), 0);
  }

  Step run() && {
    close_parallel_edges();
    peel();
    return join_chains();
  }

 private:
  void close_parallel_edges() {
    std::vector<std::pair<VertexId, EdgeId>> seen(network_.size(), {kNoVertex, 0});
    for (VertexId vertex = 0; vertex < network_.size(); ++vertex) {
      throw_if_stopped(vertex);
      for (const auto [to, edge] : network_.around(vertex)) {
        auto& [from, best] = seen[to];
        if (std::exchange(from, vertex) != vertex) {
          best = edge;
          ++degrees_[vertex];
        } else {
          is_open_[network_.costs[edge] < network_.costs[best] ? std::exchange(best, edge) : edge] =
              0;
        }
      }
    }
  }

  Network::Step open_step(VertexId vertex) const {
    const auto steps = network_.around(vertex);
    return *std::find_if(steps.begin(), steps.end(),
                         [&](Network::Step step) { return is_open_[step.edge] != 0; });
  }

  // A plain leaf goes. A required one brings its edge, unless the tree could be that leaf alone.
  void peel() {
    auto required = std::count(prizes_.begin(), prizes_.end(), kEndless);
    for (VertexId first = 0; first < network_.size(); ++first) {
      for (VertexId leaf = first; degrees_[leaf] == 1;) {
        const bool is_required = prizes_[leaf] == kEndless && required > 1;
        if (prizes_[leaf] > 0 && !is_required) break;
        const auto [to, edge] = open_step(leaf);
        if (is_required) {
          fixed_.push_back(edge);
          required -= std::exchange(prizes_[to], kEndless) == kEndless ? 1 : 0;
        }
        is_open_[edge] = 0;
        prizes_[leaf] = degrees_[leaf] = 0;
        --degrees_[leaf = to];
      }
    }
  }

  Step join_chains() {
    Array<VertexId> old_vertices;
    Array<VertexId> new_vertices(network_.size(), kNoVertex);
    Array<double> prizes;
    for (VertexId vertex = 0; vertex < network_.size(); ++vertex) {
      if (prizes_[vertex] == 0 && degrees_[vertex] < 3) continue;
      new_vertices[vertex] = static_cast<VertexId>(old_vertices.size());
      old_vertices.push_back(vertex);
      prizes.push_back(prizes_[vertex]);
    }
    Array<Edge> edges;
    Array<double> costs;
    Array<std::size_t> starts(1, 0);
    Array<EdgeId> chains;
    for (const VertexId vertex : old_vertices) {
      throw_if_stopped(vertex);
      for (Network::Step step : network_.around(vertex)) {
        if (is_open_[step.edge] == 0) continue;
        double cost = 0;
        for (;; step = open_step(step.to)) {
          is_open_[step.edge] = 0;
          chains.push_back(step.edge);
          cost += network_.costs[step.edge];
          if (new_vertices[step.to] != kNoVertex) break;
        }
        if (step.to == vertex) {
          chains.resize(starts.back());
          continue;
        }
        edges.push_back({new_vertices[vertex], new_vertices[step.to]});
        costs.push_back(cost);
        starts.push_back(chains.size());
      }
    }
    network_ = {};
    Network network(static_cast<VertexId>(prizes.size()), std::move(edges), std::move(costs));
    return {{std::move(network), std::move(prizes)},
            std::move(old_vertices),
            std::move(starts),
            std::move(chains),
            std::move(fixed_)};
  }

  Network network_;
  Array<double> prizes_;
  Flags is_open_;
  Array<VertexId> degrees_;
  std::vector<EdgeId> fixed_;
};

void Reductions::shrink(Flags fates) {
  for (bool is_first = true;; is_first = false) {
    const Instance& before = smallest();
    const std::size_t size = before.network.edges.size();
    work_ += before.network.bulk();
    const Step& step = steps_.emplace_back(Shrinker(before, fates).run());
    for (const EdgeId edge : step.fixed) offset_ += before.network.costs[edge];
    const std::size_t left = step.instance.network.edges.size();
    if (left == 0 || (!is_first && left >= size - size / (size < 500'000 ? 25 : 5))) return;
    fates = step.instance.has_prizes() ? Flags(left, kKeep) : test_edges(step.instance);
    work_ += step.instance.network.bulk();
  }
}

Tree Reductions::lifted(const Tree& tree) const {
  std::vector<EdgeId> edges = tree.edges;
  VertexId root = tree.vertices[0];
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    std::vector<EdgeId> before = step->fixed;
    for (const EdgeId edge : edges) {
      before.insert(before.end(), step->chains.data() + step->starts[edge],
                    step->chains.data() + step->starts[edge + 1]);
    }
    edges = std::move(before);
    root = step->old_vertices[root];
  }
  const Network& network = original_.network;
  Flags members(network.size(), 0);
  for (const EdgeId edge : edges)
    members[network.edges[edge].source] = members[network.edges[edge].target] = 1;
  return span_and_prune(original_, network.costs, std::move(members), root);
}

Flags Reductions::traces_of(const Tree& original_tree) const {
  Flags traces(original_.network.edges.size(), 0);
  for (const EdgeId edge : original_tree.edges) traces[edge] = 1;
  for (const Step& step : steps_) {
    Flags after(step.starts.size() - 1);
    for (std::size_t edge = 0; edge < after.size(); ++edge)
      after[edge] = traces[step.chains[step.starts[edge]]];
    traces = std::move(after);
  }
  return traces;
}

}  // namespace spanwise::steiner
