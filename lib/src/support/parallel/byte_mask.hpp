// Compares bytes, many at a time.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__AARCH64EL__)
#include <arm_neon.h>
#endif

namespace spanwise {

/// Bit i says whether bytes[i] is `value`, for 64 bytes.
template <class Byte>
std::uint64_t mask_of(const Byte* bytes, Byte value) {
  static_assert(sizeof(Byte) == 1);
  std::uint64_t mask = 0;
#if defined(__SSE2__)
  for (unsigned at = 0; at < 64; at += 16) {
    const __m128i same =
        _mm_cmpeq_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes + at)),
                       _mm_set1_epi8(static_cast<char>(value)));
    mask |= std::uint64_t{static_cast<unsigned>(_mm_movemask_epi8(same))} << at;
  }
#elif defined(__AARCH64EL__)
  // Each match keeps the bit of its place in eight, and sums of neighbours gather those.
  const auto bits = [=](unsigned at) {
    return vandq_u8(vceqq_u8(vld1q_u8(reinterpret_cast<const std::uint8_t*>(bytes + at)),
                             vdupq_n_u8(static_cast<std::uint8_t>(value))),
                    vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201)));
  };
  const uint8x16_t fours = vpaddq_u8(vpaddq_u8(bits(0), bits(16)), vpaddq_u8(bits(32), bits(48)));
  mask = vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
#else
  for (unsigned at = 0; at < 64; ++at) mask |= std::uint64_t{bytes[at] == value} << at;
#endif
  return mask;
}

/// Whether the first `count` bytes are the same. It may read 16, which is the most it compares.
inline bool same_bytes(const char* a, const char* b, std::size_t count) {
#if defined(__SSE2__)
  const __m128i same = _mm_cmpeq_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(a)),
                                      _mm_loadu_si128(reinterpret_cast<const __m128i*>(b)));
  return (~static_cast<unsigned>(_mm_movemask_epi8(same)) & ((1U << count) - 1)) == 0;
#elif defined(__AARCH64EL__)
  const uint8x16_t same = vceqq_u8(vld1q_u8(reinterpret_cast<const std::uint8_t*>(a)),
                                   vld1q_u8(reinterpret_cast<const std::uint8_t*>(b)));
  const std::uint64_t nibbles =
      vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(same), 4)), 0);
  return static_cast<std::size_t>(std::countr_one(nibbles)) >= 4 * count;
#else
  return std::memcmp(a, b, count) == 0;
#endif
}

inline std::uint32_t count_bits(std::uint64_t mask) {
  return static_cast<std::uint32_t>(std::popcount(mask));
}

/// Calls visit(first + i) for each bit i that is set, in ascending order.
template <class Visit>
void for_each_bit(std::uint64_t mask, std::size_t first, const Visit& visit) {
  for (; mask != 0; mask &= mask - 1) visit(first + static_cast<unsigned>(std::countr_zero(mask)));
}

/// Calls visit(first, mask) for each run of 64 of the `count` flags. It reads up to 63 flags more.
template <class Visit>
void for_each_mask(const bool* flags, std::size_t count, const Visit& visit) {
  for (std::size_t first = 0; first < count; first += 64) {
    const std::uint64_t wanted = count - first < 64 ? ~(UINT64_MAX << (count - first)) : UINT64_MAX;
    visit(first, mask_of(flags + first, true) & wanted);
  }
}

/// Calls visit(i) for each of those flags that is true.
template <class Visit>
void for_each_true(const bool* flags, std::size_t count, const Visit& visit) {
  for_each_mask(flags, count,
                [&](std::size_t first, std::uint64_t mask) { for_each_bit(mask, first, visit); });
}

}  // namespace spanwise
