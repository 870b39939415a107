// The built-in clean oracle: the graphic matroid, in O(log n) an operation.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "matroid/forecast.hpp"
#include "matroid/prefix_counter.hpp"
#include "oracles/clean/stamped_forest.hpp"

namespace spanwise {

/// A member of the working set is *redundant* if earlier members connect its ends. A prefix is
/// independent when it has none, and its rank is the number of its other members. Removing a
/// redundant member changes no link. After any other removal, the next question makes anew the
/// links from there on.
class UnionFindOracle final : public Oracle, public KnowsCircuits {
 public:
  /// `edges` must outlive the oracle.
  UnionFindOracle(VertexId vertex_count, std::span<const Edge> edges)
      : vertex_count_(vertex_count), edges_(edges) {}

  void start(std::span<const Element> order) override;
  void add(Position position) override;
  void remove(Position position) override;
  bool independent(Position last) override;
  bool answers_rank() const override { return true; }
  std::uint32_t rank(Position last) override;
  Position spanned_from(Position absent) override;

 private:
  // A spanned position is absent, and known to be redundant once it is added.
  enum State : std::uint8_t { kAbsent, kSpanned, kLinking, kRedundant };

  void make_redundant(Position position);
  void link(Position position);
  void catch_up();
  void relink_tail();
  void count_work();
  void rebuild();
  void link_all_members();
  void prefetch_after(Position position);

  VertexId vertex_count_;
  std::span<const Edge> edges_;
  Array<Edge> ends_;  ///< By position.
  Array<State> states_;
  bool stale_ = true;  ///< Then `states_` tells only who is absent, and nothing below is valid.
  StampedForest forest_;
  LeastPosition redundant_;
  std::optional<PrefixCounter> linking_;  ///< Built by the first rank question.
  std::array<std::size_t, 3> prefetched_{};

  Position relink_from_ = kNoPosition;     ///< The links from here on wait to be made anew.
  std::vector<Position> unlinked_;         ///< Removed since, and perhaps still in the forest.
  std::optional<PositionSet> members_;     ///< Built by the first relinking.
  Position spanned_before_ = kNoPosition;  ///< From here on, kSpanned may be out of date.
  std::size_t work_ = 0;                   ///< Links made or undone since the last question.
};

}  // namespace spanwise
