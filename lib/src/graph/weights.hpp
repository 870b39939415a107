// Edge weights: all 64-bit integers, or all doubles.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "spanwise/graph.hpp"
#include "support/parallel/array.hpp"

namespace spanwise {

/// A weight as an integer that sorts as the weight does. For an integer, that is the weight.
/// Kernels compare keys alone, so none of them is written twice.
using WeightKey = std::int64_t;

/// Negative doubles sort backwards as integers. This mends that, and is its own inverse.
constexpr std::int64_t flip_negative(std::int64_t bits) {
  return bits < 0 ? bits ^ INT64_MAX : bits;
}
constexpr WeightKey key_of_real(double value) {
  return flip_negative(std::bit_cast<std::int64_t>(value + 0.0));  // Adding 0 turns -0 into 0.
}
constexpr double real_of_key(WeightKey key) { return std::bit_cast<double>(flip_negative(key)); }

/// Turns the keys of integers into those of the same numbers as doubles.
inline void make_real(std::span<WeightKey> keys) {
  for (WeightKey& key : keys) key = key_of_real(static_cast<double>(key));
}

struct Weight {
  WeightKey key = 1;
  bool real = false;

  static Weight of_real(double value) { return {key_of_real(value), true}; }
  double value() const { return real ? real_of_key(key) : static_cast<double>(key); }
  bool equals(Weight other) const {
    return real == other.real ? key == other.key : value() == other.value();
  }
  void append_to(std::string& out) const;
  std::string text() const;
};

/// The weight that `text` spells, unless it is no number, NaN or infinite.
std::optional<Weight> parse_weight(std::string_view text);
/// Why parse_weight refused `text`, as the rest of a sentence about an edge.
std::string weight_fault(std::string_view text);

struct WeightRange {
  WeightKey lightest = INT64_MAX;
  WeightKey heaviest = INT64_MIN;
  std::uint64_t varying_bits = 0;  ///< Those in which some two keys differ.
};

WeightRange range_of(std::span<const WeightKey> keys);

struct Weights {
  Array<WeightKey> keys;
  bool real = false;

  Weight operator[](std::size_t edge) const { return {keys[edge], real}; }
  /// The first real weight turns all earlier ones into doubles.
  void push_back(Weight weight);
  /// Exact for integers. For reals, the same digits at any thread count.
  std::string total(std::span<const EdgeId> edges) const;
};

}  // namespace spanwise
