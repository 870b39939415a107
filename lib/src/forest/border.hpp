// The vertices that have a link outside their own stretch. Each becomes a vertex of the remainder.
#pragma once

#include "forest/stretch.hpp"
#include "support/byte_mask.hpp"

namespace spanwise {

/// Takes two bits a vertex. A vertex's new number is found by counting the members before it.
class Border {
 public:
  explicit Border(VertexId vertices) : groups_(filled(vertices / kGroup + 1, Group{})) {}

  /// Adds vertices, while other threads do. Those of one group that follow each other share one
  /// atomic write, and the last are written at the end of the scope.
  class Marker {
   public:
    explicit Marker(Border& border) : border_(border) {}
    Marker(const Marker&) = delete;
    Marker& operator=(const Marker&) = delete;
    ~Marker() { write(); }

    void add(VertexId vertex) {
      if (vertex / kGroup != group_) write();
      group_ = vertex / kGroup;
      members_ |= bit_of(vertex);
    }

   private:
    void write() {
      if (members_ == 0) return;
      __atomic_fetch_or(&border_.groups_[group_].members, members_, __ATOMIC_RELAXED);
      members_ = 0;
    }

    Border& border_;
    VertexId group_ = 0;
    std::uint64_t members_ = 0;
  };

  VertexId count(Window window) {
    VertexId count = 0;
    for (const Group& group : groups_in(window)) count += count_bits(group.members);
    return count;
  }

  /// Numbers the window's members in order, from `first`.
  void number(Window window, VertexId first) {
    for (Group& group : groups_in(window))
      group.first_number = std::exchange(first, first + count_bits(group.members));
  }

  VertexId number_of(VertexId vertex) const {
    const Group& group = groups_[vertex / kGroup];
    return group.first_number + count_bits(group.members & (bit_of(vertex) - 1));
  }

  /// Calls visit(offset in the window) for each member, in order.
  template <class Visit>
  void for_each(Window window, const Visit& visit) {
    std::size_t offset = 0;
    for (const Group& group : groups_in(window))
      for_each_bit(group.members, std::exchange(offset, offset + kGroup), visit);
  }

 private:
  static constexpr VertexId kGroup = Window::kAlignment;

  struct Group {
    std::uint64_t members;
    VertexId first_number;
  };

  static std::uint64_t bit_of(VertexId vertex) { return std::uint64_t{1} << vertex % kGroup; }
  static VertexId count_bits(std::uint64_t bits) {
    return static_cast<VertexId>(std::popcount(bits));
  }
  std::span<Group> groups_in(Window window) {
    return {groups_.data() + window.first / kGroup, (window.size + kGroup - 1) / kGroup};
  }

  Array<Group> groups_;
};

}  // namespace spanwise
