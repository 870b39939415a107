// Takes a problem's 64-bit weights, and gives each a *grade* of 30 bits that sorts as it does.
#pragma once

#include "forest/forest.hpp"

namespace spanwise {

constexpr unsigned kGradeBits = 30;

/// A *cost* is a weight as CostScale gives it: a whole number from 0, where lower is better. Costs
/// that fit in 30 bits are their own grades. Otherwise a grade holds the leading bits of a cost
/// within the range that most lie in, and its last bit says that something was left out. If the
/// range starts at 0 and three bits are left out:
///
///     cost    0   1 to 7   8   9 to 15   16
///     grade   2   3        4   5         6
///
/// So an even grade stands for one cost, and only equal *odd* grades can hide different costs.
class Grading {
 public:
  explicit Grading(const ForestProblem& problem);

  std::uint32_t operator()(WeightKey weight) const { return grade_of(scale_(weight)); }
  /// Whether some equal grades do hide different costs.
  bool is_coarse() const { return coarse_; }
  bool has_one_grade() const { return scale_.largest() == 0; }

 private:
  // The grades of all costs outside the range. Both are odd, as each stands for many costs.
  static constexpr std::uint64_t kBelow = 1;
  static constexpr std::uint64_t kAbove = (1U << kGradeBits) - 1;

  std::uint32_t grade_of(std::uint64_t cost) const {
    if (costs_fit_) return static_cast<std::uint32_t>(cost);
    const std::uint64_t offset = cost - low_;
    const std::uint64_t inexact = (offset & left_out_) != 0 ? 1 : 0;
    const std::uint64_t outside = cost < low_ ? kBelow : kAbove;
    return static_cast<std::uint32_t>(offset > span_ ? outside
                                                     : 2 * (offset >> shift_) + 2 + inexact);
  }
  // Sets the range, and leaves out as few bits as it allows.
  void cover(std::uint64_t low, std::uint64_t high);
  void fit_to_sample(std::span<const WeightKey> weights);
  bool hides_costs(std::span<const WeightKey> weights) const;

  CostScale scale_;
  bool costs_fit_;
  bool coarse_ = false;
  std::uint64_t low_ = 0;  // The range is low_ to low_ + span_.
  std::uint64_t span_ = 0;
  std::uint64_t shift_ = 0;     // How many low bits are left out.
  std::uint64_t left_out_ = 0;  // The mask of those bits.
};

}  // namespace spanwise
