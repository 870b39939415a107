#include "io/sites/read_sites.hpp"

#include <algorithm>

#include "io/draft/column_names.hpp"
#include "io/draft/local_numbers.hpp"
#include "io/layer/crs.hpp"
#include "io/layer/shape_text.hpp"
#include "io/readers.hpp"
#include "io/table/table_body.hpp"
#include "io/table/vertex_table.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// A site with an empty cell is required.
void set_prizes(std::span<ChosenSite> sites, std::span<const Attribute> columns,
                const std::string& name, std::span<const std::uint64_t> lines,
                const InputFile& input) {
  if (name.empty()) return;
  const Attribute* column = find_attribute(columns, name);
  if (column == nullptr)
    input.fail(0, fmt::format("--prize: there is no column {}; the columns are: {}",
                              in_quotes(name), join(names_in(columns))));
  const MarkGuess guess = guess_decimal_mark(
      column->values, first_content(input.head(), "#").find(';') != std::string_view::npos);
  for (std::size_t at = 0; at < sites.size(); ++at) {
    const std::string_view text = trim(column->values[at]);
    if (text.empty()) continue;
    const auto prize = parse_local_weight(text, guess.mark);
    if (!prize || prize->value() < 0 || guess.doubtful_row == at) {
      input.fail(
          lines.empty() ? 0 : lines[at],
          fmt::format("the prize of the site {} is {}, {}", in_quotes(sites[at].name),
                      in_quotes(text),
                      guess.doubtful_row == at
                          ? "which could be read in two ways; write it without grouping its digits"
                          : "and not a number of 0 or more"));
    }
    sites[at].prize = prize->value();
  }
}

std::vector<ChosenSite> sites_at_points(const InputFile& input, const GraphData& graph,
                                        const SiteOptions& options) {
  require_coordinates(graph, "attaching points");
  const Observer warnings{[&](std::string_view note) {
                            if (note.starts_with("warning")) input.observer().note(note);
                          },
                          {},
                          input.observer().stop};
  ReadSettings settings;
  settings.role = FileRole::sites;
  settings.layer = options.sites_layer;
  GraphData points = load_graph(input.with_observer(warnings), settings);
  if (points.vertex_count == 0) input.fail(0, "the file holds no sites");
  if (!points.point_distance)
    input.fail(0, "--sites takes points, or the ids of vertices, and this file holds edges");
  const bool in_degrees = is_in_degrees(graph);
  const CoordinateSystem own =
      in_degrees && graph.crs.definition.empty() ? crs_of_degrees() : graph.crs;
  if (!points.crs.definition.empty() && own.definition.empty())
    input.fail(
        0, "these points have a coordinate system, but the graph's is not known; --crs names it");
  if (!points.crs.definition.empty()) reproject(points, own);
  std::vector<ChosenSite> sites;
  const Attribute* labels = find_attribute(points.vertex_attributes, "label");
  for (VertexId at = 0; at < points.vertex_count; ++at) {
    const bool goes_by_label =
        !points.names.texts && labels != nullptr && !labels->values[at].empty();
    const ChosenSite& site = sites.emplace_back(
        ChosenSite{goes_by_label ? std::string(labels->values[at]) : points.names[at], kNoVertex,
                   points.coordinates[at]});
    if (in_degrees && !site.place.in_degrees())
      input.fail(0,
                 fmt::format("the site {} lies at ({}, {}), but the graph is in degrees; save the "
                             "sites with their coordinate system, or --reproject the graph to it",
                             in_quotes(site.name), site.place.longitude, site.place.latitude));
  }
  set_prizes(sites, points.vertex_attributes, options.prize, {}, input);
  return sites;
}

bool lists_points(const TableSample& sample) {
  const auto is_wkt_point = [](const std::string& cell) {
    return kind_of_wkt(cell) == Shape::Kind::points;
  };
  return std::ranges::any_of(sample.separators(), [&](char separator) {
    const std::vector<SampleRow> rows = sample.rows(separator);
    return std::any_of(rows.begin(), rows.end(), [&](const SampleRow& row) {
      return (!row.has_number() && find_axes(row.cells)) ||
             std::any_of(row.cells.begin(), row.cells.end(), is_wkt_point);
    });
  });
}

struct SiteTable {
  SiteTable(const InputFile& input, const TableSample& sample, LenientFinder& find_vertex) {
    const auto add = [&](const std::vector<std::string>& cells, std::uint64_t line) {
      rows.push_back(cells);
      lines.push_back(line);
    };
    if (const auto layout = layout_of_vertices(input, sample, find_vertex)) {
      add(layout->columns, layout->last_skipped_line);
      for_each_table_row(input, *layout, [&](const Row& row, const RowPlace& place) {
        add(row.cells, place.line);
      });
    } else {
      for_each_row(input, [&](const Row& row, const LineReader& reader) {
        add(row.cells, reader.number());
      });
    }
    if (rows.empty()) input.fail(0, "the file holds no sites");
  }

  std::optional<std::size_t> id_column() const { return id_column_in(rows[0]); }

  std::vector<std::vector<std::string>> rows;
  std::vector<std::uint64_t> lines;
};

std::vector<ChosenSite> sites_at_vertices(const SiteTable& table, const InputFile& input,
                                          LenientFinder& find_vertex, const std::string& prize) {
  const auto& first = table.rows[0];
  const std::size_t ids = table.id_column().value_or(0);
  const bool has_header = (table.id_column() || (!is_number(first[0]) && table.rows.size() > 1)) &&
                          find_vertex(first[ids]) == kNoVertex;
  if (has_header && !table.id_column())
    input.note(
        fmt::format("{} is no vertex, so its line was taken as a header", in_quotes(first[0])));
  if (!has_header && table.rows.size() > 1 && first.size() > 1)
    input.fail(table.lines[0],
               "a table of sites needs a header that names its columns, such as "
               "'name,lon,lat', 'name,x,y' or 'vertex,prize'");
  std::vector<ChosenSite> sites;
  std::vector<std::uint64_t> lines;
  std::vector<Attribute> columns;
  for (std::size_t column = 0; has_header && column < first.size(); ++column)
    columns.push_back({first[column]});
  for (std::size_t at = has_header ? 1 : 0; at < table.rows.size(); ++at) {
    std::vector<std::string> row = table.rows[at];
    if (row.size() > first.size())
      input.fail(table.lines[at], "this row has more cells than the first");
    row.resize(first.size());
    const bool may_be_total = at + 1 == table.rows.size() && find_vertex(row[ids]) == kNoVertex;
    if (may_be_total && skips_closing_total(input, table.lines[at], row[ids])) break;
    for (const std::string& id : has_header ? std::vector{row[ids]} : row) {
      const VertexId vertex = find_vertex(id);
      if (vertex == kNoVertex)
        input.fail(
            table.lines[at],
            fmt::format(
                "the graph has no vertex {}; for points, name the columns lon and lat, or x and y",
                in_quotes(id)));
      sites.push_back({id, vertex});
      lines.push_back(table.lines[at]);
    }
    for (std::size_t column = 0; column < columns.size(); ++column)
      columns[column].values.push_back(row[column]);
  }
  if (sites.empty()) input.fail(0, "the file holds no sites");
  set_prizes(sites, columns, prize, lines, input);
  return sites;
}

}  // namespace

std::vector<ChosenSite> read_sites(const InputFile& input, const GraphData& graph,
                                   const SiteOptions& options) {
  if (!input.is_database()) refuse_non_graphs(input);
  if (needs_gdal(input) || is_geojson(input) || is_tsplib(input))
    return sites_at_points(input, graph, options);
  refuse_non_tables(input);
  const TableSample sample(input, {});
  const bool has_points = lists_points(sample);
  if (has_points && has_coordinates(graph)) return sites_at_points(input, graph, options);
  LenientFinder find_vertex(graph.names, graph.vertex_count);
  const SiteTable table(input, sample, find_vertex);
  if (has_points && !table.id_column()) return sites_at_points(input, graph, options);
  return sites_at_vertices(table, input, find_vertex, options.prize);
}

}  // namespace spanwise
