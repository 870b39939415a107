#include "api/columns.hpp"

#include <cmath>
#include <cstring>

#include "api/handles.hpp"

namespace spanwise {
namespace {

template <class Number, class Visit>
void visit_as(Column column, const Visit& visit) {
  parallel_blocks({column.size()}, [&](Block block) {
    const Visit own = visit;  // Its captures can then stay in registers.
    const char* first = static_cast<const char*>(column.data());
    const std::ptrdiff_t stride = column.stride();
    for (std::size_t at = block.begin; at < block.end; ++at) {
      Number number;  // A field of a packed record need not be aligned.
      std::memcpy(&number, first + static_cast<std::ptrdiff_t>(at) * stride, sizeof number);
      own(at, number);
    }
  });
}

template <class... Numbers, class Visit>
void visit_by_width(Column column, const Visit& visit) {
  ((column.width() == sizeof(Numbers) ? visit_as<Numbers>(column, visit) : void()), ...);
}

// Calls visit(index, number) for each, in the column's own type and on all threads.
template <class Visit>
void for_each_number(Column column, const Visit& visit) {
  if (column.kind() == Column::Kind::real) return visit_by_width<float, double>(column, visit);
  if (column.kind() == Column::Kind::signed_integer)
    return visit_by_width<std::int8_t, std::int16_t, std::int32_t, std::int64_t>(column, visit);
  visit_by_width<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t>(column, visit);
}

[[noreturn]] void refuse_index(std::string_view what, std::size_t at, double value) {
  throw SettingError(
      fmt::format("{} {} is {}, not a whole number from 0 to 2^32 - 2", what, at, value));
}

// Calls store(at, index) for each number of a column of vertices or of offsets.
template <class Store>
void for_each_index(Column column, std::string_view what, const Store& store) {
  for_each_number(column, [what, store]<class Number>(std::size_t at, Number number) {
    using Wide = std::conditional_t<std::is_integral_v<Number>, std::int64_t, double>;
    const auto value = static_cast<Wide>(+number);
    if (!(value >= 0 && value <= Wide{kGraphLimit}) || static_cast<std::uint32_t>(value) != value)
      refuse_index(what, at, static_cast<double>(number));
    store(at, static_cast<std::uint32_t>(value));
  });
}

Array<Edge> edges_to(Column targets) {
  if (targets.size() > kGraphLimit)
    throw SettingError("there are more edges than the limit of 2^32 - 2");
  Array<Edge> edges(targets.size());
  for_each_index(targets, "target", [out = edges.data()](std::size_t at, VertexId end) {
    out[at] = {0, end};
  });
  return edges;
}

VertexId vertices_used_by(std::span<const Edge> edges) {
  std::vector<VertexId> used(Blocks{edges.size()}.count() + 1, 0);
  parallel_blocks({edges.size()}, [&](Block block) {
    VertexId last = 0;
    for (const Edge edge : edges.subspan(block.begin, block.size()))
      last = std::max(last, std::max(edge.source, edge.target));
    used[block.index] = std::max(last, last + 1);
  });
  return *std::max_element(used.begin(), used.end());
}

Graph graph_of(Array<Edge> edges, Column weights, std::optional<VertexId> vertex_count) {
  if (weights.given() && edges.size() != weights.size())
    throw SettingError(
        fmt::format("there are {} edges but {} weights", edges.size(), weights.size()));
  const VertexId used = vertices_used_by(edges);
  GraphData graph;
  graph.vertex_count = vertex_count.value_or(used);
  if (graph.vertex_count > kGraphLimit)
    throw SettingError("there are more vertices than the limit of 2^32 - 2");
  for (std::size_t edge = 0; used > graph.vertex_count; ++edge) {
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
  Array<Edge> copy(edges.size());
  parallel_for(edges.size(), [edges, out = copy.data()](std::size_t at) { out[at] = edges[at]; });
  return graph_of(std::move(copy), weights, vertex_count);
}

}  // namespace

Weights weights_of(Column values) {
  if (values.size() > kGraphLimit)
    throw SettingError("there are more weights than the limit of 2^32 - 2");
  Weights weights{Array<WeightKey>(values.size()), values.kind() == Column::Kind::real};
  for_each_number(values, [keys = weights.keys.data()]<class Number>(std::size_t at, Number value) {
    if constexpr (std::is_floating_point_v<Number>) {
      if (!std::isfinite(value))
        throw SettingError(fmt::format("weight {} is {}, not a finite number", at, value));
      keys[at] = key_of_real(value);
    } else {
      if (!std::in_range<WeightKey>(value))
        throw SettingError(fmt::format("weight {} is 2^63 or more", at));
      keys[at] = static_cast<WeightKey>(+value);
    }
  });
  return weights;
}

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
  Array<Edge> edges = edges_to(targets);
  for_each_index(sources, "source",
                 [out = edges.data()](std::size_t at, VertexId end) { out[at].source = end; });
  return graph_of(std::move(edges), weights, options.vertex_count);
}

Graph Graph::from_csr(Column starts, Column targets, Column weights, const ColumnOptions& options) {
  const ThreadCount threads(options.threads);
  Array<EdgeId> firsts(starts.size());
  for_each_index(starts, "start",
                 [out = firsts.data()](std::size_t row, EdgeId first) { out[row] = first; });
  if (firsts.empty() || firsts.size() > kGraphLimit || firsts[0] != 0 ||
      firsts.back() != targets.size() || !std::is_sorted(firsts.begin(), firsts.end())) {
    throw SettingError(
        fmt::format("the starts must be one more than the rows, and rise from 0 to the {} entries",
                    targets.size()));
  }
  const auto rows = static_cast<VertexId>(firsts.size() - 1);
  Array<Edge> edges = edges_to(targets);
  // A loop over each row's few entries would be mispredicted. So rows mark their first, and the
  // rest follow.
  parallel_blocks({rows}, [first = firsts.data(), out = edges.data()](Block block) {
    const EdgeId end = first[block.end];
    for (std::size_t row = block.begin; row < block.end && first[row] < end; ++row)
      out[first[row]].source = static_cast<VertexId>(row);
    VertexId row = 0;
    for (EdgeId edge = first[block.begin]; edge < end; ++edge)
      out[edge].source = row = std::max(row, out[edge].source);
  });
  return graph_of(std::move(edges), weights, options.vertex_count.value_or(rows));
}

}  // namespace spanwise
