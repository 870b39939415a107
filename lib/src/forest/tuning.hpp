// The numbers by which the kernel chooses a method and sizes its work. The forest is unique, so
// they change only the time that it takes. docs/kernel.md explains the terms. A number that belongs
// to one loop, such as a batch's size, stands beside that loop.
#pragma once

#include <cstddef>

namespace spanwise::kernel_tuning {

/// A fraction in whole numbers.
struct Ratio {
  constexpr std::size_t of(std::size_t count) const { return count * numerator / denominator; }
  constexpr bool is_reached_by(std::size_t part, std::size_t whole) const {
    return part * denominator >= whole * numerator;
  }
  constexpr bool is_exceeded_by(std::size_t part, std::size_t whole) const {
    return part * denominator > whole * numerator;
  }

  std::size_t numerator;
  std::size_t denominator;
};

// Choosing a method.

/// The edges that are sampled to judge locality. More would be surer, but each is a cache miss.
constexpr std::size_t kLocalitySample = 256;
/// An end is *near* if its id differs by less than kIdsInCacheLine from an end of one of the last
/// kRecentEdges edges. What is stored for it is then probably in the cache.
constexpr std::size_t kRecentEdges = 8;
constexpr unsigned kIdsInCacheLine = 16;
/// On more threads than this, a method with a serial part holds the others back too much.
constexpr std::size_t kFewThreads = 4;
/// Borůvka's rounds make more lookups than Kruskal, so they need an edge to have more near ends
/// than this on average: mostly both on few threads, and mostly one on many.
constexpr double kMostlyBothEnds = 1.5;
constexpr double kMostlyOneEnd = 0.5;
/// With equal weights, one thread's union-find is taken for up to so many edges, as it then stays
/// in the cache. It is taken for more if nearly all edges are short, in the difference of their
/// ids.
constexpr std::size_t kMostEdgesForOnePass = 1 << 20;
constexpr unsigned kShortEdgeSpan = 1 << 16;
constexpr Ratio kShortEdgesForOnePass{7, 8};

// Stretches.

/// The share of sampled links that must lie within their windows. The others need ghosts, and are
/// left for the next level. Grouping by window costs a copy, so it must promise more.
constexpr Ratio kInnerLinksForCutting{2, 3};
constexpr Ratio kInnerLinksForGrouping{3, 4};
/// How full a stretch is planned to be. The rest is room for ghosts and for uneven degrees.
constexpr Ratio kPlannedStretchFill{3, 4};
/// A next window's room for components that are no border vertices, as a share of those that are.
/// More saves rounds in this level, and leaves more work to the next.
constexpr Ratio kSpareRoomInWindow{1, 6};
/// A level that removes no more than this share of the links is the last.
constexpr Ratio kLeastGainOfLevel{1, 4};

// Filtering: the lightest links go first, which turns most of the others into loops.

/// The light links for each component. More leave fewer components, and take longer themselves.
constexpr Ratio kLightLinksPerComponent{3, 2};
/// Filtering costs extra passes, which pay only with more links than this for each component.
constexpr std::size_t kDenseForRounds = 4;
constexpr std::size_t kDenseForSorting = 3;

/// Sets of up to so many vertices fit one core's cache. More threads would only pass them around.
constexpr unsigned kMostVerticesForOneCore = 1 << 19;

}  // namespace spanwise::kernel_tuning
