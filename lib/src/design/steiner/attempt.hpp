// One thread's try at a better tree or a better bound.
#pragma once

#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

class Attempt {
 public:
  Attempt(const Instance& instance, const SearchBudget& budget, std::uint64_t number)
      : instance_(instance), budget_(budget), dice_(budget.seed, number) {}

  /// Local search, for at most so many passes.
  void polish(Tree start, unsigned passes);
  /// A new tree, which keeps to the flagged edges where it can.
  void follow(const Flags& edges);
  /// A new tree, made with disturbed costs.
  void restart();
  /// Local search from `start`, at first with disturbed costs.
  void shake(const Tree& start);
  /// Raises the bound, rules edges out, and makes a tree of the arcs without slack.
  void ascend(const Tree& best, double objective_to_beat, bool is_first);
  /// The best tree that can be found among the edges of these, with all that they have in common.
  void recombine(std::span<const Tree* const> parents);

  Dice& dice() { return dice_; }

  Tree tree;
  double bound = 0;
  Flags useful;  ///< Empty, or 0 for each edge that no better tree has.
  std::uint64_t work = 0;

 private:
  VertexId any_root();
  Array<double> disturbed_costs(double strength);
  Tree improved(Tree start, Costs costs, unsigned passes);
  Tree grown(Costs costs, VertexId root);

  const Instance& instance_;
  const SearchBudget& budget_;
  Dice dice_;
};

/// Takes `steps` of work to better `first`. With `recombines`, it also solves smaller instances.
Solution search(const Instance& instance, Solution first, const SearchBudget& budget, double steps,
                bool recombines, std::uint64_t& work);

}  // namespace spanwise::steiner
