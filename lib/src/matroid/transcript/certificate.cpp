#include "matroid/transcript/certificate.hpp"

#include <algorithm>
#include <utility>

namespace spanwise {

bool Certificate::add(Position position) {
  if (members_.contains(position) || !settle_ranks()) return false;
  members_.insert(position);
  // One more element gives an independent set at most one circuit.
  one_circuit_before_ = std::max(independent_before_, std::min(one_circuit_before_, position));
  independent_before_ = std::min(independent_before_, position);
  last_added_ = position;
  dependent_before_adding_ = dependent_up_to_;
  return true;
}

bool Certificate::remove(Position position) {
  if (!members_.contains(position) || !settle_ranks() || !conclude()) return false;
  members_.erase(position);
  // The exchange rule: without an element of its one circuit, a set is independent.
  if (position == closes_circuit_ && position < one_circuit_before_) {
    independent_before_ = std::max(independent_before_, one_circuit_before_);
  }
  if (position <= dependent_up_to_)
    dependent_up_to_ = position == last_added_ ? dependent_before_adding_ : kNoPosition;
  if (surplus_ > 0 && position <= surplus_up_to_) --surplus_;
  if (surplus_ > 0) dependent_up_to_ = std::min(dependent_up_to_, surplus_up_to_);
  if (position <= closes_circuit_) closes_circuit_ = kNoPosition;
  last_added_ = kNoPosition;
  return conclude();
}

bool Certificate::answer_independent(Position last, bool independent) {
  if (independent) {
    independent_before_ = std::max(independent_before_, last + 1);
  } else {
    dependent_up_to_ = std::min(dependent_up_to_, last);
  }
  return conclude();
}

// If only one member lies between the independent part and the end of the dependent part, then it
// closes a circuit.
bool Certificate::conclude() {
  if (dependent_up_to_ == kNoPosition) return true;
  const Position suspect = members_.next(independent_before_);
  if (suspect > dependent_up_to_) return false;
  if (members_.next(suspect + 1) > dependent_up_to_) {
    spanned_[suspect] = true;
    closes_circuit_ = suspect;
  }
  return true;
}

bool Certificate::answer_rank(Position last, std::uint32_t rank) {
  largest_rank_ = std::max(largest_rank_, rank);
  return ranks_.try_emplace(last, rank).first->second == rank;
}

// Members over which the rank does not grow are spanned by those before them.
bool Certificate::settle_ranks() {
  if (ranks_.empty()) return true;
  Position member = members_.next(0);
  std::uint32_t rank_before = 0;
  std::uint32_t members_so_far = 0;
  for (const auto& [last, rank] : std::exchange(ranks_, {})) {
    std::uint32_t passed = 0;
    for (; member <= last; member = members_.next(member + 1), ++passed) {
      if (rank == rank_before) spanned_[member] = true;
    }
    if (rank < rank_before || rank - rank_before > passed) return false;
    members_so_far += passed;
    if (rank < members_so_far) dependent_up_to_ = std::min(dependent_up_to_, last);
    surplus_up_to_ = last;
    surplus_ = members_so_far - rank;
    rank_before = rank;
  }
  return true;
}

// A spanning set is also independent if some set is known to have a rank of its size.
bool Certificate::proves_independent(const std::vector<bool>& in_set) const {
  std::uint32_t size = 0;
  bool inside_independent_part = true;
  for (Position position = 0; position < size_; ++position) {
    if (!in_set[position]) continue;
    ++size;
    inside_independent_part =
        inside_independent_part && position < independent_before_ && members_.contains(position);
  }
  return inside_independent_part || size <= largest_rank_;
}

}  // namespace spanwise
