#include "io/draft.hpp"

#include <algorithm>

#include "support/parallel/radix_sort.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

VertexId low_end(Edge edge) { return std::min(edge.source, edge.target); }

// A road's length, summed from either end, may differ in its last digits. Such arcs all get the
// least of their weights. `entries` are sorted by their ends and weights.
bool level_rounding(std::span<const std::uint64_t> entries, Draft& draft) {
  constexpr std::uint64_t kMostSteps = 400;  // Of the last binary digit: under 1e-13 of the weight.
  const Array<Edge>& edges = draft.graph.edges;
  Array<WeightKey>& keys = draft.graph.weights.keys;
  bool changed = false;
  for (std::size_t at = 1; at < entries.size(); ++at) {
    const auto before = static_cast<EdgeId>(entries[at - 1]);
    const auto index = static_cast<EdgeId>(entries[at]);
    const std::uint64_t steps =
        static_cast<std::uint64_t>(keys[index]) - static_cast<std::uint64_t>(keys[before]);
    if (steps == 0 || steps > kMostSteps || edges[before].source != edges[index].target ||
        edges[before].target != edges[index].source)
      continue;
    keys[index] = keys[before];
    changed = true;
  }
  return changed;
}

// `entries` are those of one low end, as (low end, index). Each arc, in the file's order, either
// answers an earlier opposite arc that is still alone, and goes, or stays as a new edge.
std::uint64_t pair_arcs_at_vertex(std::span<std::uint64_t> entries, Draft& draft, Flags& keep) {
  Array<Edge>& edges = draft.graph.edges;
  const auto identity = [&](std::uint64_t entry) {
    const auto index = static_cast<EdgeId>(entry);
    return std::pair(edges[index].source ^ edges[index].target, draft.graph.weights.keys[index]);
  };
  const auto sort = [&] {
    std::sort(entries.begin(), entries.end(), [&](std::uint64_t a, std::uint64_t b) {
      return std::pair(identity(a), a) < std::pair(identity(b), b);
    });
  };
  sort();
  if (draft.graph.weights.real && !draft.pairs_exactly && level_rounding(entries, draft)) {
    store_relaxed(draft.graph.provenance.paired_by_rounding, true);
    sort();
  }
  std::uint64_t paired = 0;
  std::int64_t waiting = 0;  // Upward arcs still alone, or downward ones if negative.
  for (std::size_t at = 0; at < entries.size(); ++at) {
    if (at > 0 && identity(entries[at]) != identity(entries[at - 1])) waiting = 0;
    const auto index = static_cast<EdgeId>(entries[at]);
    const std::int64_t direction = edges[index].source < edges[index].target ? 1 : -1;
    const bool answers = waiting * direction < 0;
    if (draft.kinds[index] == EntryKind::two_arcs) {
      // If the first of the two answers an earlier arc, the second is the new edge.
      if (answers) std::swap(edges[index].source, edges[index].target);
      continue;
    }
    waiting += direction;
    if (answers) keep[index] = 0;
    paired += answers ? 1U : 0U;
  }
  return paired;
}

// Only entries that share their low end with a lone arc are sorted. In most road files that is
// none.
void pair_arcs(Draft& draft, Flags& keep) {
  const Array<Edge>& edges = draft.graph.edges;
  Flags has_lone_arc = filled<std::uint8_t>(draft.graph.vertex_count, 0);
  parallel_for(edges.size(), [&](std::size_t index) {
    if (draft.kinds[index] == EntryKind::arc) store_relaxed(has_lone_arc[low_end(edges[index])], 1);
  });
  auto entries = indices_where<std::uint64_t>(edges.size(), [&](std::size_t index) {
    return keep[index] != 0 && draft.kinds[index] != EntryKind::edge &&
           has_lone_arc[low_end(edges[index])] != 0;
  });
  parallel_for(entries.size(), [&](std::size_t at) {
    entries[at] |= std::uint64_t{low_end(edges[entries[at]])} << 32;
  });
  radix_sort(entries, bits_in(draft.graph.vertex_count), [](std::uint64_t e) { return e >> 32; });
  const auto starts = indices_where(entries.size() + 1, [&](std::size_t at) {
    return at == 0 || at == entries.size() || entries[at] >> 32 != entries[at - 1] >> 32;
  });
  draft.graph.provenance.paired_arcs +=
      block_offsets({starts.size() - 1}, [&](Block block) {
        std::uint64_t paired = 0;
        for (std::size_t run = block.begin; run < block.end; ++run) {
          paired += pair_arcs_at_vertex(
              std::span(entries).subspan(starts[run], starts[run + 1] - starts[run]), draft, keep);
        }
        return paired;
      }).back();
}

void settle_entries(Draft& draft) {
  if (draft.kinds.empty()) return;
  GraphData& graph = draft.graph;
  Flags keep(graph.edges.size());
  parallel_for(keep.size(), [&](std::size_t edge) {
    keep[edge] = graph.edges[edge].source != graph.edges[edge].target ? 1 : 0;
  });
  graph.provenance.self_loops +=
      count_where(keep.size(), [&](std::size_t edge) { return keep[edge] == 0; });
  pair_arcs(draft, keep);
  draft.kinds = {};
  keep_edges(graph, keep);
}

}  // namespace

GraphData finish_draft(Draft draft, const InputFile& input, const ReadSettings& settings) {
  if (draft.graph.edges.size() > kGraphLimit) {
    input.fail(0, "there are more edges than the limit of 2^32 - 2");
  }
  draft.pairs_exactly = settings.pairs_exactly;
  apply_reverse_costs(draft, input);
  // A file's own weights say which arcs belong together, whatever weights are used afterwards.
  if (!draft.graph.provenance.weight_source.empty()) settle_entries(draft);
  draft.graph.weights.keys.resize(draft.graph.edges.size());
  choose_weights(draft, input, settings);
  settle_entries(draft);
  if (draft.graph.provenance.unknown_weights)
    weigh_last_anew(draft.graph, settings.needs.objective);
  if (const std::uint64_t loops = draft.graph.provenance.self_loops; loops != 0) {
    input.note("dropped " + counted(loops, "self-loop"));
  }
  return std::move(draft.graph);
}

}  // namespace spanwise
