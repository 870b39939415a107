// Where `adaptive` ends its blocks. A question tells most when its answers are equally likely, so
// the cuts share out the chance of the next surprise evenly.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "support/parallel/array.hpp"

namespace spanwise {

/// Follows a list of predicted elements, which it knows by their indices.
class Surprises {
 public:
  void append(bool unchecked) {
    unchecked_before_.push_back(unchecked_before_.back() + (unchecked ? 1U : 0U));
  }
  void reserve(std::size_t size) { unchecked_before_.reserve(size + 1); }
  void truncate(std::size_t size) { unchecked_before_.resize(size + 1); }

  /// The element at `index` was refused, and all since the last refusal passed.
  void refused(std::size_t index);

  /// How many checked elements from `next` on the cuts could reach over.
  std::size_t reach(std::size_t next, std::size_t cuts);
  /// Up to `count` ascending indices from `next` on, each the last of a block. If the elements up
  /// to `failing` are known to hold a surprise, all lie before that.
  std::vector<std::size_t> cuts(std::size_t next, std::optional<std::size_t> failing,
                                std::size_t count);

 private:
  // The recent share of surprises among the elements of one kind. Old ones fade with each new one.
  struct Rate {
    /// Minus the logarithm of the chance that one element passes.
    double hazard() const;

    double surprises = 0.5;
    double elements = 0;
  };

  void passed_before(std::size_t index);

  Array<std::uint32_t> unchecked_before_ = Array<std::uint32_t>(1, 0U);
  std::array<Rate, 2> rates_;  // Of checked and of unchecked elements.
  std::size_t learned_ = 0;    // The rates know of the elements before this one.
};

}  // namespace spanwise
