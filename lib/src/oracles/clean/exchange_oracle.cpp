#include "oracles/clean/exchange_oracle.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "graph/disjoint_sets.hpp"
#include "graph/names.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kMostDifferences = 8;

}  // namespace

// Isolated vertices are left out, so that the work follows the edges alone.
ExchangeOracle::ExchangeOracle(VertexId vertex_count, std::span<const Edge> edges) {
  std::vector<VertexId> numbers(vertex_count, kNoVertex);
  const auto number_of = [&](VertexId vertex) {
    return numbers[vertex] != kNoVertex ? numbers[vertex] : numbers[vertex] = vertex_count_++;
  };
  for (const Edge edge : edges) edges_.push_back({number_of(edge.source), number_of(edge.target)});
}

void ExchangeOracle::start(std::span<const Element> order) {
  ends_.clear();
  for (const Element edge : order) ends_.push_back(edges_[edge]);
  members_.assign(order.size(), false);
  rebase();
}

void ExchangeOracle::edit(Position position, bool present) {
  members_[position] = present;
  const bool in_base = lower_ends_[position] != kNoVertex;
  std::vector<Position>& differences = in_base ? removed_ : added_;
  if (present != in_base) return differences.push_back(position);
  *std::find(differences.rbegin(), differences.rend(), position) = differences.back();
  differences.pop_back();
}

// The base is greedy in the order of positions, so each member left over closes a cycle with
// members before it.
void ExchangeOracle::rebase() {
  added_.clear();
  removed_.clear();
  questions_since_rebase_ = 0;
  // A vertex's base edges are kept as the XOR of their positions: at a leaf, that is its one edge.
  DisjointSets trees(vertex_count_);
  std::vector<VertexId> degrees(vertex_count_);
  std::vector<Position> links(vertex_count_);
  for (Position position = 0; position < ends_.size(); ++position) {
    if (!members_[position]) continue;
    if (!trees.unite(ends_[position])) {
      added_.push_back(position);
      continue;
    }
    for (const VertexId end : {ends_[position].source, ends_[position].target}) {
      ++degrees[end];
      links[end] ^= position;
    }
  }
  const auto parent_of = [&](VertexId leaf) {
    return ends_[links[leaf]].source ^ ends_[links[leaf]].target ^ leaf;
  };

  // Peeling leaves lists children before parents. `first` is for now the offset under the parent.
  places_.assign(vertex_count_, {0, 1, kNoVertex});
  lower_ends_.assign(ends_.size(), kNoVertex);
  std::vector<VertexId> peeled;
  for (VertexId vertex = 0; vertex < vertex_count_; ++vertex) {
    for (VertexId leaf = vertex; degrees[leaf] == 1; leaf = parent_of(leaf)) {
      const VertexId parent = parent_of(leaf);
      degrees[leaf] = 0;
      --degrees[parent];
      links[parent] ^= links[leaf];
      lower_ends_[links[leaf]] = leaf;
      places_[leaf].first =
          std::exchange(places_[parent].end, places_[parent].end + places_[leaf].end);
      peeled.push_back(leaf);
    }
  }
  VertexId next = 0;
  for (Place& root : places_) {
    if (root.first != 0) continue;
    root = {next, next + root.end, next};
    next = root.end;
  }
  for (auto child = peeled.rbegin(); child != peeled.rend(); ++child) {
    const Place above = places_[parent_of(*child)];
    const VertexId first = above.first + places_[*child].first;
    places_[*child] = {first, first + places_[*child].end, above.tree};
  }
}

// Named by the `first` of its top: the deepest cut above the vertex, or else the root.
VertexId ExchangeOracle::piece_of(VertexId vertex) const {
  const Place place = places_[vertex];
  VertexId piece = place.tree;
  for (const Position cut : removed_) {
    const Place below = places_[lower_ends_[cut]];
    if (place.first - below.first < below.end - below.first) piece = std::max(piece, below.first);
  }
  return piece;
}

bool ExchangeOracle::independent(Position last) {
  const std::size_t differences = added_.size() + removed_.size();
  const bool overdue = ++questions_since_rebase_ > 8 * ends_.size() && differences > 2;
  if (differences > kMostDifferences || overdue || last + 1 != ends_.size()) {
    rebase();
    return added_.empty() || added_.front() > last;
  }
  std::array<Edge, kMostDifferences> merges;
  std::size_t count = 0;
  for (const Position position : added_) {
    Edge pieces{piece_of(ends_[position].source), piece_of(ends_[position].target)};
    for (const Edge merge : std::span(merges).first(count)) {
      if (pieces.source == merge.source) pieces.source = merge.target;
      if (pieces.target == merge.source) pieces.target = merge.target;
    }
    if (pieces.source == pieces.target) return false;
    merges[count++] = pieces;
  }
  return true;
}

}  // namespace spanwise
