#include "matroid/algorithms/surprises.hpp"

#include <cmath>

#include "matroid/algorithm.hpp"

namespace spanwise {
namespace {

constexpr double kMemory = 0.85;

// The hazard within which a surprise has this share of its chance, if one lies within `known`.
double hazard_for(double share, std::optional<double> known) {
  constexpr double kEvenOdds = 0.693;
  if (known && *known < 8) return -std::log(1 - share + share * std::exp(-*known));
  return -kEvenOdds * std::log2(1 - share);
}

double share_of_cut(std::size_t cut, std::size_t count) {
  return static_cast<double>(cut) / static_cast<double>(count + 1);
}

}  // namespace

double Surprises::Rate::hazard() const {
  const double rate = surprises / (elements + 1);
  return rate * (1 + rate / 2);
}

void Surprises::passed_before(std::size_t index) {
  const std::size_t unchecked = unchecked_before_[index] - unchecked_before_[learned_];
  rates_[0].elements += static_cast<double>(index - learned_ - unchecked);
  rates_[1].elements += static_cast<double>(unchecked);
  learned_ = index;
}

void Surprises::refused(std::size_t index) {
  passed_before(index);
  Rate& rate = rates_[unchecked_before_[index + 1] - unchecked_before_[index]];
  rate.surprises = rate.surprises * kMemory + 1;
  rate.elements = rate.elements * kMemory + 1;
  learned_ = index + 1;
}

std::size_t Surprises::reach(std::size_t next, std::size_t cuts) {
  passed_before(next);
  return 2 +
         static_cast<std::size_t>(hazard_for(share_of_cut(cuts, cuts), {}) / rates_[0].hazard());
}

std::vector<std::size_t> Surprises::cuts(std::size_t next, std::optional<std::size_t> failing,
                                         std::size_t count) {
  passed_before(next);
  const double of_checked = rates_[0].hazard();
  const double of_unchecked = rates_[1].hazard();
  const auto hazard_through = [&](std::size_t last) {
    const auto unchecked =
        static_cast<double>(unchecked_before_[last + 1] - unchecked_before_[next]);
    return (static_cast<double>(last + 1 - next) - unchecked) * of_checked +
           unchecked * of_unchecked;
  };
  const std::size_t last = failing ? *failing - 1 : unchecked_before_.size() - 2;
  const auto known = failing ? std::optional(hazard_through(*failing)) : std::nullopt;

  std::vector<std::size_t> ends;
  for (std::size_t first = next; ends.size() < count && first <= last; first = ends.back() + 1) {
    const double wanted = hazard_for(share_of_cut(ends.size() + 1, count), known);
    // Galloping keeps the search near the cursor, and so in the cache.
    std::size_t stride = 1;
    while (first + stride < last && hazard_through(first + stride) < wanted) stride *= 2;
    const std::size_t end =
        first_dependent(first + stride / 2, std::min(last, first + stride),
                        [&](std::size_t index) { return hazard_through(index) >= wanted; });
    const bool overshoots =
        end > first && hazard_through(end) + hazard_through(end - 1) > 2 * wanted;
    ends.push_back(overshoots ? end - 1 : end);
  }
  return ends;
}

}  // namespace spanwise
