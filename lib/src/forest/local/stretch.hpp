// A stretch is a run of the list of links, with the window of vertices that most of them lie in.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "forest/contraction.hpp"

namespace spanwise {

/// The most links in a stretch, and the most vertices and ghosts. Both then count in 16 bits.
constexpr VertexId kStretchCapacity = 0xff80;

struct Window {
  static constexpr VertexId kAlignment = 64;  ///< Windows start at multiples of this.

  bool holds(VertexId vertex) const { return vertex - first < size; }
  /// Whether a link has an end outside. Loops do not count.
  bool is_left_by(VertexId source, VertexId target) const {
    return both(std::max(source - first, target - first) >= size, source != target);
  }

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

  EdgeId id_at(std::size_t place) const {
    const Links* part = parts.data();
    for (; place >= part->size(); ++part) place -= part->size();
    return (*part)[place].id;
  }

  /// Each has half of the links, and half of the window as far as its alignment allows.
  std::array<Stretch, 2> halves() const {
    const VertexId lower = window.size / 2 / Window::kAlignment * Window::kAlignment;
    std::array<Stretch, 2> halves{
        {{{}, {window.first, lower}}, {{}, {window.first + lower, window.size - lower}}}};
    std::size_t wanted = link_count() / 2;
    for (const Links& part : parts) {
      const std::size_t cut = std::min(wanted, part.size());
      if (cut > 0) halves[0].parts.push_back(slice_of(part, {0, 0, cut}));
      if (cut < part.size()) halves[1].parts.push_back(slice_of(part, {0, cut, part.size()}));
      wanted -= cut;
    }
    return halves;
  }

  std::vector<Links> parts;  ///< In the order of their ids.
  Window window;
  std::size_t ghosts = 0;  ///< The ends outside the window, once they are counted.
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

/// The same for links in any order, which are first copied to `grouped`, window by window.
Stretches<StoredLinks> group_into_stretches(InputLinks links, VertexId vertices,
                                            std::size_t longest, Array<Link>& grouped);

/// Joins neighbours, up to `longest` links, but leaves each thread a stretch if that is worthwhile.
Stretches<StoredLinks> joined(const Stretches<StoredLinks>& stretches, std::size_t longest);

}  // namespace spanwise
