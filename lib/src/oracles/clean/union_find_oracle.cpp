#include "oracles/clean/union_find_oracle.hpp"

#include "support/parallel/radix_sort.hpp"
#include "support/parallel/select.hpp"

namespace spanwise {
namespace {

struct PlacedEdge {
  Edge ends;
  Position position;
};

// Blocks of vertices that fit a core's cache are the leaves of a binary tree. Its root is node 1,
// and the children of node i are 2i and 2i + 1.
class BlockTree {
 public:
  explicit BlockTree(VertexId vertices)
      : shift_(std::max(16U, bits_in(vertices >> 9))),
        leaves_(std::size_t{1} << bits_in(std::size_t{vertices} >> shift_)) {}

  std::size_t leaves() const { return leaves_; }
  std::size_t leaf_of(VertexId vertex) const { return leaves_ + (vertex >> shift_); }
  /// The lowest node that has both ends below it.
  std::size_t node_of(Edge edge) const {
    return leaf_of(edge.source) >> bits_in((edge.source ^ edge.target) >> shift_);
  }

 private:
  unsigned shift_;
  std::size_t leaves_;
};

}  // namespace

void UnionFindOracle::start(std::span<const Element> order) {
  ends_ = gathered(edges_, order);
  states_ = filled(order.size(), kAbsent);
  stale_ = true;
  prefetched_ = {};
}

void UnionFindOracle::add(Position position) {
  const State before = std::exchange(states_[position], kLinking);
  if (stale_) return;
  if (before == kSpanned) return make_redundant(position);
  link(position);
}

void UnionFindOracle::remove(Position position) {
  if (std::exchange(states_[position], kSpanned) != kRedundant) stale_ = true;
  if (!stale_) redundant_.erase(position);
}

bool UnionFindOracle::independent(Position last) {
  if (stale_) rebuild();
  return redundant_.least() > last;
}

std::uint32_t UnionFindOracle::rank(Position last) {
  if (stale_) rebuild();
  if (!linking_)
    linking_.emplace(states_.size(), [&](std::size_t at) { return states_[at] == kLinking; });
  return linking_->up_to(last);
}

void UnionFindOracle::make_redundant(Position position) {
  states_[position] = kRedundant;
  redundant_.insert(position);
}

void UnionFindOracle::link(Position position) {
  prefetch_after(position);
  if (linking_) linking_->mark(position);
  const Position redundant = forest_.insert(ends_[position], position);
  if (redundant == kNoPosition) return;
  make_redundant(redundant);
  if (linking_) linking_->unmark(redundant);
}

// Algorithms add absent positions in ascending order, so the next ones' climbs can start early.
void UnionFindOracle::prefetch_after(Position position) {
  for (unsigned depth = 0; depth < prefetched_.size(); ++depth) {
    const std::size_t end = std::min(states_.size(), std::size_t{position} + (48 >> depth));
    std::size_t& next = prefetched_[depth];
    for (next = std::max<std::size_t>(next, position); next < end; ++next) {
      if (states_[next] == kAbsent) forest_.prefetch(ends_[next], depth);
    }
  }
}

void UnionFindOracle::rebuild() {
  forest_.reset(vertex_count_);
  redundant_ = LeastPosition(states_.size());
  linking_.reset();
  stale_ = false;
  parallel_for(states_.size(), [states = states_.data()](std::size_t at) {
    states[at] = states[at] >= kLinking ? kLinking : kAbsent;
  });
  if (std::find(states_.begin(), states_.end(), kLinking) != states_.end()) link_all_members();
}

// The links do not depend on the order of insertion. So edges go in from the leaves of a BlockTree
// upwards, all nodes of a level at once, since those share no vertex. Then the absent edges are
// looked up, also by blocks, which spares add() a walk through cold memory for each.
void UnionFindOracle::link_all_members() {
  const BlockTree tree(vertex_count_);
  Array<PlacedEdge> edges(ends_.size());
  const auto starts = distribute(
      edges.size(),
      [ends = ends_.data()](std::size_t at) {
        return PlacedEdge{ends[at], static_cast<Position>(at)};
      },
      3 * tree.leaves(),
      [tree, states = states_.data()](const PlacedEdge& edge) {
        const std::size_t if_absent = tree.leaves() + tree.leaf_of(edge.ends.source);
        const std::size_t if_member = tree.node_of(edge.ends);
        return select(states[edge.position] == kAbsent, if_absent, if_member);
      },
      edges.data());
  const auto visit_buckets = [&](std::size_t first, std::size_t count, const auto& visit) {
    parallel_tasks(count, [&](std::size_t index) {
      const std::size_t end = starts[first + index + 1];
      for (std::size_t at = starts[first + index]; at < end; ++at) {
        throw_if_stopped(at);
        forest_.prefetch(edges[std::min(at + 8, end - 1)].ends, 0);
        visit(edges[at], first + index);
      }
    });
  };

  std::vector<std::vector<Position>> redundant(2 * tree.leaves());
  for (std::size_t nodes = tree.leaves(); nodes > 0; nodes /= 2) {
    visit_buckets(nodes, nodes, [&](const PlacedEdge& edge, std::size_t node) {
      const Position found = forest_.insert(edge.ends, edge.position);
      if (found != kNoPosition) redundant[node].push_back(found);
    });
  }
  for (const auto& positions : redundant) {
    for (const Position position : positions) make_redundant(position);
  }
  visit_buckets(2 * tree.leaves(), tree.leaves(),
                [&](const PlacedEdge& edge, std::size_t /*node*/) {
                  if (forest_.connects(edge.ends, edge.position)) states_[edge.position] = kSpanned;
                });
}

}  // namespace spanwise
