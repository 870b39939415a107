#include "support/parallel.hpp"

#include <array>
#include <bit>
#include <cstring>

#include "support/simd.hpp"

namespace spanwise {
namespace {

// Bit i of the result says whether flags[i] is set.
unsigned mask_of_eight(const std::uint8_t* flags) {
  constexpr std::uint64_t kLowBits = 0x7f7f7f7f7f7f7f7f;
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, flags, 8);
  if constexpr (std::endian::native == std::endian::big) bytes = __builtin_bswap64(bytes);
  const std::uint64_t high_bits = (((bytes & kLowBits) + kLowBits) | bytes) & ~kLowBits;
  return static_cast<unsigned>(high_bits * 0x0002040810204081 >> 56);
}

// For each mask, where its set bits are.
constexpr auto kSetBits = [] {
  std::array<std::array<std::uint32_t, 8>, 256> table{};
  for (unsigned mask = 0; mask < table.size(); ++mask) {
    for (unsigned bit = 0, found = 0; bit < 8; ++bit) {
      if ((mask >> bit & 1) != 0) table[mask][found++] = bit;
    }
  }
  return table;
}();

}  // namespace

Array<std::uint32_t> indices_of(const Flags& flags) {
  const std::uint8_t* set = flags.data();
  const Blocks blocks{flags.size()};
  const auto offsets = block_offsets(blocks, [set](Block block) {
    return vectorised([=] {
      std::uint32_t count = 0;
      for (std::size_t at = block.begin; at < block.end; ++at) count += set[at] != 0 ? 1 : 0;
      return count;
    });
  });
  Array<std::uint32_t> indices(offsets.back());
  parallel_blocks(blocks, [&](Block block) {
    vectorised([set, first = block.begin, begin = indices.data() + offsets[block.index],
                end = indices.data() + offsets[block.index + 1]] {
      auto at = static_cast<std::uint32_t>(first);
      std::uint32_t* out = begin;
      // Eight are always written, and as many are kept as were set.
      for (; end - out >= 8; at += 8) {
        const unsigned mask = mask_of_eight(set + at);
#pragma omp simd
        for (std::size_t lane = 0; lane < 8; ++lane) out[lane] = at + kSetBits[mask][lane];
        out += std::popcount(mask);
      }
      for (; out < end; ++at) {
        *out = at;
        out += set[at] != 0 ? 1 : 0;
      }
    });
  });
  return indices;
}

}  // namespace spanwise
