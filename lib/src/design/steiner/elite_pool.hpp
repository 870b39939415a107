// The best trees that a search has found, no two of the same objective.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "design/search/budget.hpp"
#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

class ElitePool {
 public:
  bool empty() const { return trees_.empty(); }
  std::size_t size() const { return trees_.size(); }
  const Tree& best() const { return trees_[0]; }
  const Tree& operator[](std::size_t rank) const { return trees_[rank]; }
  void clear() { trees_.clear(); }

  /// A tree replaces one of equal objective, so that the search wanders on a plateau.
  void offer(Tree tree) {
    const auto place = std::find_if(trees_.begin(), trees_.end(),
                                    [&](const Tree& held) { return !held.beats(tree); });
    if (place != trees_.end() && !tree.beats(*place)) {
      *place = std::move(tree);
    } else {
      trees_.insert(place, std::move(tree));
    }
    if (trees_.size() > tuning::kPoolSize) trees_.pop_back();
  }

  /// The better a tree, the likelier it is drawn.
  const Tree& draw_good(Dice& dice) const {
    const std::size_t worst_rank = dice.below(trees_.size());
    return trees_[dice.below(worst_rank + 1)];
  }

  /// A good tree, and a few of any rank. None is there twice.
  std::vector<const Tree*> draw_parents(Dice& dice) const {
    std::vector<const Tree*> parents{&draw_good(dice)};
    const std::size_t draws = 1 + dice.below(tuning::kMostFurtherParents);
    for (std::size_t draw = 0; draw < draws; ++draw) {
      const Tree* other = &trees_[dice.below(trees_.size())];
      if (std::find(parents.begin(), parents.end(), other) == parents.end())
        parents.push_back(other);
    }
    return parents;
  }

 private:
  std::vector<Tree> trees_;  // The best first.
};

}  // namespace spanwise::steiner
