// Takes a run of a stretch's links, and gives it without its loops, eight links at a time.
#include "forest/local/stretch_links.hpp"

#include <bit>

#include "support/parallel/simd.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__AARCH64EL__)
#include <arm_neon.h>
#endif

namespace spanwise {
namespace {

#if defined(__x86_64__) || defined(__AARCH64EL__)
// For each set of loops among eight links, the shuffles that bring the others to the front.
struct Shuffles {
  alignas(32) std::array<std::uint32_t, 8> of_words;
  std::array<std::uint8_t, 16> of_bytes;
  std::size_t kept;
};
constexpr auto kShuffles = [] {
  std::array<Shuffles, 256> table{};
  for (unsigned loops = 0; loops < table.size(); ++loops) {
    auto& [of_words, of_bytes, kept] = table[loops];
    for (unsigned link = 0; link < 8; ++link) {
      if ((loops >> link & 1) != 0) continue;
      of_bytes[2 * kept] = static_cast<std::uint8_t>(2 * link);
      of_bytes[2 * kept + 1] = static_cast<std::uint8_t>(2 * link + 1);
      of_words[kept++] = link;
    }
  }
  return table;
}();
#endif

#if defined(__x86_64__)
constexpr bool kBaselineShuffles = false;

template <class Vector, class T>
Vector* vector_at(T& first) {
  return reinterpret_cast<Vector*>(&first);
}

[[SPANWISE_AVX2]] std::size_t drop_loops_by_eights(StretchLinks& links, std::size_t begin,
                                                   std::size_t end, std::size_t kept) {
  for (std::size_t at = begin; at < end; at += 8) {
    const __m128i sources = _mm_loadu_si128(vector_at<__m128i>(links.sources[at]));
    const __m128i targets = _mm_loadu_si128(vector_at<__m128i>(links.targets[at]));
    const __m128i places = _mm_loadu_si128(vector_at<__m128i>(links.places[at]));
    const __m256i grades = _mm256_loadu_si256(vector_at<__m256i>(links.grades[at]));
    const __m128i loops = _mm_packs_epi16(_mm_cmpeq_epi16(sources, targets), _mm_setzero_si128());
    const Shuffles& shuffles = kShuffles[static_cast<unsigned>(_mm_movemask_epi8(loops))];
    const __m128i of_bytes = _mm_load_si128(vector_at<const __m128i>(shuffles.of_bytes));
    const __m256i of_words = _mm256_load_si256(vector_at<const __m256i>(shuffles.of_words));
    _mm_storeu_si128(vector_at<__m128i>(links.sources[kept]), _mm_shuffle_epi8(sources, of_bytes));
    _mm_storeu_si128(vector_at<__m128i>(links.targets[kept]), _mm_shuffle_epi8(targets, of_bytes));
    _mm_storeu_si128(vector_at<__m128i>(links.places[kept]), _mm_shuffle_epi8(places, of_bytes));
    _mm256_storeu_si256(vector_at<__m256i>(links.grades[kept]),
                        _mm256_permutevar8x32_epi32(grades, of_words));
    kept += shuffles.kept;
  }
  return kept;
}
#elif defined(__AARCH64EL__)
constexpr bool kBaselineShuffles = true;

std::size_t drop_loops_by_eights(StretchLinks& links, std::size_t begin, std::size_t end,
                                 std::size_t kept) {
  const uint8x8_t bit_of_link = vcreate_u8(0x8040201008040201);
  for (std::size_t at = begin; at < end; at += 8) {
    const uint16x8_t sources = vld1q_u16(&links.sources[at]);
    const uint16x8_t targets = vld1q_u16(&links.targets[at]);
    const uint16x8_t places = vld1q_u16(&links.places[at]);
    // The low halves of the grades, and their high halves.
    const uint16x8x2_t grades =
        vld2q_u16(reinterpret_cast<const std::uint16_t*>(&links.grades[at]));
    const Shuffles& shuffles =
        kShuffles[vaddv_u8(vand_u8(vmovn_u16(vceqq_u16(sources, targets)), bit_of_link))];
    const auto packed = [order = vld1q_u8(shuffles.of_bytes.data())](uint16x8_t column) {
      return vreinterpretq_u16_u8(vqtbl1q_u8(vreinterpretq_u8_u16(column), order));
    };
    vst1q_u16(&links.sources[kept], packed(sources));
    vst1q_u16(&links.targets[kept], packed(targets));
    vst1q_u16(&links.places[kept], packed(places));
    vst2q_u16(reinterpret_cast<std::uint16_t*>(&links.grades[kept]),
              (uint16x8x2_t{{packed(grades.val[0]), packed(grades.val[1])}}));
    kept += shuffles.kept;
  }
  return kept;
}
#endif

}  // namespace

std::size_t StretchLinks::drop_loops(std::size_t begin, std::size_t end, std::size_t kept) {
#if defined(__x86_64__) || defined(__AARCH64EL__)
  if (kBaselineShuffles || simd_level() != Simd::baseline) {
    const std::size_t tail = end - (end - begin) % 8;
    kept = drop_loops_by_eights(*this, begin, tail, kept);
    begin = tail;
  }
#endif
  for (std::size_t at = begin; at < end; ++at) {
    const Local source = sources[at];
    const Local target = targets[at];
    sources[kept] = source;
    targets[kept] = target;
    places[kept] = places[at];
    grades[kept] = grades[at];
    kept += source != target ? 1U : 0U;
  }
  return kept;
}

}  // namespace spanwise
