#pragma once

#include "support/parallel/random.hpp"

namespace spanwise {

/// One sequence of random draws. Each task of a search has a stream of its own, so that its draws
/// do not depend on which thread runs it.
class Dice {
 public:
  Dice(std::uint64_t seed, std::uint64_t stream) : random_(seed, stream) {}

  std::uint64_t bits() { return random_.bits(next_++); }
  /// From 0 up to, but without, 1.
  double unit() { return random_.unit(next_++); }
  /// Scales 32 random bits to the range, which is quicker than dividing.
  std::uint32_t below(std::size_t limit) {
    return static_cast<std::uint32_t>((bits() >> 32) * limit >> 32);
  }

 private:
  Random random_;
  std::uint64_t next_ = 0;
};

}  // namespace spanwise
