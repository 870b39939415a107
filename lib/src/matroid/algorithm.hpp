// What every two-oracle algorithm is given, and the table of them.
//
// Names follow the paper: n elements, a clean matroid of rank r, a predicted basis B_d of size r_d,
// and A additions and R removals between B_d and the result. lg x is ceil(log2 x).
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "matroid/clean_session.hpp"
#include "matroid/forecast.hpp"
#include "matroid/working_set.hpp"
#include "support/parallel/radix_sort.hpp"

namespace spanwise {

constexpr std::uint64_t lg(std::uint64_t x) { return x <= 1 ? 0 : bits_in(x - 1); }

struct Instance {
  CleanSession& session;  ///< What the working set is kept in.
  /// A Guess for each position. Empty for an algorithm that asks the dirty oracle itself.
  std::span<const std::uint8_t> guesses;
  std::uint64_t k = 1;
  double clean_cost = 1;
  /// Fills in the guesses, at the price of the dirty calls.
  std::function<std::span<const std::uint8_t>()> ask_dirty_oracle{};
  /// For the algorithms that follow.
  DirtySide* dirty = nullptr;
  bool trusts_rejections = false;

  bool predicts(Position position) const { return guesses[position] != kRejected; }
  /// Makes B_d the working set, and returns its positions.
  Array<Position> load_prediction(WorkingSet& set) const;
};

/// The figures of a finished run, from which its ceiling follows.
struct RunFigures {
  std::uint64_t n;
  std::uint64_t r;
  std::uint64_t r_d;
  std::uint64_t additions;
  std::uint64_t removals;
  std::uint64_t k;
  bool asked_dirty_oracle;
  bool trusts_rejections;
};

enum class Ordering {
  by_weight,         ///< Predicted elements first among equals. The result is optimal.
  prediction_first,  ///< B_d, then the rest. Weights are ignored.
  before_prediction  ///< By weight alone, since the dirty oracle may never be asked.
};

struct Algorithm {
  std::string_view name;
  std::string_view summary;
  Ordering ordering;
  /// Returns a flag for each position of the result. n is at least 1.
  Flags (*run)(const Instance&, WorkingSet&);
  std::uint64_t (*bound)(const RunFigures&);
  std::uint32_t default_k = 0;  ///< 0 if it takes none.
  bool needs_rank = false;
  bool uses_jobs = false;  ///< It asks several questions in a round, and `bound` is of the rounds.
  bool follows = false;    ///< It asks the dirty oracle again, and so can trust it with links down.

  bool optimal() const { return ordering == Ordering::by_weight; }
};

std::span<const Algorithm> algorithms();

/// Keeps a run under its ceiling. A round that is sure to decide an element pays for itself, and
/// any other needs slack.
struct Budget {
  std::uint64_t slack() const {
    return std::max(decided + allowance, session.rounds()) - session.rounds();
  }

  const CleanSession& session;
  std::uint64_t allowance = 0;
  std::uint64_t decided = 0;
};

/// Binary search for the least index in [low, high] at which is_dependent(index) holds, given that
/// it does at `high`. At most lg(high - low + 1) questions.
template <class Question>
std::size_t first_dependent(std::size_t low, std::size_t high, const Question& is_dependent) {
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    if (is_dependent(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

/// Removes the first of `candidates` from index `low` on that closes a circuit, and returns its
/// index. The set must be dependent, and its part before that candidate independent.
std::size_t remove_first_dependent(WorkingSet& set, std::span<const Position> candidates,
                                   std::size_t low);

/// Leaves a maximal independent part of `candidates`, which are the whole set, by one binary search
/// for each removal: 1 + R (1 + lg r_d) calls.
void remove_by_binary_search(WorkingSet& set, std::span<const Position> candidates);

/// Takes the greedy step at every position from `first` on.
void extend_greedily(WorkingSet& set, std::size_t first);

}  // namespace spanwise
