// Graphs from the arrays that callers pass.
#include <algorithm>
#include <array>

#include "api/columns.hpp"
#include "api/handles.hpp"
#include "support/parallel/simd.hpp"

namespace spanwise {
namespace {

// Both ends of so many edges stay in the first cache until they are put side by side.
constexpr std::size_t kEdgeBatch = 2048;

struct Ends {
  Array<Edge> edges;
  VertexId vertices_used;
};

VertexId vertices_used_by(std::span<const Edge> edges) {
  return vectorised([edges] {
    VertexId last = 0;
    for (const Edge edge : edges) last = std::max(last, std::max(edge.source, edge.target));
    return std::max(last, last + 1);
  });
}

// Calls fill(batch, room for its edges) for each batch of `count` edges, on all threads.
template <class Fill>
Ends ends_from(std::size_t count, const Fill& fill) {
  if (count > kGraphLimit) throw SettingError("there are more edges than the limit of 2^32 - 2");
  Array<Edge> edges(count);
  const Blocks batches{count, kEdgeBatch};
  std::vector<VertexId> used(batches.count() + 1, 0);
  parallel_blocks(batches, [&](Block batch) {
    fill(batch, edges.data() + batch.begin);
    used[batch.index] = vertices_used_by(std::span(edges).subspan(batch.begin, batch.size()));
  });
  return {std::move(edges), *std::max_element(used.begin(), used.end())};
}

using BatchOfEnds = std::array<VertexId, kEdgeBatch>;

void pair_with_targets(const BatchOfEnds& sources, Column all_targets, Block batch, Edge* out) {
  BatchOfEnds targets;
  copy_indices(all_targets, batch, "target", targets.data());
  for (std::size_t at = 0; at < batch.size(); ++at) out[at] = {sources[at], targets[at]};
}

// A loop over each row's few entries would be mispredicted. So rows mark their first, and the rest
// follow.
BatchOfEnds rows_of(Block entries, std::span<const EdgeId> firsts) {
  auto row = static_cast<VertexId>(std::upper_bound(firsts.begin(), firsts.end(), entries.begin) -
                                   firsts.begin());
  BatchOfEnds rows{row - 1};
  for (; firsts[row] < entries.end; ++row) rows[firsts[row] - entries.begin] = row;
  VertexId latest = 0;
  for (VertexId& each : rows) each = latest = std::max(latest, each);
  return rows;
}

Graph graph_of(Ends ends, Column weights, std::optional<VertexId> vertex_count) {
  Array<Edge> edges = std::move(ends.edges);
  if (weights.given() && edges.size() != weights.size())
    throw SettingError(
        fmt::format("there are {} edges but {} weights", edges.size(), weights.size()));
  GraphData graph;
  graph.vertex_count = vertex_count.value_or(ends.vertices_used);
  if (graph.vertex_count > kGraphLimit)
    throw SettingError("there are more vertices than the limit of 2^32 - 2");
  for (std::size_t edge = 0; ends.vertices_used > graph.vertex_count; ++edge) {
    if (std::max(edges[edge].source, edges[edge].target) < graph.vertex_count) continue;
    throw SettingError(fmt::format("edge {} has an end that is not below the vertex count {}", edge,
                                   graph.vertex_count));
  }
  graph.weights =
      weights.given() ? weights_of(weights) : Weights{filled<WeightKey>(edges.size(), 1)};
  graph.edges = std::move(edges);
  graph.names.first_number = 0;
  graph.provenance.weight_source =
      weights.given() ? "the caller's array" : "unit: 1 for every edge";
  return Internal::graph(std::move(graph));
}

Graph graph_of_edges(VertexId vertex_count, std::span<const Edge> edges, Column weights,
                     unsigned thread_count) {
  const ThreadCount threads(thread_count);
  const auto copy = [edges](Block batch, Edge* out) {
    std::copy_n(&edges[batch.begin], batch.size(), out);
  };
  return graph_of(ends_from(edges.size(), copy), weights, vertex_count);
}

}  // namespace

Graph::Graph(VertexId vertex_count, std::span<const Edge> edges,
             std::span<const std::int64_t> weights, unsigned threads)
    : Graph(graph_of_edges(vertex_count, edges, weights, threads)) {}
Graph::Graph(VertexId vertex_count, std::span<const Edge> edges, std::span<const double> weights,
             unsigned threads)
    : Graph(graph_of_edges(vertex_count, edges, weights, threads)) {}

Graph Graph::from_columns(Column sources, Column targets, Column weights,
                          const ColumnOptions& options) {
  const ThreadCount threads(options.threads);
  if (sources.size() != targets.size()) {
    throw SettingError(
        fmt::format("there are {} sources but {} targets", sources.size(), targets.size()));
  }
  const auto fill = [&](Block batch, Edge* out) {
    BatchOfEnds its_sources;
    copy_indices(sources, batch, "source", its_sources.data());
    pair_with_targets(its_sources, targets, batch, out);
  };
  return graph_of(ends_from(targets.size(), fill), weights, options.vertex_count);
}

Graph Graph::from_csr(Column starts, Column targets, Column weights, const ColumnOptions& options) {
  const ThreadCount threads(options.threads);
  Array<EdgeId> firsts(starts.size());
  parallel_blocks({starts.size()},
                  [&](Block block) { copy_indices(starts, block, "start", &firsts[block.begin]); });
  const auto falls = [first = firsts.data()](std::size_t row) {
    return first[row + 1] < first[row];
  };
  if (firsts.empty() || firsts.size() > kGraphLimit || firsts[0] != 0 ||
      firsts.back() != targets.size() || count_where(firsts.size() - 1, falls) != 0) {
    throw SettingError(
        fmt::format("the starts must be one more than the rows, and rise from 0 to the {} entries",
                    targets.size()));
  }
  const auto rows = static_cast<VertexId>(firsts.size() - 1);
  const auto fill = [&](Block batch, Edge* out) {
    pair_with_targets(rows_of(batch, firsts), targets, batch, out);
  };
  return graph_of(ends_from(targets.size(), fill), weights, options.vertex_count.value_or(rows));
}

}  // namespace spanwise
