#include "forest/grading.hpp"

#include <algorithm>
#include <array>

#include "support/parallel/radix_sort.hpp"
#include "support/parallel/simd.hpp"

namespace spanwise {

Grading::Grading(const ForestProblem& problem)
    : scale_(problem), costs_fit_(scale_.largest() >> kGradeBits == 0) {
  // With fewer weights, looking up the ties is cheaper than finding out whether there are any.
  constexpr std::size_t kWorthTuning = 1 << 15;
  if (costs_fit_) return;
  cover(0, scale_.largest());
  coarse_ = true;
  if (problem.weights.size() < kWorthTuning) return;
  fit_to_sample(problem.weights);
  coarse_ = hides_costs(problem.weights);
}

void Grading::cover(std::uint64_t low, std::uint64_t high) {
  // One bit marks inexact grades, and one leaves room for those outside the range.
  shift_ = bits_in((high - low) >> (kGradeBits - 2));
  left_out_ = (std::uint64_t{1} << shift_) - 1;
  low_ = low & ~left_out_;
  span_ = high - low_;
}

// A few weights such as 10^18, which stand for "never", must not blur all the others. So ranges
// that leave out the ends of a sample are tried, and the one is kept in which the fewest different
// costs of the sample share a grade.
void Grading::fit_to_sample(std::span<const WeightKey> weights) {
  constexpr std::size_t kSample = 1024;
  // How many to leave out at either end: from none to nearly half.
  constexpr std::array<std::size_t, 4> kOutliers{0, 16, 128, 448};
  // A range this narrow still has a grade for each cost, so a smaller margin would gain nothing.
  constexpr std::uint64_t kLeastMargin = 1 << 24;
  std::array<std::uint64_t, kSample> costs;
  for (std::size_t at = 0; at < costs.size(); ++at)
    costs[at] = scale_(weights[at * weights.size() / costs.size()]);
  std::sort(costs.begin(), costs.end());
  const auto blurred = [&] {
    std::size_t count = 0;
    for (std::size_t at = 1; at < costs.size(); ++at)
      count +=
          costs[at] != costs[at - 1] && grade_of(costs[at]) == grade_of(costs[at - 1]) ? 1U : 0U;
    return count;
  };
  Grading best = *this;
  std::size_t fewest = blurred();
  for (const std::size_t skipped_low : kOutliers) {
    for (const std::size_t skipped_high : kOutliers) {
      if (fewest == 0) break;
      const std::uint64_t low = costs[skipped_low];
      const std::uint64_t high = costs[costs.size() - 1 - skipped_high];
      // Room for the tails that the sample missed.
      const std::uint64_t margin = std::max(high - low, kLeastMargin);
      cover(low - std::min(low, margin), high + std::min(scale_.largest() - high, margin));
      if (const std::size_t count = blurred(); count < fewest) {
        best = *this;
        fewest = count;
      }
    }
  }
  *this = best;
}

// Ties are frequent only among few different weights, and those fit into a small table. With more,
// this gives up at once, and the rare ties are looked up.
//
// The table is shared by all threads and hashed by grade, so costs of one grade meet in it. A slot
// holds its cost plus 1, which leaves 0 for a free one. To say "hides" wrongly costs only time.
bool Grading::hides_costs(std::span<const WeightKey> weights) const {
  constexpr unsigned kTableBits = 12;
  constexpr unsigned kMostProbes = 8;
  constexpr std::uint64_t kFree = 0;
  std::vector<std::uint64_t> table((1U << kTableBits) + kMostProbes, kFree);
  // False if another cost has this grade, or if there is no room to tell.
  const auto enter = [this, slots = table.data()](std::uint64_t cost, std::uint32_t grade) {
    std::uint64_t* slot = slots + (grade * 0x9e3779b1U >> (32 - kTableBits));
    for (unsigned probe = 0; probe < kMostProbes && cost + 1 != kFree; ++probe, ++slot) {
      std::uint64_t held = load_relaxed(*slot);
      if (held == cost + 1) return true;
      if (held == kFree && __atomic_compare_exchange_n(slot, &held, cost + 1, false,
                                                       __ATOMIC_RELAXED, __ATOMIC_RELAXED))
        return true;
      if (held == cost + 1) return true;  // Another thread has just entered the same cost.
      if (grade_of(held - 1) == grade) return false;
    }
    return false;
  };
  std::atomic<bool> hides = false;
  parallel_blocks({weights.size()}, [&](Block block) {
    constexpr std::size_t kBatch = 256;
    std::array<std::uint32_t, kBatch> grades;
    for (std::size_t first = block.begin; first < block.end && !hides; first += kBatch) {
      const auto batch = weights.subspan(first, std::min(kBatch, block.end - first));
      const std::uint32_t all_bits = vectorised([grading = *this, batch, out = grades.data()] {
        std::uint32_t bits = 0;
        for (std::size_t at = 0; at < batch.size(); ++at) {
          out[at] = grading(batch[at]);
          bits |= out[at];
        }
        return bits;
      });
      for (std::size_t at = 0; all_bits % 2 != 0 && at < batch.size(); ++at) {
        if (grades[at] % 2 != 0 && !enter(scale_(batch[at]), grades[at])) hides = true;
      }
    }
  });
  return hides;
}

}  // namespace spanwise
