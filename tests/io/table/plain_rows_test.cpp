// The shortcuts of long edge lists, against the plain ways.
#include "io/table/plain_rows.hpp"

#include <map>

#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"
#include "io/draft/draft.hpp"
#include "io/source/lines.hpp"
#include "io/table/table_body.hpp"

namespace spanwise::test {
namespace {

using Cells = std::vector<std::vector<std::string>>;

std::string odd_rows(Dice& dice, char separator) {
  const std::vector<std::string> usual{"7", "12345678901", "north", "\"a, b\"", "2.5"};
  const std::vector<std::string> odd{" ",
                                     "\t",
                                     "\r",
                                     "\n",
                                     "\v",
                                     "\"",
                                     "'",
                                     "'=",
                                     "(",
                                     ")",
                                     "{",
                                     "}",
                                     "#",
                                     "%",
                                     ".",
                                     ",",
                                     ";",
                                     "-",
                                     "ö",
                                     "",
                                     "from",
                                     "total",
                                     std::string(70, 'x')};
  std::string text;
  for (std::uint32_t rows = 1 + dice.below(8); rows > 0; --rows) {
    for (std::uint32_t cells = 2 + dice.below(2); cells > 0; --cells) {
      if (dice.below(30) == 0) text += odd[dice.below(odd.size())];
      if (dice.below(30) != 0) text += usual[dice.below(usual.size())];
      if (dice.below(30) == 0) text += odd[dice.below(odd.size())];
      if (cells > 1 || dice.below(10) == 0) text += separator;
    }
    if (rows > 1 || dice.below(2) == 0) text += dice.below(2) == 0 ? "\n" : "\r\n";
  }
  return text;
}

Cells cells_row_by_row(std::string_view text, const TableLayout& layout) {
  Cells cells;
  for_each_table_row(
      InputFile::of_bytes("rows", text), layout, [&](const Row& row, const RowPlace& place) {
        EXPECT_EQ(place.line, cells.size() + 1);
        cells.push_back({std::string(row[0]), std::string(row[1]), std::string(row[2])});
      });
  return cells;
}

TEST(PlainRows, AreTakenOnlyWhereTheyAreWhatRowByRowGives) {
  Dice dice(8);
  int taken = 0;
  PlainRows rows;
  for (std::size_t round = 0; round < 20'000; ++round) {
    TableLayout layout;
    layout.style.separator = ", \t;"[round % 4];
    layout.columns = {"from", "to", "note"};
    layout.has_header = true;
    layout.ends = {0, 1};
    const std::string text = odd_rows(dice, layout.style.separator);
    // A file without a line feed has its carriage returns made into such before.
    if (text.find('\n') == std::string::npos || !rows.parse(text, layout)) continue;
    ++taken;
    Cells cells;
    for (std::size_t row = 0; row < rows.ends.size() / 2; ++row) {
      cells.push_back({std::string(rows.ends[2 * row]), std::string(rows.ends[2 * row + 1]),
                       std::string(rows.columns[2][row])});
    }
    ASSERT_EQ(cells, cells_row_by_row(text, layout)) << text;
  }
  EXPECT_GT(taken, 5000);
}

TEST(PlainRows, KeepTheirLinesAtAnySpacing) {
  Dice dice(9);
  EntryLines lines;
  std::vector<std::uint64_t> expected;
  for (int run = 0; run < 500; ++run) {
    const std::uint64_t first = dice.below(100);
    const std::uint64_t step = dice.below(4);
    const std::uint32_t count = dice.below(5);
    const bool at_once = step == 1 && dice.below(2) == 0;
    if (at_once) lines.append(first, count);
    for (std::uint32_t at = 0; at < count; ++at) {
      expected.push_back(first + at * step);
      if (!at_once) lines.push_back(expected.back());
    }
  }
  ASSERT_EQ(lines.size(), expected.size());
  for (std::size_t at = 0; at < expected.size(); ++at) ASSERT_EQ(lines[at], expected[at]) << at;
}

TEST(PlainRows, FindTheFewThatAreTheOppositeOfAnEarlierOne) {
  Dice dice(10);
  Draft draft;
  draft.graph.vertex_count = 100'000;
  Flags expected;
  std::map<std::tuple<VertexId, VertexId, WeightKey>, int> alone;
  for (int row = 0; row < 200'000; ++row) {
    Edge edge{dice.below(50'000), 50'000 + dice.below(50'000)};
    if (row > 0 && dice.below(50) == 0) edge = draft.graph.edges[dice.below(expected.size())];
    if (dice.below(2) == 0) std::swap(edge.source, edge.target);
    const WeightKey weight = dice.below(2);
    int& opposites = alone[{edge.target, edge.source, weight}];
    expected.push_back(opposites > 0 ? 0 : 1);
    opposites > 0 ? --opposites : ++alone[{edge.source, edge.target, weight}];
    draft.graph.edges.push_back(edge);
    draft.graph.weights.keys.push_back(weight);
    draft.kinds.push_back(EntryKind::arc);
  }
  Flags keep(expected.size(), 1);
  EXPECT_GT(pair_arcs(draft, keep), 500U);
  EXPECT_TRUE(keep == expected);
}

}  // namespace
}  // namespace spanwise::test
