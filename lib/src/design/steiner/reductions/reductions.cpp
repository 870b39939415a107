#include "design/steiner/reductions/reductions.hpp"

#include <utility>
#include <vector>

#include "design/steiner/construction.hpp"
#include "design/steiner/reductions/distance_tests.hpp"

namespace spanwise::steiner {
namespace {

bool tests_have_paid(std::size_t edges_before, std::size_t edges_after) {
  const std::size_t one_in = edges_before < tuning::kHugeEdges ? tuning::kRepeatTestsAtOneIn
                                                               : tuning::kRepeatHugeTestsAtOneIn;
  return edges_after < edges_before - edges_before / one_in;
}

}  // namespace

void Reductions::reduce(Fates fates, const SearchBudget& budget) {
  for (bool has_tested = false;; has_tested = true) {
    const Network& before = smallest().network;
    work_ += before.bulk();
    contractions_.push_back(contract(smallest(), fates));
    for (const EdgeId edge : contractions_.back().fixed_edges) fixed_cost_ += before.costs[edge];

    const Instance& after = smallest();
    const std::size_t edges_left = after.network.edges.size();
    if (edges_left == 0 || budget.is_over()) return;
    if (has_tested && !tests_have_paid(before.edges.size(), edges_left)) return;
    // The distance tests do not hold where a site may be left out.
    fates = after.has_optional_sites() ? Fates(edges_left, kKeep) : DistanceTests(after).run_all();
    work_ += after.network.bulk();
  }
}

Tree Reductions::lifted(const Tree& tree) const {
  std::vector<EdgeId> edges = tree.edges;
  VertexId root = tree.vertices[0];
  for (auto last = contractions_.rbegin(); last != contractions_.rend(); ++last) {
    std::vector<EdgeId> old_edges = last->fixed_edges;
    for (const EdgeId edge : edges) {
      const std::span<const EdgeId> chain = last->chain_of(edge);
      old_edges.insert(old_edges.end(), chain.begin(), chain.end());
    }
    edges = std::move(old_edges);
    root = last->old_vertices[root];
  }
  const Network& network = original_.network;
  Flags members(network.size(), 0);
  for (const EdgeId edge : edges) {
    members[network.edges[edge].source] = 1;
    members[network.edges[edge].target] = 1;
  }
  return span_and_prune(original_, network.costs, std::move(members), root);
}

Flags Reductions::trace_of(const Tree& original_tree) const {
  Flags trace(original_.network.edges.size(), 0);
  for (const EdgeId edge : original_tree.edges) trace[edge] = 1;
  for (const Contraction& contraction : contractions_) {
    Flags next(contraction.instance.network.edges.size());
    // A tree has no dead ends, so the first edge of a chain speaks for all of it.
    for (EdgeId edge = 0; edge < next.size(); ++edge)
      next[edge] = trace[contraction.chain_of(edge)[0]];
    trace = std::move(next);
  }
  return trace;
}

}  // namespace spanwise::steiner
