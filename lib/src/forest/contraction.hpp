// What the two stages of the kernel share. docs/kernel.md has the picture and the terms.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "forest/grading.hpp"
#include "support/parallel/bits.hpp"
#include "support/parallel/radix_sort.hpp"
#include "support/parallel/select.hpp"

namespace spanwise {

/// An edge between two components. Lists of links always stay in order of id, so a link's index
/// breaks ties just as its id would.
struct Link {
  VertexId source;
  VertexId target;
  std::uint32_t grade;
  EdgeId id;
};

/// So few links are best left to plain rounds. Anything cleverer would not repay its set-up.
constexpr std::size_t kFewLinks = 1 << 13;

/// The input's edges, seen as links without being copied.
class InputLinks {
 public:
  InputLinks(const ForestProblem& problem, const Grading& grading)
      : edges_(problem.edges), weights_(problem.weights.data()), grading_(grading) {}

  std::size_t size() const { return edges_.size(); }
  Link operator[](std::size_t edge) const {
    return {(edges_[edge].source ^ mirror_) + mirror_offset_,
            (edges_[edge].target ^ mirror_) + mirror_offset_, grading_(weights_[edge]),
            static_cast<EdgeId>(first_id_ + edge)};
  }
  /// The same links, with the vertices counted from the last.
  InputLinks mirrored(VertexId vertices) const {
    InputLinks links = *this;
    links.mirror_ = UINT32_MAX;
    links.mirror_offset_ = vertices;
    return links;
  }
  const void* address_of(std::size_t edge) const { return &edges_[edge]; }
  const Grading& grading() const { return grading_; }

  /// Asks for the memory of the links from `first` on, if there are any.
  friend void prefetch_eight(const InputLinks& links, std::size_t first) {
    if (first >= links.size()) return;
    __builtin_prefetch(&links.edges_[first]);
    __builtin_prefetch(links.weights_ + first);
  }
  friend InputLinks slice_of(InputLinks part, Block block) {
    part.edges_ = part.edges_.subspan(block.begin, block.size());
    part.weights_ += block.begin;
    part.first_id_ += block.begin;
    return part;
  }

 private:
  std::span<const Edge> edges_;
  const WeightKey* weights_;
  Grading grading_;
  VertexId mirror_ = 0;
  VertexId mirror_offset_ = 0;
  std::size_t first_id_ = 0;
};

using StoredLinks = std::span<Link>;

inline void prefetch_eight(StoredLinks links, std::size_t first) {
  if (first + 4 >= links.size()) return;
  __builtin_prefetch(&links[first]);
  __builtin_prefetch(&links[first + 4]);
}

inline StoredLinks slice_of(StoredLinks links, Block block) {
  return links.subspan(block.begin, block.size());
}

/// What is left of a graph once some forest edges are known and contracted.
struct Remainder {
  VertexId components = 0;
  Array<Link> links;
};

/// Stage one. Contracts stretches of the edge list, each in one core's cache, and marks the forest
/// edges that it finds in `chosen`. Gives nothing if the edge order has too little locality.
std::optional<Remainder> contract_locally(const ForestProblem& problem, InputLinks input,
                                          Bits& chosen, std::size_t longest_stretch);

/// The same for edges in any order, if a sample says that most join vertices with near ids.
std::optional<Remainder> contract_by_windows(const ForestProblem& problem, InputLinks input,
                                             Bits& chosen, std::size_t longest_stretch);

/// Stage two. Finishes the forest on all threads at once, from the remainder if there is one.
void contract_globally(const ForestProblem& problem, InputLinks input,
                       std::optional<Remainder> remainder, Bits& chosen);

/// In place of both stages, where nothing has locality.
void solve_by_sorting(const ForestProblem& problem, InputLinks input, Bits& chosen);
/// The same, on one thread, where the order of the edges is already that of their weights.
void solve_equal_weights(const ForestProblem& problem, Bits& chosen);

/// The same edges between vertices that are numbered as the edge list reaches them. Empty unless
/// a sample says that this gives locality.
Array<Edge> renumbered_by_appearance(const ForestProblem& problem);

}  // namespace spanwise
