// The exchange graph of a common independent set X, which is never built: each arc is a question.
//
// An element y outside X is a *source* if X + y is independent in the first matroid, and a *sink*
// if it is in the second. For x in X there is an arc x -> y if X - x + y is independent in the
// first, and y -> x if it is in the second. Swapping along a shortest path from a source to a sink
// makes X larger by one. When no path is left, X is a maximum.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "matroid/algorithm.hpp"

namespace spanwise {

/// Stands for the missing end of a source's or a sink's arc.
constexpr Element kNoElement = UINT32_MAX;

/// The claim that X - out + in is independent in matroid `side`, which is 0 or 1.
struct Exchange {
  std::size_t side;
  Element out;
  Element in;
};

/// Step i leads to path[i], and the last, numbered path.size(), from the sink. Sides alternate.
Exchange step_of(std::span<const Element> path, std::size_t step);

/// Two oracles whose working sets both hold X.
struct MatroidPair {
  std::array<WorkingSet, 2> sides;

  Element size() const { return sides[0].size(); }
  bool contains(Element element) const { return sides[0].contains(element); }
  void toggle(std::span<const Element> elements);
};

/// Exchanges that the oracles allow and that are known to be false.
class FalseExchanges {
 public:
  explicit FalseExchanges(Element size) : size_(size) {}

  void insert(Exchange exchange);
  bool contains(Exchange exchange) const;
  std::uint64_t count() const { return count_; }

 private:
  Element size_;
  std::array<std::vector<std::vector<bool>>, 2> outs_;  ///< By side and `in`.
  std::uint64_t count_ = 0;
};

/// Names a false step of a path, or nothing if the path may be taken.
using PathCheck = std::function<std::optional<std::size_t>(std::span<const Element>)>;

struct Augmented {
  std::vector<Element> certificate;  ///< The elements that no source reaches.
  std::uint64_t false_steps = 0;
};

/// Augments X along shortest paths until none is left. One search for distances serves as many
/// paths as it can. Each search and its paths ask at most 4 n (r + 1) questions.
Augmented augment_fully(MatroidPair& pair, const Observer& observer, const PathCheck& check = {});

}  // namespace spanwise
