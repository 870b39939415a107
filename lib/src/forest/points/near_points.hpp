// Takes up to eight points of one leaf, and gives each its nearest points, in one search for all.
#pragma once

#include <bit>

#include <cstring>
#include "forest/points/point_tree.hpp"
#include "support/parallel/simd.hpp"

namespace spanwise {

/// A *key* holds the leading bits of a distance above a candidate's number, so that minima and
/// maxima keep the best in order, for all eight at once.
template <class Tree, std::size_t Listed>
class NearPoints {
 public:
  static constexpr std::size_t kLanes = 8;

  /// `points.index` is their leaf.
  [[gnu::always_inline]] NearPoints(const Tree& tree, Block points) {
    const auto items = tree.items();
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const auto& position = items[std::min(points.begin + lane, points.end - 1)].position;
      for (std::size_t axis = 0; axis < position.size(); ++axis) axes_[axis][lane] = position[axis];
    }
    keys_.fill(Keys{} + INT32_MAX);
    double reach = INFINITY;
    tree.search(
        tree.bounds(points.index), points.index, reach, [](std::size_t) { return false; },
        [&](Block block) {
          is_crowded_ = is_crowded_ || count_ + block.size() > kMostCandidates;
          for (std::size_t other = block.begin; other < block.end && !is_crowded_; ++other) {
            candidates_[count_] = static_cast<VertexId>(other);
            offer(items[other].position, count_++);
          }
          reach = is_crowded_ ? -1 : farthest();
        });
  }

  /// Nearest first, and then UINT32_MAX. The list stops where keys cannot tell the order.
  std::array<VertexId, Listed> of(std::size_t lane) const {
    std::array<VertexId, Listed> nearest;
    nearest.fill(UINT32_MAX);
    const auto differs_from_next = [&](std::size_t at) {
      return (keys_[at][lane] | kNumberMask) < (keys_[at + 1][lane] | kNumberMask);
    };
    // The first key is the point itself.
    if (is_crowded_ || !differs_from_next(0)) return nearest;
    for (std::size_t at = 1; at <= Listed && differs_from_next(at); ++at)
      nearest[at - 1] = candidates_[static_cast<std::size_t>(keys_[at][lane] & kNumberMask)];
    return nearest;
  }

 private:
  using Keys = std::int32_t __attribute__((vector_size(4 * kLanes)));
  static constexpr std::size_t kMostCandidates = 512;
  static constexpr std::int32_t kNumberMask = kMostCandidates - 1;

  [[gnu::always_inline]] void offer(const typename Tree::Position& position, std::size_t number) {
    std::array<double, kLanes> sums{};
    for (std::size_t axis = 0; axis < position.size(); ++axis) {
#pragma omp simd
      for (std::size_t lane = 0; lane < kLanes; ++lane)
        sums[lane] = Tree::with(sums[lane], std::abs(axes_[axis][lane] - position[axis]));
    }
    std::array<float, kLanes> rounded;
#pragma omp simd
    for (std::size_t lane = 0; lane < kLanes; ++lane)
      rounded[lane] = static_cast<float>(sums[lane]);
    Keys key;
    std::memcpy(&key, &rounded, sizeof key);
    key = (key & ~kNumberMask) | static_cast<std::int32_t>(number);
#pragma GCC unroll 16
    for (Keys& held : keys_) {
      const Keys lower = key < held ? key : held;
      key = key < held ? held : key;
      held = lower;
    }
  }

  // No point beyond this distance can enter a list.
  [[gnu::always_inline]] double farthest() const {
    std::int32_t key = 0;
    for (std::size_t lane = 0; lane < kLanes; ++lane) key = std::max(key, keys_[Listed][lane]);
    if (key >= std::bit_cast<std::int32_t>(INFINITY)) return INFINITY;
    return std::bit_cast<float>((key | kNumberMask) + 1);
  }

  std::array<Keys, Listed + 2> keys_;
  std::array<std::array<double, kLanes>, std::tuple_size_v<typename Tree::Position>> axes_;
  std::array<VertexId, kMostCandidates> candidates_;
  std::size_t count_ = 0;
  bool is_crowded_ = false;
};

}  // namespace spanwise
