// The three algorithms of matroid intersection.
#pragma once

#include "matroid/intersection/exchange.hpp"
#include "spanwise/intersect.hpp"

namespace spanwise {

struct IntersectionRun {
  MatroidPair& clean;
  MatroidPair* dirty;
  const Observer& observer;
  std::function<std::uint64_t()> clean_calls;
  /// Each algorithm leaves its set in `clean`, and fills in the certificate and the bound.
  Intersection& result;
};

struct IntersectionAlgorithm {
  std::string_view name;
  std::string_view summary;
  bool needs_dirty;
  void (*run)(const IntersectionRun&);
};

std::span<const IntersectionAlgorithm> intersection_algorithms();

void run_textbook(const IntersectionRun& run);
void run_dirty_paths(const IntersectionRun& run);
void run_warm_start(const IntersectionRun& run);

}  // namespace spanwise
