#include "support/parallel/simd.hpp"

#include <algorithm>
#include <atomic>

namespace spanwise {
namespace {

Simd processor_level() {
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
    const bool wide = __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
                      __builtin_cpu_supports("avx512dq");
    return wide ? Simd::avx512 : Simd::avx2;
  }
#endif
  return Simd::baseline;
}

std::atomic<Simd> allowed_level = processor_level();

}  // namespace

Simd simd_level() { return allowed_level.load(std::memory_order_relaxed); }

SimdLimit::SimdLimit(Simd widest) : before_(simd_level()) {
  allowed_level = std::min(before_, widest);
}
SimdLimit::~SimdLimit() { allowed_level = before_; }

}  // namespace spanwise
