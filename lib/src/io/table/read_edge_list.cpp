// Edge lists and CSV files: one edge a row.
#include <algorithm>

#include "io/draft/named.hpp"
#include "io/readers.hpp"
#include "io/sites/site_layout.hpp"
#include "io/table/edge_list_doubts.hpp"
#include "io/table/plain_rows.hpp"
#include "io/table/table_body.hpp"
#include "io/table/table_geometry.hpp"
#include "support/parallel/pipeline.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

[[noreturn]] void refuse_row(const RowPlace& place, const Row& row, const TableLayout& layout) {
  if (row.cells.size() == 1) {
    place.fail(
        fmt::format("expected an edge's two ends, found {}; delete the line if it is a "
                    "remark, or else the file may be cut short, or need --separator",
                    in_quotes(place.text)));
  }
  const bool lacks_source = row[layout.ends.first].empty();
  place.fail(fmt::format(
      "an end of this edge is missing: column {} is empty in {}; fill it in, or delete the row if "
      "it is a total or a remark",
      in_quotes(layout.columns[lacks_source ? layout.ends.first : layout.ends.second]),
      in_quotes(place.text)));
}

// The first rows go line by line, and the rest in blocks, on all threads where those are plain.
void read_rows(const InputFile& input, const TableLayout& layout, EntryKind kind, TableBody& body,
               NamedBuilder& builder) {
  constexpr std::size_t kFirstRows = 200;
  struct Piece {
    std::string storage;
    std::string_view text;
    PlainRows rows;
    bool is_plain = false;
  };
  LineReader lines(input);
  while (builder.draft().kinds.size() < kFirstRows && lines.next()) body.take_line(lines.line());
  std::string decoded;
  bool has_room = !input.is_plain_text();
  const auto join = [&](Piece& piece) {
    if (piece.is_plain && !body.is_inside_quotes()) {
      builder.add_edges(piece.rows.ends, piece.rows.keys, kind, body.lines() + 1);
      for (std::size_t column = 0; column < layout.columns.size(); ++column) {
        if (piece.rows.columns[column].size() > 0 && !layout.columns[column].empty())
          builder.set_edge_column(layout.columns[column], piece.rows.columns[column]);
      }
      body.count_rows(piece.rows.ends.size() / 2);
    } else {
      for (std::string_view rest = piece.text; !rest.empty();) {
        const std::string_view line = input.decoded(take_line(rest), decoded);
        body.take_line(line.substr(0, line.find_last_not_of('\r') + 1));
      }
    }
    if (!std::exchange(has_room, true)) {
      const char* end = piece.text.data() + piece.text.size();
      builder.reserve_times(1.3 * static_cast<double>(input.stored().size()) /
                            static_cast<double>(end - input.stored().data()));
    }
    input.release(piece.text);
  };
  run_pipeline<Piece>(
      !input.head_is_all(),
      [&](Piece& piece) { return !(piece.text = lines.next_block(piece.storage)).empty(); },
      [&](Piece& piece) { piece.is_plain = piece.rows.parse(piece.text, layout); }, join,
      [](Piece&) {});
  body.finish();
}

}  // namespace

Draft read_edge_list(const InputFile& input, const ReadSettings& settings) {
  if (settings.role == FileRole::sites) return read_site_points(input, settings);
  if (settings.format.empty() && settings.source.empty()) refuse_lookalikes(input);
  TableLayout layout = find_layout(input, settings);
  if (!settings.join.empty() && settings.source.empty() && layout.columns[0] != "edge" &&
      (layout.has_wkt_lines || layout.axes.size() == 2))
    layout.content = TableContent::lines;
  if (layout.content != TableContent::edges) return read_table_as_layer(input, layout, settings);
  const auto [source, target] = layout.ends;
  // The rows of our own CSV files are distinct edges, even where two look like opposite arcs.
  const bool ours = layout.columns[0] == "edge" && source == 1 && target == 2;
  NamedBuilder builder(input, settings,
                       ours && layout.columns.size() > 3 && layout.columns[3] == "weight"
                           ? NamedBuilder::Vertices::implied_as_is
                           : NamedBuilder::Vertices::implied);
  Row first;
  const EntryKind kind = ours ? EntryKind::edge : EntryKind::arc;
  TableBody body(input, layout, [&](const Row& row, const RowPlace& place) {
    const ColumnPair ends = layout.ends;
    if (row[ends.first].empty() || row[ends.second].empty()) refuse_row(place, row, layout);
    if (first.cells.empty()) first = row;
    builder.add_edge(row[ends.first], row[ends.second], kind, place.line);
    for (std::size_t column = 0; column < layout.columns.size(); ++column) {
      if (column == ends.first || column == ends.second || layout.columns[column].empty()) continue;
      builder.set_edge_field(layout.columns[column], row[column]);
    }
    if (row.dictionary.empty()) return;
    for_each_dictionary_entry(row.dictionary,
                              [&](auto key, auto value) { builder.set_edge_field(key, value); });
  });
  read_rows(input, layout, kind, body, builder);
  if (first.cells.empty() && !layout.has_header) input.fail(0, "the file holds no edges");

  Draft draft = builder.finish();
  if (!ours) doubt_edge_list(input, settings, layout, first, draft);
  if (!ours) take_geometry_of_edges(layout, settings, draft);
  draft.attribute_word = layout.columns.size() > 2 ? "column" : "attribute";
  draft.local_numbers = true;
  draft.points_may_group = layout.style.separator == ';';
  draft.weight_attribute = layout.weight_column;
  return draft;
}

}  // namespace spanwise
