// A union-find in which one thread at a time unites, while any number look for roots.
#pragma once

#include "forest/contraction.hpp"

namespace spanwise {

/// A root that was found may be stale, but it stays in its vertex's set, and mostly is the root.
class SharedSets {
 public:
  /// The most links to lift at once. Their roots are then still at hand when they unite.
  static constexpr std::size_t kPiece = 1024;

  explicit SharedSets(VertexId count)
      : count_(count), left_(count), parents_(filled(count, count)) {}

  VertexId count() const { return count_; }
  bool is_one_set() const { return load_relaxed(left_) <= 1; }

  VertexId root_of(VertexId vertex) const;
  /// Moves each link's ends up to their roots, and returns the links that are no loops.
  StoredLinks lift(StoredLinks links);
  /// Unites along the links in turn. Returns those that did unite two sets.
  StoredLinks unite(StoredLinks links);

 private:
  VertexId count_;
  VertexId left_;
  Array<VertexId> parents_;  ///< A root holds `count_` plus its rank.
};

}  // namespace spanwise
