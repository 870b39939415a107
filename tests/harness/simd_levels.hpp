// For tests that run once with each set of vector instructions.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <string>

#include "support/parallel/simd.hpp"

namespace spanwise::test {

class AtEachSimdLevel : public ::testing::TestWithParam<Simd> {
 protected:
  void SetUp() override {
    if (simd_level() != GetParam()) GTEST_SKIP() << "this processor lacks these instructions";
  }

 private:
  SimdLimit limit_{GetParam()};
};

inline auto all_simd_levels() {
  return ::testing::Values(Simd::baseline, Simd::avx2, Simd::avx512);
}

inline std::string simd_level_name(const ::testing::TestParamInfo<Simd>& level) {
  return std::array{"baseline", "avx2", "avx512"}[level.index];
}

}  // namespace spanwise::test
