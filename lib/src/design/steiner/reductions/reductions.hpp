// An instance, ever smaller ones that stand for it, and the ways between their trees.
#pragma once

#include <cstdint>
#include <deque>

#include "design/search/budget.hpp"
#include "design/steiner/reductions/contraction.hpp"

namespace spanwise::steiner {

class Reductions {
 public:
  /// The original must outlive this.
  explicit Reductions(const Instance& original) : original_(original) {}

  const Instance& smallest() const {
    return contractions_.empty() ? original_ : contractions_.back().instance;
  }
  /// Of the fixed edges. A tree of the smallest costs this much more in the original.
  double fixed_cost() const { return fixed_cost_; }
  std::uint64_t work() const { return work_; }

  /// Gives each edge of the smallest its fate, and then repeats the degree and distance tests for
  /// as long as they remove enough to pay.
  void reduce(Fates fates, const SearchBudget& budget = {});

  /// A tree of the smallest, in the original.
  Tree lifted(const Tree& tree) const;
  /// For each edge of the smallest, whether a tree of the original runs along it. Those edges need
  /// not be a tree, as others may have been dropped.
  Flags trace_of(const Tree& original_tree) const;

 private:
  const Instance& original_;
  std::deque<Contraction> contractions_;  // A deque, so that references to instances stay valid.
  double fixed_cost_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace spanwise::steiner
