// What a sequence of edits and answers proves, by the axioms of a matroid alone.
//
// A set is the greedy basis if it is independent, and every other element is spanned by elements
// before it. This class follows a run, and keeps what is known of both.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "matroid/position_set.hpp"
#include "matroid/prefix_counter.hpp"
#include "matroid/transcript/step.hpp"

namespace spanwise {

class Certificate {
 public:
  explicit Certificate(Position size)
      : size_(size), members_(size), spanned_(size), ever_added_(size), assumed_(size) {}

  /// False if the step is impossible, or contradicts what is known.
  bool follow(Step step);

  bool is_assumed(Position position) const { return assumed_[position]; }
  /// Whether it is in the last set that was vouched for.
  bool is_vouched(Position position) const { return !vouched_.empty() && vouched_[position]; }
  bool proves_spanned(Position position) const { return spanned_[position]; }
  /// For a set that is proved to span all other elements.
  bool proves_independent(const std::vector<bool>& in_set) const;

 private:
  struct RankedPrefix {
    Position length;
    std::uint32_t rank;
  };

  bool add(Position position);
  bool remove(Position position);
  bool vouch(Position last);
  bool answer_independent(Position last, bool independent);
  bool answer_rank(Position last, std::uint32_t rank);
  bool compare_ranks(RankedPrefix shorter, RankedPrefix longer);
  std::uint32_t members_before(Position length);
  void recall_vouched();
  bool conclude();

  Position size_;
  PositionSet members_;
  std::vector<bool> spanned_;
  std::vector<bool> ever_added_;
  std::vector<bool> assumed_;
  std::optional<PrefixCounter> counter_;  ///< Of the members. Built by the first rank answer.

  std::vector<bool> vouched_;  ///< An independent set that outlasts edits. Empty if there is none.
  PositionSet unvouched_;      ///< The members outside it.

  // Of the working set as it is now:
  Position independent_before_ = 0;
  Position one_circuit_before_ = 0;  ///< That part holds at most one circuit.
  Position dependent_up_to_ = kNoPosition;
  Position closes_circuit_ = kNoPosition;  ///< This member is spanned by the members before it.
  std::map<Position, std::uint32_t>
      ranks_;  ///< By length, of the prefixes that no edit has touched.
  Position surplus_up_to_ = 0;
  std::uint32_t surplus_ = 0;  ///< That part's size exceeds its rank by at least this.

  // Taking back the last addition restores the set, and so what was known of it.
  Position last_added_ = kNoPosition;
  Position dependent_before_adding_ = kNoPosition;

  std::uint32_t largest_rank_ = 0;
};

}  // namespace spanwise
