// What a sequence of edits and answers proves, by the axioms of a matroid alone.
//
// A set is the greedy basis if it is independent, and every other element is spanned by elements
// before it. This class follows a run, and keeps what is known of both.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "matroid/position_set.hpp"

namespace spanwise {

class Certificate {
 public:
  explicit Certificate(Position size) : size_(size), members_(size), spanned_(size, false) {}

  // Each returns false if the step is impossible, or contradicts what is known.
  bool add(Position position);
  bool remove(Position position);
  bool answer_independent(Position last, bool independent);
  bool answer_rank(Position last, std::uint32_t rank);
  void assume_spanned(Position position) { spanned_[position] = true; }
  /// Draws the conclusions that wait for the next edit.
  bool finish() { return settle_ranks(); }

  bool proves_spanned(Position position) const { return spanned_[position]; }
  /// For a set that is proved to span all other elements.
  bool proves_independent(const std::vector<bool>& in_set) const;

 private:
  bool conclude();
  bool settle_ranks();

  Position size_;
  PositionSet members_;
  std::vector<bool> spanned_;

  // Of the working set as it is now:
  Position independent_before_ = 0;
  Position one_circuit_before_ = 0;  ///< That part holds at most one circuit.
  Position dependent_up_to_ = kNoPosition;
  Position closes_circuit_ = kNoPosition;    ///< This member is spanned by the members before it.
  std::map<Position, std::uint32_t> ranks_;  ///< Answers since the last edit.
  Position surplus_up_to_ = 0;
  std::uint32_t surplus_ = 0;  ///< That part's size exceeds its rank by at least this.

  // Taking back the last addition restores the set, and so what was known of it.
  Position last_added_ = kNoPosition;
  Position dependent_before_adding_ = kNoPosition;

  std::uint32_t largest_rank_ = 0;
};

}  // namespace spanwise
