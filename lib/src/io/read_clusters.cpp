#include "io/read_clusters.hpp"

#include "io/table/table_rows.hpp"
#include "io/vertex_ids.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {

Clusters read_clusters(const InputFile& input, const GraphData& graph) {
  LenientFinder find_vertex(graph.names, graph.vertex_count);
  Clusters clusters = filled(graph.vertex_count, kNoVertex);
  NameIndex names;

  std::size_t width = 0;
  std::size_t listed = 0;
  for_each_row(input, [&](const Row& row, const LineReader& lines) {
    const bool first = width == 0;
    if (first) width = row.cells.size();
    if (row.cells.size() != width || width > 2) {
      lines.fail("expected 'VERTEX CLUSTER' on every line, or only a cluster on every line");
    }
    const VertexId vertex = width == 2 ? find_vertex(row[0]) : static_cast<VertexId>(listed);
    if (first && vertex == kNoVertex && !parse<double>(row[0])) return;  // A header.
    if (vertex >= graph.vertex_count) {
      lines.fail(width == 2 ? "the graph has no vertex " + in_quotes(row[0])
                            : "there are more lines than vertices");
    }
    const VertexId cluster = names.insert(row.cells.back());
    if (clusters[vertex] != kNoVertex && clusters[vertex] != cluster)
      lines.fail("this vertex is already in another cluster");
    listed += clusters[vertex] == kNoVertex ? 1U : 0U;
    clusters[vertex] = cluster;
  });
  if (listed < graph.vertex_count) {
    const std::string shortfall = fmt::format("only {} of the graph's {} vertices have a cluster",
                                              grouped(listed), grouped(graph.vertex_count));
    if (width != 2) input.fail(0, shortfall + "; the file may be cut short");
    input.note(shortfall + "; the edges of the others are not checked");
  }
  return clusters;
}

}  // namespace spanwise
