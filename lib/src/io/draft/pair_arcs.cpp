// Finds the arcs that are the opposite of an earlier one. Both directions of a road have the same
// lower end, so the arcs are dealt by that into buckets, and each bucket is sorted in the cache.
#include <algorithm>
#include <cstring>

#include "io/draft/draft.hpp"
#include "support/parallel/bits.hpp"
#include "support/parallel/radix_sort.hpp"

namespace spanwise {
namespace {

struct Arc {
  static constexpr unsigned kWeightBits = 30;

  VertexId low;
  VertexId high;
  EdgeId index;
  std::uint32_t weight : kWeightBits;  // Above the lightest, if all fit.
  std::uint32_t downward : 1;
  std::uint32_t has_its_opposite : 1;
};

class ArcPairer {
 public:
  ArcPairer(Draft& draft, Flags& keep)
      : draft_(draft),
        edges_(draft.graph.edges),
        keys_(draft.graph.weights.keys),
        keep_(keep),
        range_(range_of(keys_)),
        weights_fit_(!draft.graph.weights.real &&
                     above_lightest(range_.heaviest) >> Arc::kWeightBits == 0),
        shift_(bits_in(draft.graph.vertex_count >> 10)) {}

  /// `index_at(i)` for each i below `count` are the entries to look at, ascending.
  template <class IndexAt>
  std::uint64_t pair(std::size_t count, const IndexAt& index_at) {
    const std::size_t buckets = (std::size_t{draft_.graph.vertex_count} >> shift_) + 1;
    Array<Arc> arcs(count);
    const auto starts = distribute(
        count,
        [index_at, edges = edges_.data(), keys = keys_.data(), kinds = draft_.kinds.data(),
         lightest = range_.lightest](std::size_t at) {
          const auto index = static_cast<EdgeId>(index_at(at));
          const auto [source, target] = edges[index];
          const auto weight =
              static_cast<std::uint32_t>(keys[index]) - static_cast<std::uint32_t>(lightest);
          return Arc{std::min(source, target),
                     std::max(source, target),
                     index,
                     weight % (1U << Arc::kWeightBits),
                     source > target,
                     kinds[index] == EntryKind::two_arcs};
        },
        buckets, [shift = shift_](const Arc& arc) { return arc.low >> shift; }, arcs.data());
    std::vector<Array<Arc>> spares(ThreadCount::current());
    std::atomic<std::uint64_t> paired = 0;
    parallel_tasks_by_thread(buckets, [&](std::size_t bucket, std::size_t thread) {
      paired += pair_in_bucket(
          std::span(arcs).subspan(starts[bucket], starts[bucket + 1] - starts[bucket]),
          spares[thread]);
    });
    return paired;
  }

 private:
  std::uint64_t above_lightest(WeightKey key) const {
    return static_cast<std::uint64_t>(key) - static_cast<std::uint64_t>(range_.lightest);
  }

  std::uint64_t pair_in_bucket(std::span<const Arc> arcs, Array<Arc>& sorted) {
    if (arcs.size() < 2) return 0;
    const VertexId mask = (VertexId{1} << shift_) - 1;
    std::vector<std::uint32_t> ends(std::size_t{mask} + 1);
    for (const Arc& arc : arcs) ++ends[arc.low & mask];
    std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), 0U);
    sorted.resize(std::max(sorted.size(), arcs.size()));
    for (const Arc& arc : arcs) sorted[ends[arc.low & mask]++] = arc;
    std::vector<EdgeId> gone;
    for (std::size_t begin = 0; const std::size_t end : ends) {
      if (end - begin > 1) pair_at_vertex(std::span(sorted).subspan(begin, end - begin), gone);
      begin = end;
    }
    for (const EdgeId index : gone) keep_[index] = 0;
    return gone.size();
  }

  // Each arc, in the file's order, either answers an earlier opposite arc that is still alone, and
  // goes, or stays as a new edge.
  void pair_at_vertex(std::span<Arc> arcs, std::vector<EdgeId>& gone) {
    const auto identity = [&](const Arc& arc) {
      return std::pair(arc.high, weights_fit_ ? WeightKey{arc.weight} : keys_[arc.index]);
    };
    const auto sort = [&] {
      std::sort(arcs.begin(), arcs.end(), [&](const Arc& a, const Arc& b) {
        return a.high != b.high ? a.high < b.high
                                : std::pair(identity(a).second, a.index) <
                                      std::pair(identity(b).second, b.index);
      });
    };
    sort();
    if (draft_.graph.weights.real && !draft_.as_version_0_1 && level_rounding(arcs)) {
      store_relaxed(draft_.graph.provenance.differs_from_0_1, true);
      sort();
    }
    std::int64_t waiting = 0;  // Upward arcs still alone, or downward ones if negative.
    for (std::size_t at = 0; at < arcs.size(); ++at) {
      if (at > 0 && identity(arcs[at]) != identity(arcs[at - 1])) waiting = 0;
      const std::int64_t direction = arcs[at].downward != 0 ? -1 : 1;
      const bool answers = waiting * direction < 0;
      if (arcs[at].has_its_opposite != 0) {
        // If the first of the two answers an earlier arc, the second is the new edge.
        if (answers) std::swap(edges_[arcs[at].index].source, edges_[arcs[at].index].target);
        continue;
      }
      waiting += direction;
      if (answers) gone.push_back(arcs[at].index);
    }
  }

  // A road's length, summed from either end, may differ in its last digits. Such arcs all get the
  // least of their weights.
  bool level_rounding(std::span<const Arc> sorted) {
    constexpr std::uint64_t kMostSteps =
        400;  // Of the last binary digit: under 1e-13 of the weight.
    bool changed = false;
    for (std::size_t at = 1; at < sorted.size(); ++at) {
      const Arc& before = sorted[at - 1];
      const Arc& arc = sorted[at];
      if (arc.high != before.high || arc.downward == before.downward) continue;
      const std::uint64_t steps =
          above_lightest(keys_[arc.index]) - above_lightest(keys_[before.index]);
      if (steps == 0 || steps > kMostSteps) continue;
      keys_[arc.index] = keys_[before.index];
      changed = true;
    }
    return changed;
  }

  Draft& draft_;
  Array<Edge>& edges_;
  Array<WeightKey>& keys_;
  Flags& keep_;
  WeightRange range_;
  bool weights_fit_;
  unsigned shift_;
};

// Whether the entries are rows of a few arcs, one row for each source in turn.
bool is_sorted_by_source(const Draft& draft) {
  constexpr std::size_t kLongestRow = 64;
  const Array<Edge>& edges = draft.graph.edges;
  const auto is_out_of_line = [&](std::size_t at) {
    return (at > 0 && edges[at].source < edges[at - 1].source) ||
           (at >= kLongestRow && edges[at].source == edges[at - kLongestRow].source) ||
           (draft.kinds[at] == EntryKind::two_arcs && edges[at].source > edges[at].target);
  };
  std::atomic<bool> sorted = true;
  parallel_blocks({edges.size()}, [&](Block block) {
    if (!sorted) return;
    for (std::size_t at = block.begin; at < block.end; ++at) {
      if (is_out_of_line(at)) return sorted.store(false);
    }
  });
  return sorted;
}

// Then all upward arcs come before their opposites, which can look for them in their rows.
std::uint64_t pair_in_rows(const Draft& draft, Flags& keep) {
  const Edge* edges = draft.graph.edges.data();
  const WeightKey* keys = draft.graph.weights.keys.data();
  const std::size_t count = keep.size();
  Array<EdgeId> row_starts = filled<EdgeId>(draft.graph.vertex_count, 0);
  parallel_for(count, [&](std::size_t at) {
    if (at == 0 || edges[at].source != edges[at - 1].source)
      row_starts[edges[at].source] = static_cast<EdgeId>(at);
  });
  return block_offsets({count},
                       [&, rows = row_starts.data(), kinds = draft.kinds.data()](Block block) {
                         std::size_t paired = 0;
                         for (std::size_t at = block.begin; at < block.end; ++at) {
                           const auto [high, low] = edges[at];
                           if (high < low) continue;
                           int waiting = 0;
                           for (std::size_t up = rows[low]; edges[up].source == low; ++up)
                             waiting += (edges[up].target == high) & (keys[up] == keys[at]) &
                                        (kinds[up] == EntryKind::arc);
                           for (std::size_t down = rows[high]; down < at; ++down)
                             waiting -= (edges[down].target == low) & (keys[down] == keys[at]);
                           keep[at] = waiting > 0 ? 0 : 1;
                           paired += waiting > 0 ? 1U : 0U;
                         }
                         return paired;
                       })
      .back();
}

// Whether most of a sample of the arcs have no opposite, as in a table that lists each road once.
bool are_mostly_alone(std::span<const Edge> edges) {
  constexpr VertexId kSampledVertices = 4096;
  const Edge middle = edges[edges.size() / 2];
  // Opposite arcs have the same lower end, so this takes both or neither.
  const auto sampled = indices_where(edges.size(), [edges, middle](std::size_t at) {
    return (std::min(edges[at].source, edges[at].target) - std::min(middle.source, middle.target)) %
               kSampledVertices ==
           0;
  });
  std::vector<std::pair<VertexId, VertexId>> ends;
  for (const EdgeId at : std::span(sampled).first(std::min<std::size_t>(sampled.size(), 1 << 16)))
    ends.emplace_back(std::minmax(edges[at].source, edges[at].target));
  std::sort(ends.begin(), ends.end());
  const auto distinct =
      static_cast<std::size_t>(std::unique(ends.begin(), ends.end()) - ends.begin());
  return 8 * distinct > 7 * sampled.size();
}

// Each arc leaves a mark at its source, and looks for its opposite's mark at its target.
Array<EdgeId> arcs_that_may_pair(const GraphData& graph) {
  const auto mark_of = [](VertexId target) {
    const std::uint32_t hash = target * 0x9e3779b1;
    return static_cast<std::uint16_t>(1U << (hash >> 28) | 1U << (hash >> 24 & 15));
  };
  Array<std::uint16_t> marks = filled<std::uint16_t>(graph.vertex_count, 0);
  Flags may_pair(graph.edges.size());
  const Edge* edges = graph.edges.data();
  parallel_for(may_pair.size(), [=, at_vertex = marks.data()](std::size_t at) {
    __atomic_fetch_or(at_vertex + edges[at].source, mark_of(edges[at].target), __ATOMIC_RELAXED);
  });
  parallel_for(may_pair.size(),
               [=, at_vertex = marks.data(), out = may_pair.data()](std::size_t at) {
                 out[at] = (mark_of(edges[at].source) & ~at_vertex[edges[at].target]) == 0 ? 1 : 0;
               });
  return indices_of(may_pair);
}

std::uint64_t pair_among(Draft& draft, Flags& keep, const Array<EdgeId>& entries) {
  return ArcPairer(draft, keep).pair(entries.size(), [entry = entries.data()](std::size_t at) {
    return entry[at];
  });
}

}  // namespace

std::uint64_t pair_arcs(Draft& draft, Flags& keep) {
  const Array<Edge>& edges = draft.graph.edges;
  const auto count_of = [&](EntryKind kind) {
    return count_where(edges.size(), [&](std::size_t index) { return draft.kinds[index] == kind; });
  };
  const std::size_t lone_arcs = count_of(EntryKind::arc);
  if (lone_arcs == 0) return 0;
  const bool is_most = lone_arcs > edges.size() / 4;
  if (is_most && count_of(EntryKind::edge) == 0 &&
      std::memchr(keep.data(), 0, keep.size()) == nullptr) {
    if (!draft.graph.weights.real && is_sorted_by_source(draft)) return pair_in_rows(draft, keep);
    if (lone_arcs == edges.size() && are_mostly_alone(edges))
      return pair_among(draft, keep, arcs_that_may_pair(draft.graph));
    return ArcPairer(draft, keep).pair(edges.size(), [](std::size_t at) { return at; });
  }

  // Only entries that share their lower end with a lone arc can pair.
  const auto low_end = [&](std::size_t index) {
    return std::min(edges[index].source, edges[index].target);
  };
  Flags has_lone_arc = filled<std::uint8_t>(is_most ? 0 : draft.graph.vertex_count, 0);
  parallel_for(is_most ? 0 : edges.size(), [&](std::size_t index) {
    if (draft.kinds[index] == EntryKind::arc) store_relaxed(has_lone_arc[low_end(index)], 1);
  });
  const auto entries = indices_where(edges.size(), [&](std::size_t index) {
    return keep[index] != 0 && draft.kinds[index] != EntryKind::edge &&
           (is_most || has_lone_arc[low_end(index)] != 0);
  });
  return pair_among(draft, keep, entries);
}

}  // namespace spanwise
