// How much rounding a lower bound allows for, and when it proves an answer to be the best.
#pragma once

#include <cmath>

namespace spanwise {

/// A double holds every whole number up to this one, 2^53, so smaller sums of them are exact.
constexpr double kExactlySummable = 9007199254740992.0;

/// A lower bound is a sum of up to millions of rounded terms, each off by at most 1.1e-16 of
/// itself. It is lowered by this share before it counts, so that it stays a bound.
constexpr double kBoundMargin = 1e-10;

/// With real weights, an answer is proven best if the bound is within this share of it. It is wider
/// than the margin, so that an exact bound still proves it. Whole weights get no tolerance.
constexpr double kProofTolerance = 1e-9;

/// What a computed bound surely proves. If all weights and prizes are whole, so is the optimum.
inline double sure_bound(double computed, bool is_whole) {
  const double lowered = computed * (1 - kBoundMargin);
  return is_whole ? std::ceil(lowered) : lowered;
}

}  // namespace spanwise
