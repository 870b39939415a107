// One run of one algorithm: orders the elements, counts the calls, and works out the bound.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "matroid/algorithm.hpp"
#include "spanwise/basis.hpp"

namespace spanwise {

/// The algorithm needs rank questions, and the clean oracle answers none.
class MissingRank : public OracleError {
 public:
  using OracleError::OracleError;
};

struct AlgorithmChoice {
  const Algorithm* algorithm = nullptr;
  std::uint32_t k = 0;
  bool trust_rejections = false;
  double clean_cost = 0;
};

/// Applies the defaults. Throws SettingError for options that the algorithm cannot use.
AlgorithmChoice choose_algorithm(const BasisOptions& options);

struct Prediction {
  Flags guesses;  ///< A Guess for each element.
  std::uint64_t dirty_calls = 0;
  /// A flag for each element that was rejected for no known circuit. Empty if there is none.
  Flags unchecked_rejections{};
  bool checks_everything = true;
};

struct TwoOracleProblem {
  Element size = 0;
  /// The elements by weight. Among equals, those marked in the argument (if not empty) come first.
  std::function<Array<Element>(std::span<const std::uint8_t>)> sort;
  /// Called at most once. Empty if there is no dirty oracle.
  std::function<const Prediction&()> predict{};
  /// Gives the dirty oracle, for more questions about the checked elements. It may be empty.
  std::function<Oracle&()> dirty_oracle{};
  SessionSettings session{};
  /// Whether a result is so unlikely that it is worth one more question. It may be empty.
  std::function<bool(std::span<const Element>)> is_suspect{};
};

struct TwoOracleResult {
  Array<Element> basis;  ///< Ascending.
  CallCounts counts;
  const Prediction* prediction = nullptr;  ///< Null if none was asked for.
};

TwoOracleResult run_two_oracles(const TwoOracleProblem& problem, const AlgorithmChoice& choice,
                                Oracle& clean);

/// The part of a journal's subject that these settle.
JournalSubject journal_subject(const AlgorithmChoice& choice, bool maximum);

/// The greedy set of `dirty`, one question an element.
Prediction predict_greedily(Oracle& dirty, std::span<const Element> order);

}  // namespace spanwise
