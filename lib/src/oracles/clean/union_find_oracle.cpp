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
  if (members_) members_->insert(position);
  if (before == kSpanned && position < spanned_before_) return make_redundant(position);
  if (relink_from_ == kNoPosition) {
    link(position);
  } else {
    relink_from_ = std::min(relink_from_, position);
    if (linking_) linking_->mark(position);
  }
  count_work();
}

void UnionFindOracle::remove(Position position) {
  const State before = std::exchange(states_[position], kSpanned);
  if (stale_) return;
  if (members_) members_->erase(position);
  if (before == kRedundant) return redundant_.erase(position);
  if (linking_) linking_->unmark(position);
  unlinked_.push_back(position);
  relink_from_ = std::min(relink_from_, position);
  spanned_before_ = std::min(spanned_before_, position);
  count_work();
}

// Many links are made faster all at once.
void UnionFindOracle::count_work() { stale_ = ++work_ > states_.size() / 8 + 8; }

void UnionFindOracle::catch_up() {
  if (!stale_ && relink_from_ != kNoPosition) relink_tail();
  if (stale_) rebuild();
  work_ = 0;
}

void UnionFindOracle::relink_tail() {
  if (!members_) {
    members_.emplace(states_.size());
    for (Position position = 0; position < states_.size(); ++position) {
      if (states_[position] >= kLinking) members_->insert(position);
    }
  }
  std::vector<Position> tail;
  for (Position at = members_->next(relink_from_); at != kNoPosition; at = members_->next(at + 1)) {
    tail.push_back(at);
    if (count_work(); stale_) return;
  }
  unlinked_.insert(unlinked_.end(), tail.begin(), tail.end());
  std::sort(unlinked_.begin(), unlinked_.end(), std::greater());
  for (const Position position : unlinked_) forest_.unlink(ends_[position], position);
  for (const Position position : tail) {
    if (std::exchange(states_[position], kLinking) == kRedundant) {
      redundant_.erase(position);
    } else if (linking_) {
      linking_->unmark(position);
    }
  }
  for (const Position position : tail) link(position);
  unlinked_.clear();
  relink_from_ = kNoPosition;
}

bool UnionFindOracle::independent(Position last) {
  catch_up();
  return redundant_.least() > last;
}

std::uint32_t UnionFindOracle::rank(Position last) {
  catch_up();
  if (!linking_)
    linking_.emplace(states_.size(), [&](std::size_t at) { return states_[at] == kLinking; });
  return linking_->up_to(last);
}

Position UnionFindOracle::spanned_from(Position absent) {
  catch_up();
  const Edge edge = ends_[absent];
  if (edge.source == edge.target) return 0;
  prefetch_after(absent);
  const Position last = forest_.connected_at(edge);
  return last < absent ? last + 1 : absent;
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
    if (next > end) next = position;  // The additions start again further back.
    for (next = std::max<std::size_t>(next, position); next < end; ++next) {
      if (states_[next] == kAbsent) forest_.prefetch(ends_[next], depth);
    }
  }
}

void UnionFindOracle::rebuild() {
  forest_.reset(vertex_count_);
  redundant_ = LeastPosition(states_.size());
  linking_.reset();
  members_.reset();
  unlinked_.clear();
  relink_from_ = spanned_before_ = kNoPosition;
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
