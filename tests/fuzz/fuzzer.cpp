// The libFuzzer entry point. SPANWISE_FUZZ_TARGET names the parser; tests/fuzz/run.sh sets it.
#include <cstdint>
#include <cstdlib>

#include "fuzz/read_anything.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const char* const target = std::getenv("SPANWISE_FUZZ_TARGET");
  spanwise::test::read_anything(target == nullptr ? "edges" : target,
                                {reinterpret_cast<const char*>(bytes), size});
  return 0;
}
