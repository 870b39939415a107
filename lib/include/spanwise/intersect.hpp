// Matroid intersection: a largest set that is independent in two matroids. Weights play no part.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spanwise/oracle.hpp"

namespace spanwise {

struct IntersectOptions {
  /// "textbook", "warm-start" or "dirty-paths". Empty picks the first without dirty oracles, and
  /// the second with them. "dirty-paths" takes the caller's word that the clean matroids are
  /// partition matroids, and that the dirty ones accept all that they accept.
  std::string algorithm{};
  Oracle* dirty_first = nullptr;
  Oracle* dirty_second = nullptr;
  Observer observer{};
  unsigned threads = 0;  ///< 0 leaves the choice to OpenMP.
};

struct WarmStart {
  std::uint64_t dirty_size = 0;  ///< Of the dirty problem's solution.
  std::uint64_t size = 0;        ///< Of its part that was kept.
  std::uint64_t clean_calls = 0;
};

struct Intersection {
  std::vector<Element> elements;  ///< Ascending.
  /// A set U whose rank in the first matroid, plus that of all other elements in the second, is
  /// the size of `elements`. So no common independent set is larger.
  std::vector<Element> certificate;
  std::uint64_t clean_calls = 0;
  std::uint64_t dirty_calls = 0;
  std::uint64_t bound = 0;  ///< The algorithm's proven ceiling on clean_calls for this run.
  std::optional<WarmStart> warm_start;
};

/// For matroids on the elements below `size`. The oracles must be distinct objects. The questions
/// number a small multiple of size^2, so this is for thousands of elements and not for millions.
Intersection intersect(Element size, Oracle& first, Oracle& second,
                       const IntersectOptions& options = {});

}  // namespace spanwise
