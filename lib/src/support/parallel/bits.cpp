#include "support/parallel/bits.hpp"

#include <array>
#include <bit>

#include "support/parallel/byte_mask.hpp"
#include "support/parallel/simd.hpp"

namespace spanwise {
namespace {

// For each byte, where its set bits are.
constexpr auto kSetBits = [] {
  std::array<std::array<std::uint32_t, 8>, 256> table{};
  for (unsigned byte = 0; byte < table.size(); ++byte) {
    for (unsigned bit = 0, found = 0; bit < 8; ++bit) {
      if ((byte >> bit & 1) != 0) table[byte][found++] = bit;
    }
  }
  return table;
}();

// Eight indices are written for each byte, and as many are kept as it has bits.
void list_words(const std::uint64_t* words, Block block, std::uint32_t* out,
                const std::uint32_t* end) {
  for (std::size_t at = block.begin; at < block.end; ++at) {
    std::uint64_t word = words[at];
    if (end - out < 64 + 8) {
      for_each_bit(word, 64 * at,
                   [&](std::size_t index) { *out++ = static_cast<std::uint32_t>(index); });
      continue;
    }
    auto first = static_cast<std::uint32_t>(64 * at);
    for (unsigned byte = 0; byte < 8; ++byte, word >>= 8, first += 8) {
#pragma omp simd
      for (std::size_t lane = 0; lane < 8; ++lane) out[lane] = first + kSetBits[word & 0xff][lane];
      out += std::popcount(word & 0xff);
    }
  }
}

}  // namespace

Array<std::uint32_t> indices_of(const Bits& bits) {
  const std::uint64_t* words = bits.words().data();
  const Blocks blocks{bits.words().size(), 1 << 10};
  const auto offsets = block_offsets(blocks, [words](Block block) {
    return vectorised([=] {
      std::size_t count = 0;
      for (std::size_t at = block.begin; at < block.end; ++at) count += count_bits(words[at]);
      return count;
    });
  });
  Array<std::uint32_t> indices(offsets.back());
  parallel_blocks(blocks, [&, out = indices.data()](Block block) {
    vectorised([&] {
      list_words(words, block, out + offsets[block.index], out + offsets[block.index + 1]);
    });
  });
  return indices;
}

Array<std::uint32_t> indices_of(std::span<const std::uint8_t> flags) {
  Bits bits(flags.size());
  parallel_blocks({flags.size()}, [&](Block block) {
    Bits::Writer writer(bits);
    std::size_t at = block.begin;
    for (; at + 64 <= block.end; at += 64)
      writer.add_run(at, ~mask_of<std::uint8_t>(&flags[at], 0));
    for (; at < block.end; ++at) {
      if (flags[at] != 0) writer.add(at);
    }
  });
  return indices_of(bits);
}

}  // namespace spanwise
