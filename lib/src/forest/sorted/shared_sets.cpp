#include "forest/sorted/shared_sets.hpp"
#include <array>

namespace spanwise {
namespace {

constexpr std::size_t kLookAhead = 24;

}  // namespace

VertexId SharedSets::root_of(VertexId vertex) const {
  for (VertexId parent = 0; (parent = load_relaxed(parents_[vertex])) < count_;) vertex = parent;
  return vertex;
}

// All ends climb one step at a time, so that their waits for memory overlap and nothing branches.
StoredLinks SharedSets::lift(StoredLinks links) {
  if (links.empty()) return links;
  const VertexId count = count_;
  VertexId* parents = parents_.data();
  // An end is at twice its link's index, or one more for a target.
  const auto end_at = [first = links.data()](std::uint64_t place) -> VertexId& {
    return first[place / 2].*(place % 2 == 0 ? &Link::source : &Link::target);
  };
  std::array<std::uint64_t, 2 * kPiece + kLookAhead>
      steps;  // The vertex reached, above its end's place.
  std::size_t active = 0;
  for (std::size_t at = 0; at < links.size(); ++at) {
    const Link& ahead = links[std::min(at + kLookAhead / 2, links.size() - 1)];
    __builtin_prefetch(parents + ahead.source);
    __builtin_prefetch(parents + ahead.target);
    const auto step = [&](VertexId vertex, std::size_t place) {
      const VertexId parent = load_relaxed(parents[vertex]);
      steps[active] = std::uint64_t{parent} << 32 | place;
      active += parent < count ? 1U : 0U;
    };
    step(links[at].source, 2 * at);
    step(links[at].target, 2 * at + 1);
  }
  VertexId unused = 0;
  while (active > 0) {
    const std::size_t before = std::exchange(active, 0);
    std::fill_n(steps.begin() + before, kLookAhead, 0);
    for (std::size_t at = 0; at < before; ++at) {
      __builtin_prefetch(parents + (steps[at + kLookAhead] >> 32));
      const auto vertex = static_cast<VertexId>(steps[at] >> 32);
      const auto place = static_cast<std::uint32_t>(steps[at]);
      const VertexId parent = load_relaxed(parents[vertex]);
      const VertexId child = std::exchange(end_at(place), vertex);
      const std::array places{&unused, parents + child};  // Halves the path, without a branch.
      store_relaxed(*places[parent < count ? 1 : 0], parent);
      steps[active] = std::uint64_t{parent} << 32 | place;
      active += parent < count ? 1U : 0U;
    }
  }
  std::size_t kept = 0;
  for (const Link link : links) {
    links[kept] = link;
    kept += link.source != link.target ? 1U : 0U;
  }
  return links.first(kept);
}

StoredLinks SharedSets::unite(StoredLinks links) {
  const VertexId count = count_;
  VertexId* parents = parents_.data();
  // Leaves `vertex` at its root, and gives what that holds.
  const auto climb = [=](VertexId& vertex) {
    VertexId held = load_relaxed(parents[vertex]);
    for (const VertexId start = vertex; held < count; held = load_relaxed(parents[vertex]))
      store_relaxed(parents[start], vertex = held);
    return held;
  };
  std::size_t kept = 0;
  for (std::size_t at = 0; at < links.size(); ++at) {
    Link link = links[at];
    const VertexId source_rank = climb(link.source);
    const VertexId target_rank = climb(link.target);
    if (link.source == link.target) continue;
    const VertexId root = select(source_rank >= target_rank, link.source, link.target);
    const VertexId rank = std::max(source_rank, target_rank);
    store_relaxed(parents[root],
                  rank + (both(source_rank == target_rank, rank < UINT32_MAX) ? 1U : 0U));
    store_relaxed(parents[link.source ^ link.target ^ root], root);
    links[kept++].id = link.id;
  }
  store_relaxed(left_, left_ - static_cast<VertexId>(kept));
  return links.first(kept);
}

}  // namespace spanwise
