#include "oracles/union_find_oracle.hpp"

#include "support/radix_sort.hpp"

namespace spanwise {

void UnionFindOracle::start(std::span<const Element> order) {
  ends_.resize(order.size());
  parallel_for(order.size(), [order, edges = edges_, ends = ends_.data()](std::size_t position) {
    ends[position] = edges[order[position]];
  });
  states_ = filled(order.size(), kAbsent);
  stale_ = true;
  prefetched_ = {};
}

void UnionFindOracle::add(Position position) {
  states_[position] = kLinking;
  if (stale_) return;
  prefetch_after(position);
  if (linking_) linking_->mark(position);
  const Position redundant = forest_.insert(ends_[position], position);
  if (redundant == kNoPosition) return;
  states_[redundant] = kRedundant;
  redundant_.insert(redundant);
  if (linking_) linking_->unmark(redundant);
}

void UnionFindOracle::remove(Position position) {
  if (std::exchange(states_[position], kAbsent) != kRedundant) stale_ = true;
  if (!stale_) redundant_.erase(position);
}

bool UnionFindOracle::independent(Position last) {
  if (stale_) rebuild();
  return redundant_.next(0) > last;
}

std::uint32_t UnionFindOracle::rank(Position last) {
  if (stale_) rebuild();
  if (!linking_)
    linking_.emplace(states_.size(), [&](std::size_t at) { return states_[at] == kLinking; });
  return linking_->up_to(last);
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

// The links do not depend on the order of insertion. So edges go in by blocks of vertices, each in
// one core's cache and all blocks at once, and those between blocks go in afterwards.
void UnionFindOracle::rebuild() {
  struct Member {
    Edge ends;
    Position position;
  };
  const unsigned shift = std::max(16U, bits_in(vertex_count_ >> 9));
  const std::size_t blocks = (std::size_t{vertex_count_} >> shift) + 1;
  const auto present = indices_where(
      states_.size(), [states = states_.data()](std::size_t at) { return states[at] != kAbsent; });
  Array<Member> members(present.size());
  const auto starts = distribute(
      members.size(),
      [ends = ends_.data(), at = present.data()](std::size_t i) {
        return Member{ends[at[i]], at[i]};
      },
      2 * blocks,
      [shift, blocks](const Member& member) {
        const std::size_t block = member.ends.source >> shift;
        return block + (block == member.ends.target >> shift ? 0 : blocks);
      },
      members.data());

  forest_.reset(vertex_count_);
  std::vector<std::vector<Position>> redundant(2 * blocks);
  const auto insert_bucket = [&](std::size_t bucket) {
    const std::size_t end = starts[bucket + 1];
    for (std::size_t at = starts[bucket]; at < end; ++at) {
      forest_.prefetch(members[std::min(at + 8, end - 1)].ends, 0);
      const Position found = forest_.insert(members[at].ends, members[at].position);
      if (found != kNoPosition) redundant[bucket].push_back(found);
    }
  };
  parallel_tasks(blocks, insert_bucket);
  for (std::size_t bucket = blocks; bucket < 2 * blocks; ++bucket) insert_bucket(bucket);

  parallel_for(present.size(), [states = states_.data(), at = present.data()](std::size_t i) {
    states[at[i]] = kLinking;
  });
  redundant_ = PositionSet(states_.size());
  for (const auto& positions : redundant) {
    for (const Position position : positions) {
      states_[position] = kRedundant;
      redundant_.insert(position);
    }
  }
  linking_.reset();
  stale_ = false;
}

}  // namespace spanwise
