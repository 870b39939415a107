// Takes links and their components, and gives the forest links and the links that are left.
//
// Borůvka's rounds over all links at once. Nothing is assumed about locality, so each loop asks
// ahead for the memory that it will need. Links stay in the segment where they began, which is
// compacted in place: no round needs a second copy, and the order of ids is kept.
#pragma once

#include <algorithm>
#include <array>

#include "forest/contraction.hpp"

namespace spanwise {

/// A link's grade above its index: what a component keeps of its best link so far.
using Bid = std::uint64_t;
constexpr Bid kNoBid = UINT64_MAX;
constexpr Bid bid_of(const Link& link, std::size_t index) { return Bid{link.grade} << 32 | index; }
constexpr std::uint32_t index_in(Bid bid) { return static_cast<std::uint32_t>(bid); }

/// Whether `bid` beats `held`, both of them for links of `links`. `Coarse` says that some equal
/// grades hide different weights.
template <bool Coarse, class Links>
bool outbids(Bid bid, Bid held, const Links& links, const ForestProblem& problem) {
  if constexpr (Coarse) {
    // An odd grade was rounded, so two equal ones may stand for different weights.
    const Bid differing_bits = bid ^ held;
    const Bid set_if_even = ~bid & (Bid{1} << 32);
    const bool same_odd_grade = (differing_bits | set_if_even) >> 32 == 0;
    if (same_odd_grade) [[unlikely]] {
      return problem.precedes(links[index_in(bid)].id, links[index_in(held)].id);
    }
  }
  return bid < held;
}

/// Whether links bid for the next round as they are relabelled.
enum class Bidding { no, yes };

inline const void* address_of(InputLinks links, std::size_t index) {
  return links.address_of(index);
}
inline const void* address_of(StoredLinks links, std::size_t index) { return &links[index]; }

template <bool Coarse>
class GlobalContractor {
 public:
  /// The components in `component_of` are followed through the rounds.
  GlobalContractor(const ForestProblem& problem, VertexId components, std::size_t links,
                   Bits& chosen, std::span<VertexId> component_of = {})
      : problem_(problem),
        chosen_(chosen),
        component_of_(component_of),
        components_(components),
        bids_(components),
        parents_(components) {
    const Blocks blocks{links, std::max(kShortestSegment,
                                        links / (kSegmentsPerThread * ThreadCount::current()) + 1)};
    for (std::size_t index = 0; index < blocks.count(); ++index) segments_.push_back(blocks[index]);
  }

  template <class Links>
  void open_bidding(Links links) {
    clear_bids();
    parallel_tasks(segments_.size(),
                   [&](std::size_t at) { bid(links, segments_[at].begin, segments_[at].end); });
  }

  /// Gives one label to all components that their best links connect.
  template <class Links>
  void contract_picks(Links links) {
    pick(links);
    label_roots();
    parallel_for(component_of_.size(),
                 [of = component_of_.data(), labels = parents_.data()](std::size_t vertex) {
                   of[vertex] = labels[of[vertex]];
                 });
  }

  /// Instead of that, the caller may write labels, and then say how many different ones there are.
  std::span<VertexId> labels() { return {parents_.data(), components_}; }
  void take_labels(VertexId count) { components_ = count; }

  /// Moves the links between different labels to their segment of `out`.
  template <class Links>
  void relabel(Links links, StoredLinks out, Bidding bidding) {
    if (bidding == Bidding::yes) clear_bids();
    const VertexId* labels = parents_.data();
    parallel_tasks(segments_.size(), [&, links, labels, out](std::size_t segment) {
      const std::size_t end = segments_[segment].end;
      std::size_t kept = segments_[segment].begin;
      // Links bid in batches, while they are still in the cache.
      for (std::size_t index = kept; index < end;) {
        const std::size_t first_kept = kept;
        for (const std::size_t stop = std::min(end, index + kLinksPerBatch); index < stop;
             ++index) {
          const Link ahead = links[std::min(index + kLookAhead, end - 1)];
          __builtin_prefetch(labels + ahead.source);
          __builtin_prefetch(labels + ahead.target);
          const Link link = links[index];
          const VertexId source = labels[link.source];
          const VertexId target = labels[link.target];
          out[kept] = {source, target, link.grade, link.id};
          kept += source != target ? 1U : 0U;
        }
        if (bidding == Bidding::yes) bid(out, first_kept, kept);
      }
      segments_[segment].end = kept;
    });
  }

  VertexId components() const { return components_; }
  std::span<const Block> segments() const { return segments_; }
  std::size_t links_left() const {
    std::size_t count = 0;
    for (const Block& segment : segments_) count += segment.size();
    return count;
  }

 private:
  // Several segments for each thread even out the load, if each is long enough to be worth a task.
  static constexpr std::size_t kSegmentsPerThread = 4;
  static constexpr std::size_t kShortestSegment = 1 << 13;
  // 64 kB of links, which are still in the cache when they bid.
  static constexpr std::size_t kLinksPerBatch = 4096;
  // How many items ahead memory is asked for: early enough to arrive, and not so early as to leave.
  static constexpr std::size_t kLookAhead = 24;
  // The components of one task, whose picks wait in an array on the stack.
  static constexpr std::size_t kComponentBlock = 1 << 12;
  // Most paths to a root are so short that an atomic write would cost more than it saves.
  static constexpr unsigned kStepsWithoutHalving = 2;

  void clear_bids() {
    parallel_for(components_,
                 [bids = bids_.data()](std::size_t component) { bids[component] = kNoBid; });
  }

  template <class Links>
  void bid(Links links, std::size_t begin, std::size_t end) {
    Bid* bids = bids_.data();
    // A coarse comparison reads the link behind another thread's bid.
    constexpr int kRead = Coarse ? __ATOMIC_ACQUIRE : __ATOMIC_RELAXED;
    constexpr int kWrite = Coarse ? __ATOMIC_ACQ_REL : __ATOMIC_RELAXED;
    const auto offer = [&](Bid& place, Bid bid) {
      Bid held = __atomic_load_n(&place, kRead);
      while (outbids<Coarse>(bid, held, links, problem_) &&
             !__atomic_compare_exchange_n(&place, &held, bid, true, kWrite, kRead)) {
      }
    };
    for (std::size_t index = begin; index < end; ++index) {
      const Link ahead = links[std::min(index + kLookAhead, end - 1)];
      __builtin_prefetch(bids + ahead.source);
      __builtin_prefetch(bids + ahead.target);
      const Link link = links[index];
      if (link.source == link.target) continue;
      offer(bids[link.source], bid_of(link, index));
      offer(bids[link.target], bid_of(link, index));
    }
  }

  // Of two components that pick each other, the first becomes the root. A component with no link
  // is finished, and is dropped unless it may get links later.
  template <class Links>
  void pick(Links links) {
    const Bid* bids = bids_.data();
    VertexId* parents = parents_.data();
    Bits* chosen = &chosen_;
    const bool keep_finished = !component_of_.empty();
    parallel_blocks({components_, kComponentBlock}, [=](Block block) {
      std::array<EdgeId, kComponentBlock> picked;
      std::size_t picks = 0;
      for (auto component = static_cast<VertexId>(block.begin); component < block.end;
           ++component) {
        const Bid ahead = bids[std::min(component + kLookAhead, block.end - 1)];
        if (ahead != kNoBid) __builtin_prefetch(address_of(links, index_in(ahead)));
        parents[component] = keep_finished ? component : kNoVertex;
        if (bids[component] == kNoBid) continue;
        const Link link = links[index_in(bids[component])];
        parents[component] = link.source ^ link.target ^ component;
        picked[picks++] = link.id;
      }
      Bits::Writer writer(*chosen);
      for (std::size_t at = 0; at < picks; ++at) {
        __builtin_prefetch(&chosen->words()[picked[std::min(at + kLookAhead, picks - 1)] / 64]);
        writer.add(picked[at]);
      }
      for (auto component = static_cast<VertexId>(block.begin); component < block.end;
           ++component) {
        const VertexId ahead = parents[std::min(component + kLookAhead, block.end - 1)];
        if (ahead != kNoVertex) __builtin_prefetch(bids + ahead);
        const VertexId other = parents[component];
        if (other == kNoVertex) continue;
        parents[component] =
            select(both(bids[other] == bids[component], component < other), component, other);
      }
    });
  }

  // Turns each parent into the new label of its tree. The bids are spent, so they hold the labels
  // of the roots meanwhile.
  void label_roots() {
    VertexId* parents = parents_.data();
    Bid* root_labels = bids_.data();
    const Blocks blocks{components_, kComponentBlock};
    const auto first_labels = block_offsets(blocks, [parents](Block block) {
      std::size_t roots = 0;
      for (std::size_t component = block.begin; component < block.end; ++component) {
        const auto parent_of = [&](std::size_t child) { return load_relaxed(parents[child]); };
        const VertexId far = parent_of(std::min(component + kLookAhead, block.end - 1));
        const VertexId near = parent_of(std::min(component + kLookAhead / 2, block.end - 1));
        if (far != kNoVertex) __builtin_prefetch(parents + far);
        if (near != kNoVertex) __builtin_prefetch(parents + parent_of(near));
        if (parent_of(component) == kNoVertex) continue;
        roots += climb(parents, static_cast<VertexId>(component)) == component ? 1U : 0U;
      }
      return roots;
    });
    parallel_blocks(blocks, [&](Block block) {
      std::size_t next = first_labels[block.index];
      for (std::size_t component = block.begin; component < block.end; ++component) {
        root_labels[component] = next;
        next += parents[component] == component ? 1U : 0U;
      }
    });
    parallel_blocks(blocks, [=](Block block) {
      for (std::size_t component = block.begin; component < block.end; ++component) {
        const VertexId ahead = parents[std::min(component + kLookAhead, block.end - 1)];
        if (ahead != kNoVertex) __builtin_prefetch(root_labels + ahead);
        const VertexId root = parents[component];
        parents[component] = root == kNoVertex ? 0 : static_cast<VertexId>(root_labels[root]);
      }
    });
    components_ = static_cast<VertexId>(first_labels.back());
  }

  // Points `component` at its root. Long paths are halved on the way, by compare-and-swap so that
  // a stale shortcut never replaces another thread's final answer.
  static VertexId climb(VertexId* parents, VertexId component) {
    VertexId root = load_relaxed(parents[load_relaxed(parents[component])]);
    for (unsigned steps = 0;; ++steps) {
      VertexId parent = load_relaxed(parents[root]);
      if (parent == root) break;
      const VertexId grandparent = load_relaxed(parents[parent]);
      if (steps > kStepsWithoutHalving) {
        __atomic_compare_exchange_n(&parents[root], &parent, grandparent, true, __ATOMIC_RELAXED,
                                    __ATOMIC_RELAXED);
      }
      root = grandparent;
    }
    store_relaxed(parents[component], root);
    return root;
  }

  const ForestProblem& problem_;
  Bits& chosen_;
  std::span<VertexId> component_of_;
  VertexId components_;
  Array<Bid> bids_;
  Array<VertexId> parents_;
  std::vector<Block> segments_;
};

}  // namespace spanwise
