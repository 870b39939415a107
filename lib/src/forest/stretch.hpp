// A stretch is a run of the list of links, with the window of vertices that most of them lie in.
#pragma once

#include <algorithm>
#include <vector>

#include "forest/contraction.hpp"

namespace spanwise {

/// The most links in a stretch, and the most vertices in a window. Both then count in 16 bits.
constexpr VertexId kStretchCapacity = 0xff80;

struct Window {
  static constexpr VertexId kAlignment = 64;  ///< Windows start at multiples of this.

  bool holds(VertexId a, VertexId b) const { return std::max(a - first, b - first) < size; }

  VertexId first = 0;
  VertexId size = 0;
};

template <class Links>
struct Stretch {
  std::size_t link_count() const {
    std::size_t count = 0;
    for (const Links& part : parts) count += part.size();
    return count;
  }

  std::vector<Links> parts;  ///< In the order of their ids.
  Window window;
};

/// The stretches of a whole graph. Their windows follow each other from vertex 0 to the last.
template <class Links>
using Stretches = std::vector<Stretch<Links>>;

template <class Links>
std::size_t count_links(const Stretches<Links>& stretches) {
  std::size_t count = 0;
  for (const auto& stretch : stretches) count += stretch.link_count();
  return count;
}

template <class Links>
VertexId count_vertices(const Stretches<Links>& stretches) {
  return stretches.back().window.first + stretches.back().window.size;
}

/// Stretches of at most `longest` links. Empty unless a sample says that most links lie in their
/// stretch's window.
Stretches<InputLinks> cut_into_stretches(InputLinks links, VertexId vertices, std::size_t longest);

/// Joins neighbours, up to `longest` links, but leaves each thread a stretch if that is worthwhile.
Stretches<StoredLinks> joined(const Stretches<StoredLinks>& stretches, std::size_t longest);

}  // namespace spanwise
