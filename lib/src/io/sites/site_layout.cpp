#include "io/sites/site_layout.hpp"

#include <algorithm>

#include "io/draft/coordinate_text.hpp"
#include "io/layer/shape_text.hpp"
#include "io/sites/point_cells.hpp"
#include "io/table/table_geometry.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::optional<Axes> chosen_axes(std::span<const std::string> names, std::string_view choice) {
  const auto chosen = split(choice, ',');
  const auto pair = find_ends(names, {.source = std::string(trim(chosen.front())),
                                      .target = std::string(trim(chosen.back()))});
  if (!pair) return std::nullopt;
  const auto usual = find_axes(std::vector{names[pair->first], names[pair->second]});
  return Axes{*pair, usual && usual->in_degrees};
}

// "Länge" and "Breite" are also a trench's length and width, so the values must look like degrees:
// angles, or numbers in their range with more decimals than the millimetres of a length.
std::optional<Axes> find_laenge_and_breite(std::span<const std::string> names,
                                           std::span<const SampleRow> rows) {
  constexpr std::size_t kDecimalsOfLengths = 3;
  const auto east = find_column(names, {"länge", "lÄnge", "laenge"});
  const auto north = find_column(names, {"breite"});
  if (!east || !north) return std::nullopt;
  const auto is_degrees = [](std::string_view text) {
    if (parse_angle(text)) return true;
    const std::size_t mark = text.find_first_of(".,");
    return mark != std::string_view::npos && text.size() - mark - 1 > kDecimalsOfLengths &&
           parse_angle(std::string(text) + "°").has_value();
  };
  const auto fits = [&](const SampleRow& row) {
    return is_degrees(row[*east]) && is_degrees(row[*north]);
  };
  if (share_of(rows, fits) < 0.5) return std::nullopt;
  return Axes{{*east, *north}, true};
}

// A column of WKT needs no name, and no header. `points_only` passes over lines and polygons.
std::optional<TableLayout> layout_of_wkt(const TableSample& sample, bool points_only) {
  Shape shape;
  const auto is_wkt = [&](const std::string& cell) {
    const Shape::Kind kind = kind_of_wkt(cell);
    return (points_only ? kind == Shape::Kind::points : kind != Shape::Kind::none) &&
           parse_wkt(cell, shape);
  };
  for (const char separator : sample.separators()) {
    const std::vector<SampleRow> rows = sample.rows(separator);
    const auto first = std::ranges::find_if(
        rows, [&](const SampleRow& row) { return std::ranges::any_of(row.cells, is_wkt); });
    if (first == rows.end()) continue;
    const auto column =
        static_cast<std::size_t>(std::ranges::find_if(first->cells, is_wkt) - first->cells.begin());
    const auto header =
        std::find_if(std::make_reverse_iterator(first), rows.rend(), [&](const SampleRow& row) {
          return !is_any_of(row[column], {"", "null", "none", "na"}) &&
                 kind_of_wkt(row[column]) == Shape::Kind::none;
        });
    TableLayout layout;
    layout.style = sample.style(separator);
    layout.wkt = column;
    layout.has_header = header != rows.rend();
    layout.last_skipped_line = layout.has_header ? header->line : sample.hint_line();
    if (layout.has_header) layout.columns = header->cells;
    while (!layout.has_header && layout.columns.size() < usual_width(rows))
      layout.columns.push_back(std::to_string(layout.columns.size() + 1));
    return layout;
  }
  return std::nullopt;
}

std::string columns_in(const TableSample& sample) {
  const std::vector<SampleRow> rows = sample.rows(sample.best_separator());
  const std::size_t width = usual_width(rows);
  const auto header =
      std::ranges::find_if(rows, [&](const SampleRow& row) { return row.cells.size() >= width; });
  return header == rows.end() ? "none" : join(header->cells);
}

}  // namespace

std::optional<TableLayout> layout_of_site_points(const InputFile& input,
                                                 const ReadSettings& settings) {
  const TableSample sample(input, settings, TableSample::Hashes::may_be_rows);
  const bool are_chosen = !settings.xy.empty();
  auto layout = are_chosen ? std::nullopt : layout_of_wkt(sample, true);
  if (!layout) {
    layout = find_layout_by_axes(input, settings, sample,
                                 [&](const SampleRow& row, std::span<const SampleRow> below) {
                                   if (are_chosen) return chosen_axes(row.cells, settings.xy);
                                   auto axes = find_axes(row.cells);
                                   if (!axes) axes = find_laenge_and_breite(row.cells, below);
                                   return axes ? axes : find_axes_in_one_cell(row.cells, below);
                                 });
  }
  if (!layout && are_chosen) {
    input.fail(0, fmt::format("--sites-xy: no header has the columns {}; the columns are: {}",
                              in_quotes(settings.xy), columns_in(sample)));
  }
  if (!layout) layout = layout_of_wkt(sample, false);
  if (layout) layout->content = TableContent::points;
  return layout;
}

Draft read_site_points(const InputFile& input, const ReadSettings& settings) {
  const auto layout = layout_of_site_points(input, settings);
  if (!layout) {
    input.fail(0, fmt::format("no column holds coordinates; {}. The columns are: {}",
                              kNoCoordinatesRemedy, columns_in(TableSample(input, settings))));
  }
  ReadSettings placed = settings;
  placed.xy.clear();
  return read_table_as_layer(input, *layout, placed);
}

}  // namespace spanwise
