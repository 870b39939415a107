// Vector instructions, chosen at run time, so that one binary serves every processor.
#pragma once

namespace spanwise {

enum class Simd { baseline, avx2, avx512 };

/// The widest that this processor has, unless a SimdLimit says less.
Simd simd_level();

/// Until the end of the scope, all threads use at most `widest`. For tests of the narrower code.
class SimdLimit {
 public:
  explicit SimdLimit(Simd widest);
  SimdLimit(const SimdLimit&) = delete;
  SimdLimit& operator=(const SimdLimit&) = delete;
  ~SimdLimit();

 private:
  Simd before_;
};

#if defined(__x86_64__)
#define SPANWISE_AVX2 gnu::target("avx2,bmi,bmi2,popcnt")

template <class Loops>
[[SPANWISE_AVX2, gnu::flatten]] auto with_avx2(Loops loops) {
  return loops();
}
template <class Loops>
[[gnu::target("avx512f,avx512vl,avx512bw,avx512dq,bmi,bmi2,popcnt"), gnu::flatten]] auto
with_avx512(Loops loops) {
  return loops();
}
#endif

/// Calls loops(). It is plain C++, which the compiler translates once for each level.
/// Clang flattens only one call deep, so long functions below that need [[gnu::always_inline]].
template <class Loops>
auto vectorised(const Loops& loops) {
#if defined(__x86_64__)
  if (simd_level() == Simd::avx512) return with_avx512(loops);
  if (simd_level() == Simd::avx2) return with_avx2(loops);
#endif
  return loops();
}

}  // namespace spanwise
