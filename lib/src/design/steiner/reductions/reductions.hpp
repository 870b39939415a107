// Smaller instances with the same best trees, and the way back.
#pragma once

#include <deque>

#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

enum Fate : std::uint8_t { kDrop = 0, kKeep = 1, kFix = 2 };

/// An instance, and ever smaller ones that stand for it.
class Reductions {
 public:
  explicit Reductions(const Instance& original) : original_(original) {}

  const Instance& smallest() const { return steps_.empty() ? original_ : steps_.back().instance; }
  /// What every tree of the smallest costs besides.
  double offset() const { return offset_; }
  std::uint64_t work() const { return work_; }

  /// Gives each edge of the smallest its fate, drops dead ends, makes one edge of each chain, and
  /// then goes on with the tests of Duin while they pay. A fixed edge's ends become required.
  void shrink(Flags fates);

  /// A tree of the smallest, in the original.
  Tree lifted(const Tree& tree) const;
  /// For each edge of the smallest, whether a tree of the original runs along it.
  Flags traces_of(const Tree& original_tree) const;

 private:
  struct Step {
    Instance instance;
    Array<VertexId> old_vertices;
    Array<std::size_t> starts;  ///< Of each edge's chain.
    Array<EdgeId> chains;
    std::vector<EdgeId> fixed;
  };
  class Shrinker;

  const Instance& original_;
  std::deque<Step> steps_;
  double offset_ = 0;
  std::uint64_t work_ = 0;
};

/// Drops the edges that no best tree has, and fixes some that all have. All sites are required.
Flags test_edges(const Instance& instance);

}  // namespace spanwise::steiner
