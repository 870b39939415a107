// Edge lists and CSV files: one edge a row.
#include <algorithm>

#include "io/named.hpp"
#include "io/readers.hpp"
#include "io/table/edge_list_doubts.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

[[noreturn]] void refuse_row(const LineReader& lines, const Row& row, const TableLayout& layout) {
  if (row.cells.size() == 1) {
    lines.fail(
        fmt::format("expected an edge's two ends, found {}; delete the line if it is a "
                    "remark, or else the file may be cut short, or need --separator",
                    in_quotes(lines.line())));
  }
  const bool lacks_source = row[layout.ends.first].empty();
  lines.fail(fmt::format(
      "an end of this edge is missing: column {} is empty in {}; fill it in, or delete the row if "
      "it is a total or a remark",
      in_quotes(layout.columns[lacks_source ? layout.ends.first : layout.ends.second]),
      in_quotes(lines.line())));
}

}  // namespace

Draft read_edge_list(const InputFile& input, const ReadSettings& settings) {
  if (settings.format.empty() && settings.source.empty()) refuse_lookalikes(input);
  const TableLayout layout = find_layout(input, settings);
  if (layout.content != TableContent::edges) {
    input.fail(
        layout.last_skipped_line,
        fmt::format("this looks like a table of {}, with no ids for an edge's ends; if it has "
                    "them, name their columns with --source and --target, from: {}",
                    layout.content == TableContent::points ? "points" : "lines",
                    join(layout.columns)));
  }
  const auto [source, target] = layout.ends;
  // The rows of our own CSV files are distinct edges, even where two look like opposite arcs.
  const bool ours = layout.columns[0] == "edge" && source == 1 && target == 2;
  NamedBuilder builder(input, settings,
                       ours && layout.columns.size() > 3 && layout.columns[3] == "weight"
                           ? NamedBuilder::Vertices::implied_as_is
                           : NamedBuilder::Vertices::implied);
  Row first;
  for_each_table_row(input, layout, [&](const Row& row, const LineReader& lines) {
    const ColumnPair ends = layout.ends;
    if (row[ends.first].empty() || row[ends.second].empty()) refuse_row(lines, row, layout);
    if (first.cells.empty()) first = row;
    builder.add_edge(row[ends.first], row[ends.second], ours ? EntryKind::edge : EntryKind::arc,
                     lines.number());
    for (std::size_t column = 0; column < layout.columns.size(); ++column) {
      if (column == ends.first || column == ends.second || layout.columns[column].empty()) continue;
      builder.set_edge_field(layout.columns[column], row[column]);
    }
    if (row.dictionary.empty()) return;
    for_each_dictionary_entry(row.dictionary,
                              [&](auto key, auto value) { builder.set_edge_field(key, value); });
  });
  if (first.cells.empty() && !layout.has_header) input.fail(0, "the file holds no edges");

  Draft draft = builder.finish();
  if (!ours) doubt_edge_list(input, settings, layout, first, draft);
  draft.attribute_word = layout.columns.size() > 2 ? "column" : "attribute";
  draft.local_numbers = true;
  draft.points_may_group = layout.style.separator == ';';
  draft.weight_attribute = layout.weight_column;
  return draft;
}

}  // namespace spanwise
