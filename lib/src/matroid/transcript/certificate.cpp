#include "matroid/transcript/certificate.hpp"

#include <algorithm>
#include <utility>

namespace spanwise {

bool Certificate::follow(Step step) {
  switch (step.verb) {
    case Step::add:
      return add(step.position);
    case Step::remove:
      return remove(step.position);
    case Step::assume:
      // No answer may rest on an assumed element, or a proof could run in a circle.
      spanned_[step.position] = assumed_[step.position] = true;
      return !ever_added_[step.position];
    case Step::vouch:
      return vouch(step.position);
    case Step::independent:
      return answer_independent(step.position, step.answer != 0);
    case Step::rank:
      return answer_rank(step.position, step.answer);
  }
  return false;
}

bool Certificate::add(Position position) {
  if (members_.contains(position) || assumed_[position]) return false;
  members_.insert(position);
  ever_added_[position] = true;
  if (counter_) counter_->mark(position);
  if (!vouched_.empty() && !vouched_[position]) unvouched_.insert(position);
  ranks_.erase(ranks_.upper_bound(position), ranks_.end());
  // One more element gives an independent set at most one circuit.
  one_circuit_before_ = std::max(independent_before_, std::min(one_circuit_before_, position));
  independent_before_ = std::min(independent_before_, position);
  last_added_ = position;
  dependent_before_adding_ = dependent_up_to_;
  return true;
}

bool Certificate::remove(Position position) {
  if (!members_.contains(position) || !conclude()) return false;
  members_.erase(position);
  if (counter_) counter_->unmark(position);
  if (!vouched_.empty()) unvouched_.erase(position);
  ranks_.erase(ranks_.upper_bound(position), ranks_.end());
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

bool Certificate::vouch(Position last) {
  recall_vouched();
  if (members_.next(independent_before_) <= last) return false;
  vouched_.assign(size_, false);
  unvouched_ = members_;
  for (Position member = members_.next(0); member <= last; member = members_.next(member + 1)) {
    vouched_[member] = true;
    unvouched_.erase(member);
  }
  return true;
}

void Certificate::recall_vouched() {
  if (vouched_.empty()) return;
  independent_before_ = std::max(independent_before_, std::min(size_, unvouched_.next(0)));
}

bool Certificate::answer_independent(Position last, bool independent) {
  recall_vouched();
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

std::uint32_t Certificate::members_before(Position length) {
  if (!counter_) {
    counter_.emplace(size_,
                     [&](std::size_t at) { return members_.contains(static_cast<Position>(at)); });
  }
  return length == 0 ? 0 : counter_->up_to(length - 1);
}

bool Certificate::answer_rank(Position last, std::uint32_t rank) {
  recall_vouched();
  largest_rank_ = std::max(largest_rank_, rank);
  const RankedPrefix answer{last + 1, rank};
  const std::uint32_t size = members_before(answer.length);
  if (answer.length <= independent_before_) return rank == size;

  RankedPrefix shorter{independent_before_, members_before(independent_before_)};
  const auto longer = ranks_.lower_bound(answer.length);
  if (longer != ranks_.begin() && std::prev(longer)->first > shorter.length)
    shorter = {std::prev(longer)->first, std::prev(longer)->second};
  if (!compare_ranks(shorter, answer)) return false;
  if (longer != ranks_.end() && !compare_ranks(answer, {longer->first, longer->second}))
    return false;
  ranks_.emplace_hint(longer, answer.length, rank);

  if (rank == size) {
    independent_before_ = answer.length;
    return dependent_up_to_ > last;
  }
  dependent_up_to_ = std::min(dependent_up_to_, last);
  if (surplus_ == 0 || last >= surplus_up_to_) {
    surplus_up_to_ = last;
    surplus_ = size - rank;
  }
  return true;
}

// Members over which the rank does not grow are spanned by those before them.
bool Certificate::compare_ranks(RankedPrefix shorter, RankedPrefix longer) {
  if (longer.rank != shorter.rank) {
    return longer.rank > shorter.rank &&
           longer.rank - shorter.rank <=
               members_before(longer.length) - members_before(shorter.length);
  }
  for (Position member = members_.next(shorter.length); member < longer.length;
       member = members_.next(member + 1))
    spanned_[member] = true;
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
