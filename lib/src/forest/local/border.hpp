// The vertices that a link of another stretch reaches. Each is a vertex of the next level too.
#pragma once

#include "forest/local/stretch.hpp"
#include "support/parallel/bits.hpp"
#include "support/parallel/byte_mask.hpp"

namespace spanwise {

/// A member's number in the next level is found by counting the members before it in its word.
class Border {
 public:
  explicit Border(VertexId vertices)
      : members_(vertices), first_numbers_(members_.words().size()) {}

  Bits& members() { return members_; }

  VertexId count(Window window) const {
    VertexId count = 0;
    for (const std::uint64_t word : words_of(window)) count += count_bits(word);
    return count;
  }

  /// Numbers the window's members in order, from `first`.
  void number(Window window, VertexId first) {
    VertexId* next = first_numbers_.data() + window.first / 64;
    for (const std::uint64_t word : words_of(window)) {
      const VertexId members = count_bits(word);
      *next++ = first;
      first += members;
    }
  }

  VertexId number_of(VertexId vertex) const {
    const std::uint64_t before = members_.words()[vertex / 64] & ~(UINT64_MAX << vertex % 64);
    return first_numbers_[vertex / 64] + count_bits(before);
  }

  /// Calls visit(offset in the window) for each member, in order.
  template <class Visit>
  void for_each(Window window, const Visit& visit) const {
    std::size_t offset = 0;
    for (const std::uint64_t word : words_of(window))
      for_each_bit(word, std::exchange(offset, offset + 64), visit);
  }

 private:
  static_assert(Window::kAlignment % 64 == 0);

  std::span<const std::uint64_t> words_of(Window window) const {
    return members_.words().subspan(window.first / 64, (window.size + 63) / 64);
  }

  Bits members_;
  Array<VertexId> first_numbers_;
};

}  // namespace spanwise
