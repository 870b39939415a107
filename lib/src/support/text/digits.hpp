// Whole numbers, read eight digits at a time.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace spanwise {

/// Eight bytes of text, all of which must be readable.
class EightBytes {
 public:
  explicit EightBytes(const char* text) {
    std::memcpy(&bytes_, text, sizeof bytes_);
    if constexpr (std::endian::native == std::endian::big) bytes_ = __builtin_bswap64(bytes_);
    bytes_ ^= 0x3030303030303030;
  }

  std::size_t leading_digits() const {
    const std::uint64_t others = (bytes_ | (bytes_ + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0;
    return static_cast<std::size_t>(std::countr_zero(others)) / 8;
  }

  /// Of the first `digits`, which are at least one.
  std::uint32_t value(std::size_t digits) const {
    std::uint64_t sums = bytes_ << (64 - 8 * digits);
    sums = (sums * (1 + (10 << 8)) >> 8) & 0x00ff00ff00ff00ff;
    sums = (sums * (1 + (100 << 16)) >> 16) & 0x0000ffff0000ffff;
    return static_cast<std::uint32_t>(sums * (1 + (10000ULL << 32)) >> 32);
  }

 private:
  std::uint64_t bytes_ = 0;
};

/// Text with so many readable bytes after it that it can be read and copied in whole words.
struct PaddedText : std::string_view {
  static constexpr std::size_t kPadding = 16;

  /// The room needs padding too.
  void copy_to(char* room) const {
    if (size() <= kPadding) {
      std::memcpy(room, data(), kPadding);
    } else {
      std::memcpy(room, data(), size());
    }
  }

  /// False unless the text is 1 to 16 digits.
  bool to_number(std::uint64_t& number) const {
    if (empty() || size() > 16) return false;
    const EightBytes first(data());
    if (size() <= 8) [[likely]] {
      number = first.value(size());
      return first.leading_digits() >= size();
    }
    const std::size_t head = size() - 8;
    const EightBytes last(data() + head);
    number = std::uint64_t{first.value(head)} * 100'000'000 + last.value(8);
    return first.leading_digits() >= head && last.leading_digits() == 8;
  }
};

}  // namespace spanwise
