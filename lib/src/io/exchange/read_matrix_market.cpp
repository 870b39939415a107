// Matrix Market coordinate files. Every stored entry is an edge, also one whose value is zero.
#include "io/draft/numbered.hpp"
#include "io/readers.hpp"
#include "support/parallel/radix_sort.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// SciPy and MATLAB add such entries up.
void warn_of_repeated_entries(const Draft& draft, const InputFile& input) {
  const Array<Edge>& edges = draft.graph.edges;
  Array<std::uint64_t> places(edges.size());
  parallel_for(places.size(), [&](std::size_t at) {
    places[at] = std::uint64_t{edges[at].source} * draft.graph.vertex_count + edges[at].target;
  });
  radix_sort(places, 2 * bits_in(draft.graph.vertex_count),
             [](std::uint64_t place) { return place; });
  const auto twice = std::adjacent_find(places.begin(), places.end());
  if (twice == places.end()) return;
  input.warn(
      0, fmt::format("the entry in row {} and column {} comes twice; such entries are "
                     "parallel edges here, where SciPy adds them up",
                     *twice / draft.graph.vertex_count + 1, *twice % draft.graph.vertex_count + 1));
}

}  // namespace

// Network Repository files start with one percent sign instead of two.
bool is_matrix_market(const InputFile& input) {
  std::string_view banner = first_content(input.head(), "");
  const std::size_t name = banner.find_first_not_of("% ");
  return name != 0 && name != std::string_view::npos &&
         same_ignoring_case(banner.substr(name, 12), "matrixmarket");
}

Draft read_matrix_market(const InputFile& input, const ReadSettings& /*settings*/) {
  LineReader lines(input);
  const std::string banner = lower(lines.next_content("") ? lines.line() : "");
  const auto says = [&](std::string_view word) { return banner.find(word) != std::string::npos; };
  if (!says("matrixmarket")) lines.fail("expected '%%MatrixMarket matrix coordinate ...'");
  if (!says("coordinate")) {
    lines.fail("a dense matrix cannot tell a zero weight from no edge; save it in coordinate form");
  }
  if (says("complex") || says("skew")) {
    lines.fail("a complex or skew-symmetric matrix gives an edge no one real weight");
  }
  const bool weighted = !says("pattern");

  auto words = words_of(lines.next_content("%") ? lines.line() : "");
  if (words.size() != 3) lines.fail("expected 'ROWS COLUMNS ENTRIES'; the file may be cut short");
  const std::uint64_t header_line = lines.number();
  const std::uint64_t rows = parse_count(lines, words[0], "rows");
  const std::uint64_t entries = parse_count(lines, words[2], "entries");
  if (rows != parse_count(lines, words[1], "columns")) {
    lines.fail("the matrix is not square, so it is not the adjacency matrix of a graph");
  }
  check_size(lines, rows, entries);

  Draft draft;
  draft.graph.vertex_count = static_cast<VertexId>(rows);
  if (weighted) draft.graph.provenance.weight_source = "the matrix's values";
  while (lines.next_content("%")) {
    words = words_of(lines.line());
    if (words.size() > (weighted ? 3U : 2U)) {
      lines.fail(fmt::format("expected 'ROW COLUMN{}' as the first line says, found {}",
                             weighted ? " VALUE" : "", in_quotes(lines.line())));
    }
    words.resize(3);
    add_numbered_entry(draft, lines, EntryKind::arc, words[0], words[1],
                       weighted ? std::optional(words[2]) : std::nullopt);
  }
  check_count(lines, header_line, entries, draft.kinds.size(), "entry", "entries");
  if (weighted) warn_of_repeated_entries(draft, input);
  return draft;
}

}  // namespace spanwise
