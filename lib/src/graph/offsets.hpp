// Numbers that never fall, in half the memory.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "support/parallel/array.hpp"

namespace spanwise {

/// Each keeps only its low bits. The rest is told by how often those have wrapped round before it.
template <class Low>
class Offsets {
 public:
  std::size_t size() const { return lows_.size(); }
  std::uint64_t operator[](std::size_t index) const {
    if (wraps_.empty()) return lows_[index];
    const auto wraps = std::upper_bound(wraps_.begin(), wraps_.end(), index) - wraps_.begin();
    return static_cast<std::uint64_t>(wraps) << kLowBits | lows_[index];
  }
  /// 0 if there is none.
  std::uint64_t last() const {
    return lows_.empty() ? 0 : std::uint64_t{wraps_.size()} << kLowBits | lows_.back();
  }

  void push_back(std::uint64_t offset) {
    if (offset >> kLowBits > wraps_.size()) wraps_.resize(offset >> kLowBits, size());
    lows_.push_back(static_cast<Low>(offset));
  }
  /// Repeats the last until there are `count`.
  void fill_to(std::size_t count) { lows_.resize(count, static_cast<Low>(last())); }
  /// Adds the others, counted from the last of these.
  void append(const Offsets& others) {
    const std::uint64_t base = last();
    if ((base + others.last()) >> kLowBits > wraps_.size()) {
      for (std::size_t index = 0; index < others.size(); ++index) push_back(base + others[index]);
      return;
    }
    lows_.resize(size() + others.size());
    std::transform(others.lows_.begin(), others.lows_.end(), lows_.data() + size() - others.size(),
                   [base](Low low) { return static_cast<Low>(base + low); });
  }

  void reserve(std::size_t count) { lows_.reserve(count); }
  void clear() {
    lows_.clear();
    wraps_.clear();
  }

 private:
  static constexpr unsigned kLowBits = 8 * sizeof(Low);

  Array<Low> lows_;
  std::vector<std::size_t> wraps_;  ///< The first index after each.
};

}  // namespace spanwise
