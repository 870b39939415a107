// Edge lists and CSV files: one edge a row.
#include <algorithm>

#include "io/named.hpp"
#include "io/readers.hpp"
#include "io/table/table_layout.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

void check_width(const LineReader& lines, const Row& row, const TableLayout& layout) {
  const std::size_t width = layout.columns.size();
  if (row.cells.size() > width) {
    lines.fail(
        fmt::format("this row has {} fields where {} {}; quote names that hold the separator, or "
                    "give --separator",
                    row.cells.size(), layout.has_header ? "the header has" : "most have", width));
  }
  if (row[layout.source].empty() || row[layout.target].empty()) {
    lines.fail(
        fmt::format("expected an edge's two ends, found {}; the file may be cut short, or need "
                    "--separator or --format",
                    in_quotes(lines.line())));
  }
}

// A first row such as "1417 1174 1174" may be an edge, or the numbers of edges and vertices.
void check_sizes(const InputFile& input, const ReadOptions& options, const TableLayout& layout,
                 const Row& first, const NamedBuilder& builder, const Draft& draft) {
  const std::size_t rows = draft.kinds.size();
  if (!layout.sizes.empty()) {
    if (std::find(layout.sizes.begin(), layout.sizes.end(), rows) == layout.sizes.end()) {
      input.fail(
          layout.last_skipped_line,
          fmt::format("this line is unlike the edges below it, and as a size line it does not "
                      "count their {} rows; the file may be cut short. --header yes skips the line",
                      grouped(rows)));
    }
    input.note(
        fmt::format("line {} gives the graph's size, and is no edge", layout.last_skipped_line));
    return;
  }
  constexpr std::size_t kTooFewToTell = 10;
  if (layout.last_skipped_line != 0 || !options.header.empty() || rows < kTooFewToTell) return;
  const auto is = [&](std::size_t column, std::size_t low, std::size_t high) {
    const auto value = parse<std::size_t>(first[column]);
    return value && *value >= low && *value <= high;
  };
  const auto counts_rows = [&](std::size_t column) { return is(column, rows - 1, rows - 1); };
  const auto counts_vertices = [&](std::size_t column) {
    return is(column, builder.vertex_count() - 2, builder.vertex_count());
  };
  const bool suspect = first.cells.size() == 2
                           ? counts_vertices(0) && counts_rows(1)
                           : counts_vertices(1) && ((counts_rows(0) && first[1] == first[2]) ||
                                                    (counts_rows(2) && first[1] == first[0]));
  if (suspect) {
    input.fail(draft.lines[0],
               "this line may be an edge or the graph's size; give --header no if it is an "
               "edge, or --header yes to skip it");
  }
}

// SNAP's comments count edges in more than one way, but never to more than there are rows.
void warn_if_short_of_comment(const InputFile& input, std::size_t rows) {
  const std::size_t at = input.head().find("# Nodes:");
  std::string_view rest = input.head().substr(std::min(at, input.head().size()));
  const auto words = words_of(take_line(rest));
  const auto promised = words.size() < 3 ? std::nullopt : parse<std::size_t>(words.back());
  if (promised && words[words.size() - 2] == "Edges:" && rows < *promised) {
    input.note(
        fmt::format("a comment promises {}, but there are {} rows; the file may be cut short",
                    counted(*promised, "edge"), grouped(rows)));
  }
}

}  // namespace

Draft read_edge_list(const InputFile& input, const ReadSettings& settings) {
  const TableLayout layout = find_layout(input, settings);
  // The rows of our own CSV files are distinct edges, even where two look like opposite arcs.
  const bool ours = layout.columns[0] == "edge" && layout.source == 1 && layout.target == 2;
  NamedBuilder builder(input, settings, NamedBuilder::Vertices::implied);
  LineReader lines(input);
  Row row;
  Row first;
  std::uint64_t late_comments = 0;
  while (lines.next_content("")) {
    if (lines.number() <= layout.last_skipped_line) continue;
    if (is_comment(lines.line())) {
      late_comments += first.cells.empty() ? 0U : 1U;
      continue;
    }
    read_row(lines, layout.separator, row);
    if (row.cells.empty() || (layout.has_header && row.cells == layout.columns)) continue;
    check_width(lines, row, layout);
    if (first.cells.empty()) first = row;
    builder.add_edge(row[layout.source], row[layout.target],
                     ours ? EntryKind::edge : EntryKind::arc, lines.number());
    for (std::size_t column = 0; column < layout.columns.size(); ++column) {
      if (column == layout.source || column == layout.target || layout.columns[column].empty())
        continue;
      builder.set_edge_field(layout.columns[column], row[column]);
    }
    for_each_dictionary_entry(row.dictionary,
                              [&](auto key, auto value) { builder.set_edge_field(key, value); });
  }
  if (first.cells.empty() && !layout.has_header) input.fail(0, "the file holds no edges");
  if (late_comments != 0)
    input.note("skipped " + counted(late_comments, "comment line") + " among the edges");
  check_sizes(input, settings, layout, first, builder, builder.draft());
  warn_if_short_of_comment(input, builder.draft().kinds.size());

  Draft draft = builder.finish();
  draft.attribute_word = layout.columns.size() > 2 ? "column" : "attribute";
  draft.local_numbers = true;
  draft.points_may_group = layout.separator == ';';
  if (!layout.has_header && layout.columns.size() > 2 &&
      std::max(layout.source, layout.target) < 2) {
    draft.weight_attribute = layout.columns[2];
  }
  return draft;
}

}  // namespace spanwise
