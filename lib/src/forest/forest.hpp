// Spanning forests without oracles. Every method has the same signature and the same answer.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string_view>

#include "graph/graph_data.hpp"

namespace spanwise {

/// Edges are ordered by weight, lightest first for a minimum, and then by id.
struct ForestProblem {
  VertexId vertex_count;
  std::span<const Edge> edges;
  std::span<const WeightKey> weights;
  Objective objective;

  static ForestProblem of(const GraphData& graph, Objective objective) {
    return {graph.vertex_count, graph.edges, graph.weights.keys, objective};
  }
  /// The weight as a key under which the better edge is always the smaller.
  WeightKey cost(std::size_t edge) const {
    return objective == Objective::maximum ? ~weights[edge] : weights[edge];
  }
  bool precedes(EdgeId a, EdgeId b) const { return std::pair(cost(a), a) < std::pair(cost(b), b); }
};

/// Maps costs to unsigned numbers from 0, in order. Low bits that all weights share are dropped, so
/// whole numbers that are held as doubles come out nearly as short as integers.
class CostScale {
 public:
  explicit CostScale(const ForestProblem& problem)
      : CostScale(problem.objective, range_of(problem.weights)) {}
  CostScale(Objective objective, WeightRange range)
      : flip_(objective == Objective::maximum ? UINT64_MAX : 0),
        best_(static_cast<std::uint64_t>(flip_ == 0 ? range.lightest : range.heaviest) ^ flip_),
        shared_bits_(static_cast<std::uint64_t>(std::countr_zero(range.varying_bits)) % 64),
        largest_((*this)(flip_ == 0 ? range.heaviest : range.lightest)) {}

  std::uint64_t operator()(WeightKey weight) const {
    return ((static_cast<std::uint64_t>(weight) ^ flip_) - best_) >> shared_bits_;
  }
  std::uint64_t largest() const { return largest_; }

 private:
  std::uint64_t flip_;
  std::uint64_t best_;
  std::uint64_t shared_bits_;
  std::uint64_t largest_;
};

// Each returns the ids of the one forest that is best in that order, ascending.
Array<EdgeId> parallel_forest(const ForestProblem& problem);
Array<EdgeId> boost_kruskal_forest(const ForestProblem& problem);
Array<EdgeId> boost_prim_forest(const ForestProblem& problem);

struct ForestMethod {
  std::string_view name;
  std::string_view summary;
  Array<EdgeId> (*run)(const ForestProblem&);
};

inline constexpr ForestMethod kForestMethods[] = {
    {"parallel", "the OpenMP kernel; fastest, and asks no oracle", parallel_forest},
    {"boost-kruskal", "Boost.Graph's Kruskal, as a reference", boost_kruskal_forest},
    {"boost-prim", "Boost.Graph's Prim, as a reference", boost_prim_forest},
};

/// All edge ids in the problem's order. Among equal weights, those marked in `first` (which may
/// be empty) come before the rest. It reads only the weights.
Array<EdgeId> greedy_order(const ForestProblem& problem, std::span<const std::uint8_t> first = {});

}  // namespace spanwise
