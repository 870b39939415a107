#include "io/table/read_clusters.hpp"

#include <utility>

#include "io/table/table_body.hpp"
#include "io/table/vertex_table.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::optional<std::size_t> cluster_column_in(const TableLayout& layout) {
  const std::span<const std::string> names = layout.columns;
  if (const auto named = find_column(names, {"cluster", "clusterid", "community", "partition"}))
    return named;
  // Before the ids, these could be the vertices themselves, as in "zone,site".
  const std::size_t next = layout.ends.first + 1;
  if (const auto named =
          find_column(names.subspan(next), {"part", "group", "region", "zone", "area"}))
    return next + *named;
  const std::size_t index_columns = names[0].empty() ? 1 : 0;
  const bool is_pair = names.size() == index_columns + 2 && next + 1 == names.size();
  return is_pair ? std::optional(next) : std::nullopt;
}

class ClusterReader {
 public:
  ClusterReader(const InputFile& input, const GraphData& graph)
      : input_(input),
        find_vertex_(graph.names, graph.vertex_count),
        clusters_(filled(graph.vertex_count, kNoVertex)) {}

  Clusters read() {
    const auto layout = layout_of_vertices(input_, TableSample(input_, {}), find_vertex_);
    if (const auto column = layout ? cluster_column_in(*layout) : std::nullopt) {
      form_ = Form::with_ids;
      for_each_table_row(input_, *layout, [&](const Row& row, const RowPlace& place) {
        take_pair(row[layout->ends.first], row[*column], place.line);
      });
    } else {
      for_each_row(input_, [&](const Row& row, const LineReader& lines) {
        take_plain_row(row, lines.number());
      });
    }
    if (listed_ < clusters_.size()) report_shortfall();
    return std::move(clusters_);
  }

 private:
  // Without ids, line n is the cluster of vertex n, as METIS writes it.
  enum class Form { unknown, without_ids, with_ids };

  // The first row settles the form, and may be a header.
  void take_plain_row(const Row& row, std::uint64_t line) {
    const bool is_first = form_ == Form::unknown;
    if (is_first) form_ = row.cells.size() == 1 ? Form::without_ids : Form::with_ids;
    const bool has_ids = form_ == Form::with_ids;
    if (row.cells.size() != (has_ids ? 2U : 1U)) {
      input_.fail(line,
                  "expected 'VERTEX CLUSTER' on every line, or only a cluster on every line, or a "
                  "header with the columns vertex and cluster");
    }
    const bool is_header =
        is_first && (has_ids ? find_vertex_(row[0]) == kNoVertex && !parse<double>(row[0])
                             : same_ignoring_case(row[0], "cluster"));
    if (is_header) return;
    if (has_ids) return take_pair(row[0], row[1], line);
    if (listed_ == clusters_.size()) input_.fail(line, "there are more lines than vertices");
    clusters_[listed_++] = names_.insert(row[0]);
  }

  void take_pair(std::string_view id, std::string_view name, std::uint64_t line) {
    const VertexId vertex = find_vertex_(id);
    if (vertex == kNoVertex) input_.fail(line, "the graph has no vertex " + in_quotes(id));
    if (name.empty()) input_.fail(line, fmt::format("the vertex {} has no cluster", in_quotes(id)));
    const VertexId cluster = names_.insert(name);
    const VertexId before = std::exchange(clusters_[vertex], cluster);
    if (before != kNoVertex && before != cluster)
      input_.fail(line, "this vertex is already in another cluster");
    listed_ += before == kNoVertex ? 1U : 0U;
  }

  void report_shortfall() const {
    const std::string shortfall = fmt::format("only {} of the graph's {} vertices have a cluster",
                                              grouped(listed_), grouped(clusters_.size()));
    if (form_ != Form::with_ids) input_.fail(0, shortfall + "; the file may be cut short");
    input_.note(shortfall + "; the edges of the others are not checked");
  }

  const InputFile& input_;
  LenientFinder find_vertex_;
  Clusters clusters_;
  NameIndex names_;
  Form form_ = Form::unknown;
  std::size_t listed_ = 0;
};

}  // namespace

Clusters read_clusters(const InputFile& input, const GraphData& graph) {
  return ClusterReader(input, graph).read();
}

}  // namespace spanwise
