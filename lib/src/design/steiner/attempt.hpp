// One thread's try at a better tree or a better bound. The ways to try follow
//
//   Pajor, Uchoa and Werneck, "A robust and scalable algorithm for the Steiner problem in graphs",
//   2018: many starts under perturbed costs, local search, and combining the best trees.
#pragma once

#include <cstdint>
#include <span>

#include "design/search/budget.hpp"
#include "design/steiner/instance.hpp"
#include "design/steiner/reductions/fate.hpp"

namespace spanwise::steiner {

/// Call one of the ways to try, and then read the results. Its `number` chooses its random draws.
class Attempt {
 public:
  Attempt(const Instance& instance, const SearchBudget& budget, std::uint64_t number)
      : instance_(instance), budget_(budget), dice_(budget.seed, number) {}

  /// Local search from `start`. Each of the other ways ends with this.
  void polish(Tree start);
  /// A new tree, which keeps to the flagged edges where it can.
  void rebuild(const Flags& edges);
  /// A new tree, made under perturbed costs.
  void restart();
  /// Local search from `start`, at first under perturbed costs.
  void perturb(const Tree& start);
  /// A dual ascent. It also rules edges out, and makes a tree of arcs of low reduced cost. The
  /// first on an instance makes the usual choices, and the others draw theirs. `guide` may be null.
  void raise_bound(const Tree* guide, double objective_to_beat, bool is_first);
  /// The best tree that can be found among the edges of these, with all that they have in common.
  void recombine(std::span<const Tree* const> parents);

  Dice& dice() { return dice_; }

  Tree tree;  ///< Its objective is endless if the attempt made none.
  double bound = 0;
  Fates fates;  ///< Empty, or kDrop for each edge that no better tree has.
  std::uint64_t work = 0;

 private:
  unsigned usual_passes() const;
  VertexId draw_root();
  double draw_root_arc_cost(double objective_to_beat, bool is_first);
  Array<double> perturbed_costs(double strength);
  Tree construct(Costs costs, VertexId root);
  Tree local_search(Tree current, Costs costs, unsigned passes);

  const Instance& instance_;
  const SearchBudget& budget_;
  Dice dice_;
};

}  // namespace spanwise::steiner
