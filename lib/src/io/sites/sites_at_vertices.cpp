#include "io/sites/sites_at_vertices.hpp"

#include <algorithm>

#include "io/sites/site_layout.hpp"
#include "io/table/table_body.hpp"
#include "io/table/vertex_table.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class VertexSiteReader {
 public:
  VertexSiteReader(const InputFile& input, const GraphData& graph)
      : input_(input), graph_(graph), find_vertex_(graph.names, graph.vertex_count) {}

  SiteList read() {
    read_rows();
    if (rows_.empty()) return list_;
    const std::vector<std::string>& first = rows_[0];
    const std::optional<std::size_t> named = id_column_in(first);
    const std::size_t ids = named.value_or(0);
    const bool has_header =
        (named || (!is_number(first[0]) && rows_.size() > 1)) && !is_vertex(first[ids]);
    if (!has_header && rows_.size() > 1 && first.size() > 1)
      input_.fail(lines_[0],
                  "a table of sites needs a header that names its columns, such as "
                  "'name,lon,lat', 'name,x,y' or 'vertex,prize'");
    for (std::size_t column = 0; has_header && column < first.size(); ++column)
      list_.columns.push_back({first[column]});
    for (std::size_t at = has_header ? 1 : 0; at < rows_.size(); ++at) take_row(at, ids);
    if (has_header && !list_.sites.empty()) warn_of_guesses(ids, named.has_value());
    return list_;
  }

 private:
  bool is_vertex(std::string_view id) { return find_vertex_(id) != kNoVertex; }

  void read_rows() {
    const auto add = [&](const std::vector<std::string>& cells, std::uint64_t line) {
      rows_.push_back(cells);
      lines_.push_back(line);
    };
    // A header that starts with '#' is looked for only if there is no other.
    auto layout = layout_of_vertices(input_, TableSample(input_, {}), find_vertex_);
    if (!layout) {
      layout = layout_of_vertices(input_, TableSample(input_, {}, TableSample::Hashes::may_be_rows),
                                  find_vertex_);
    }
    if (!layout) {
      return for_each_row(
          input_,
          [&](const Row& row, const LineReader& reader) { add(row.cells, reader.number()); },
          [&](std::string_view line) {
            return line.size() > 1 && is_vertex(line.substr(0, line.find_first_of("\t;|,")));
          });
    }
    layout->is_row_despite_hash = [&, ids = layout->ends.first](const Row& row) {
      return row[0] != "#" && is_vertex(row[ids]);
    };
    add(layout->columns, layout->last_skipped_line);
    for_each_table_row(input_, *layout,
                       [&](const Row& row, const RowPlace& place) { add(row.cells, place.line); });
  }

  void take_row(std::size_t at, std::size_t ids) {
    std::vector<std::string> row = rows_[at];
    if (row.size() > rows_[0].size())
      input_.fail(lines_[at], "this row has more cells than the first");
    row.resize(rows_[0].size());
    const bool may_be_total = at + 1 == rows_.size() && !is_vertex(row[ids]);
    if (may_be_total && skips_closing_total(input_, lines_[at], row[ids])) return;
    for (const std::string& id : list_.columns.empty() ? row : std::vector{row[ids]}) {
      if (!is_vertex(id)) refuse_stranger(id, lines_[at]);
      list_.sites.push_back({id, find_vertex_(id)});
      list_.lines.push_back(lines_[at]);
    }
    for (std::size_t column = 0; column < list_.columns.size(); ++column)
      list_.columns[column].values.push_back(row[column]);
  }

  [[noreturn]] void refuse_stranger(const std::string& id, std::uint64_t line) const {
    const bool may_mean_points =
        has_coordinates(graph_) && std::ranges::none_of(rows_[0], plainly_names_vertices);
    input_.fail(line,
                fmt::format("the graph has no vertex {}{}", in_quotes(id),
                            may_mean_points ? fmt::format(", and no column holds coordinates; {}",
                                                          kNoCoordinatesRemedy)
                                            : ""));
  }

  void warn_of_guesses(std::size_t ids, bool is_named) const {
    const std::vector<std::string>& header = rows_[0];
    const auto named_columns =
        std::ranges::count_if(header, [](const std::string& name) { return !name.empty(); });
    if (named_columns > 1 && !plainly_names_vertices(header[ids])) {
      input_.warn(
          lines_[0],
          fmt::format("no column holds coordinates, so the values of {} were taken for the "
                      "graph's vertices. If they are, name that column vertex; if they only "
                      "number the rows, add the columns lon and lat, or x and y",
                      in_quotes(header[ids])));
    } else if (!is_named) {
      input_.warn(lines_[0], fmt::format("{} is no vertex, so its line was taken as a header",
                                         in_quotes(header[0])));
    }
  }

  const InputFile& input_;
  const GraphData& graph_;
  LenientFinder find_vertex_;
  std::vector<std::vector<std::string>> rows_;
  std::vector<std::uint64_t> lines_;
  SiteList list_{input_.name()};
};

}  // namespace

SiteList sites_at_vertices(const InputFile& input, const GraphData& graph) {
  return VertexSiteReader(input, graph).read();
}

bool plainly_names_vertices(std::string_view column) {
  return is_any_of(letters_of(column),
                   {"vertex", "vertexid", "node", "nodeid", "osmid", "terminal"});
}

}  // namespace spanwise
