#include "graph/adjacency.hpp"

#include "support/parallel/radix_sort.hpp"

namespace spanwise {

// Arcs are first dealt into ranges of vertices, so that each range is then one thread's own.
Adjacency::Adjacency(VertexId vertex_count, std::span<const Edge> edges)
    : starts_(std::size_t{vertex_count} + 1), neighbours_(2 * edges.size()) {
  const unsigned shift = std::max(14U, bits_in(vertex_count >> 10));
  const Blocks ranges{vertex_count, std::size_t{1} << shift};
  Array<Edge> arcs(neighbours_.size());
  const auto first_arcs = distribute(
      arcs.size(),
      [edges](std::size_t arc) {
        const Edge edge = edges[arc / 2];
        return arc % 2 == 0 ? edge : Edge{edge.target, edge.source};
      },
      ranges.count(), [shift](Edge arc) { return arc.source >> shift; }, arcs.data());

  parallel_blocks(ranges, [&](Block range) {
    const std::size_t first = first_arcs[range.index];
    const std::size_t last = first_arcs[range.index + 1];
    std::fill(&starts_[range.begin], &starts_[range.end], 0);
    for (std::size_t arc = first; arc < last; ++arc) ++starts_[arcs[arc].source];
    starts_[range.begin] += first;
    std::partial_sum(&starts_[range.begin], &starts_[range.end], &starts_[range.begin]);
    for (std::size_t arc = last; arc-- > first;) {
      neighbours_[--starts_[arcs[arc].source]] = arcs[arc].target;
    }
  });
  starts_.back() = arcs.size();
}

void Adjacency::assign(Block region, std::span<const std::span<const Edge>> edges) {
  const auto for_each_arc = [&, first = region.begin, count = region.size()](const auto& visit) {
    for (const std::span<const Edge> block : edges) {
      throw_if_stopped();
      for (const Edge edge : block) {
        const std::size_t source = edge.source - first;
        const std::size_t target = edge.target - first;
        if (std::max(source, target) >= count) continue;
        visit(source, target);
        visit(target, source);
      }
    }
  };
  // A count stands two entries after its vertex. The sums and then the filling each move it by
  // one.
  starts_.assign(region.size() + 2, 0);
  for_each_arc(
      [counts = starts_.data() + 2](std::size_t from, std::size_t /*to*/) { ++counts[from]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  neighbours_.clear();
  neighbours_.resize(starts_.back());
  for_each_arc(
      [next = starts_.data() + 1, out = neighbours_.data()](std::size_t from, std::size_t to) {
        out[next[from]++] = static_cast<VertexId>(to);
      });
}

}  // namespace spanwise
