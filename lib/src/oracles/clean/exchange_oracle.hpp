// The graphic matroid for matroid intersection, which asks about one forest with an edge or two
// swapped, over and over. The union-find oracle would rebuild for each of those.
#pragma once

#include <span>
#include <vector>

#include "spanwise/graph.hpp"
#include "spanwise/oracle.hpp"

namespace spanwise {

/// Keeps a rooted *base* forest and the few differences from it. Removing base edges cuts the base
/// into pieces, and the set is independent if the added edges close no cycle among those pieces.
class ExchangeOracle final : public Oracle {
 public:
  ExchangeOracle(VertexId vertex_count, std::span<const Edge> edges);

  void start(std::span<const Element> order) override;
  void add(Position position) override { edit(position, true); }
  void remove(Position position) override { edit(position, false); }
  bool independent(Position last) override;

 private:
  /// A vertex's subtree holds the vertices whose `first` lies in [first, end).
  struct Place {
    VertexId first = 0;
    VertexId end = 0;
    VertexId tree = 0;  ///< Its root's `first`.
  };

  void edit(Position position, bool present);
  void rebase();
  VertexId piece_of(VertexId vertex) const;

  VertexId vertex_count_ = 0;
  std::vector<Edge> edges_;
  std::vector<Edge> ends_;  ///< By position.
  std::vector<bool> members_;
  std::vector<VertexId> lower_ends_;  ///< Of base edges, by position.
  std::vector<Place> places_;
  std::vector<Position> added_;
  std::vector<Position> removed_;
  std::size_t questions_since_rebase_ = 0;
};

}  // namespace spanwise
