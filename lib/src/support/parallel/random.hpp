// Randomness as a pure function of (seed, index): the same on any machine and thread count.
#pragma once

#include <cstdint>

namespace spanwise {

class Random {
 public:
  /// Draws from different `stream`s of one seed are unrelated.
  constexpr Random(std::uint64_t seed, std::uint64_t stream) : key_(mix(mix(seed) + stream)) {}

  constexpr std::uint64_t bits(std::uint64_t index) const { return mix(key_ + index * kGolden); }
  /// Uniform in [0, 1).
  constexpr double unit(std::uint64_t index) const {
    return static_cast<double>(bits(index) >> 11) * 0x1p-53;
  }
  /// Uniform in [0, limit).
  constexpr std::uint64_t below(std::uint64_t limit, std::uint64_t index) const {
    return bits(index) % limit;
  }

 private:
  static constexpr std::uint64_t kGolden = 0x9e3779b97f4a7c15;

  // The output function of SplitMix64.
  static constexpr std::uint64_t mix(std::uint64_t value) {
    value += kGolden;
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
    value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
    return value ^ (value >> 31);
  }

  std::uint64_t key_;
};

}  // namespace spanwise
