#include "io/source/limits.hpp"

#include <fmt/format.h>

#include "spanwise/error.hpp"

namespace spanwise {

void check_expansion(const std::string& file, std::uint64_t stored, std::uint64_t unpacked) {
  if (unpacked <= kFreeExpansion || unpacked / kLargestExpansion <= stored) return;
  throw InputError(file, 0,
                   fmt::format("it unpacks to over {} GiB and over {} times its size; if that is "
                               "right, unpack it first",
                               kFreeExpansion >> 30, kLargestExpansion));
}

std::string too_long_to_unpack(const std::string& what) {
  return fmt::format("{} is longer than {} MiB; if that is right, unpack the file first", what,
                     kLongestPiece >> 20);
}

}  // namespace spanwise
