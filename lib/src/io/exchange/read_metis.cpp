// METIS: a header "VERTICES EDGES [FMT [NCON]]", then one line of neighbours for each vertex.
#include <algorithm>

#include "io/draft/numbered.hpp"
#include "io/readers.hpp"
#include "support/parallel/stop.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

struct MetisHeader {
  std::uint64_t vertices;
  std::uint64_t edges;
  std::size_t leading_numbers;  // The vertex's size and weights, which we skip.
  std::size_t numbers_per_edge;
};

std::optional<MetisHeader> parse_metis_header(std::string_view line) {
  const auto words = words_of(line);
  if (words.size() < 2 || words.size() > 4) return std::nullopt;
  const auto vertices = parse<std::uint64_t>(words[0]);
  const auto edges = parse<std::uint64_t>(words[1]);
  const auto code = words.size() > 2 ? parse<unsigned>(words[2]) : 0;
  const auto constraints = words.size() > 3 ? parse<std::uint16_t>(words[3]) : 1;
  if (!vertices || !edges || !code || !constraints) return std::nullopt;
  if (*code > 111 || *code % 100 > 11 || *code % 10 > 1) return std::nullopt;
  const std::size_t weights = *code / 10 % 10 * std::max<std::size_t>(*constraints, 1);
  return MetisHeader{*vertices, *edges, *code / 100 + weights, 1 + *code % 10};
}

struct MetisCensus {
  std::uint64_t filled_lines = 0;
  std::uint64_t last_filled = 0;  // Counting blank lines, but not comments.
  std::uint64_t numbers = 0;
};

bool next_vertex_line(LineReader& lines) {
  while (lines.next()) {
    if (!trim(lines.line()).starts_with('%') && lines.line() != "\x1a") return true;
  }
  return false;
}

MetisCensus take_census(const InputFile& input, const MetisHeader& header) {
  LineReader lines(input);
  lines.next_content("%");
  MetisCensus census;
  for (std::uint64_t seen = 1; census.filled_lines <= header.vertices && next_vertex_line(lines);
       ++seen) {
    std::string_view rest = lines.line();
    if (trim(rest).empty()) continue;
    ++census.filled_lines;
    census.last_filled = seen;
    while (!take_word(rest).empty()) ++census.numbers;
  }
  return census;
}

// Each edge must be listed from both its ends.
void check_symmetry(const InputFile& input, const Draft& draft) {
  using MetisArc = std::tuple<VertexId, VertexId, WeightKey>;
  std::vector<MetisArc> listed;
  std::vector<MetisArc> reversed;
  for (std::size_t arc = 0; arc < draft.kinds.size(); ++arc) {
    const auto [source, target] = draft.graph.edges[arc];
    if (source == target) continue;
    (source < target ? listed : reversed)
        .emplace_back(std::min(source, target), std::max(source, target),
                      draft.graph.weights.keys[arc]);
  }
  std::sort(listed.begin(), listed.end(), stoppable(std::less()));
  std::sort(reversed.begin(), reversed.end(), stoppable(std::less()));
  std::vector<MetisArc> odd;
  std::set_symmetric_difference(listed.begin(), listed.end(), reversed.begin(), reversed.end(),
                                std::back_inserter(odd));
  if (odd.empty()) return;
  input.fail(0,
             fmt::format("the edge {} - {} is not listed alike from both ends, as METIS requires; "
                         "if this is an edge list, give --format edges",
                         std::get<0>(odd[0]) + 1, std::get<1>(odd[0]) + 1));
}

// `lines` stands at the header.
Draft read_vertex_lines(LineReader& lines, const MetisHeader& header, const MetisCensus& census) {
  const std::uint64_t header_line = lines.number();
  check_size(lines, header.vertices, header.edges);
  // A blank line is a vertex without neighbours, unless every vertex has a line without them.
  const bool skip_blank_lines = census.filled_lines == header.vertices;

  Draft draft;
  draft.graph.vertex_count = static_cast<VertexId>(header.vertices);
  const bool weighted = header.numbers_per_edge == 2;
  if (weighted) draft.graph.provenance.weight_source = "the file's edge weights";
  for (std::uint64_t vertex = 0; next_vertex_line(lines);) {
    const auto words = words_of(lines.line());
    if (words.empty() && (skip_blank_lines || vertex >= header.vertices)) continue;
    if (++vertex > header.vertices) {
      lines.fail(
          fmt::format("there are more lines than the header's {} vertices; a blank line counts "
                      "as one, and an edge list needs --format edges",
                      header.vertices));
    }
    if (words.size() < header.leading_numbers)
      lines.fail("the vertex's size or weights are missing");
    const std::string source = std::to_string(vertex);
    for (std::size_t at = header.leading_numbers; at < words.size();
         at += header.numbers_per_edge) {
      std::optional<std::string_view> weight;
      if (weighted) weight = at + 1 < words.size() ? words[at + 1] : "";
      add_numbered_entry(draft, lines, EntryKind::arc, source, words[at], weight);
    }
  }
  const auto loops =
      static_cast<std::size_t>(std::count_if(draft.graph.edges.begin(), draft.graph.edges.end(),
                                             [](Edge e) { return e.source == e.target; }));
  // Writers differ on whether a self-loop is listed once or twice, and on whether it counts.
  const std::size_t arcs = draft.kinds.size();
  if ((arcs + loops) / 2 != header.edges && (arcs - loops) / 2 != header.edges) {
    check_count(lines, header_line, header.edges, arcs / 2, "edge");
  }
  check_symmetry(lines.input(), draft);
  return draft;
}

}  // namespace

bool is_metis(const InputFile& input) {
  return is_any_of(suffix_of(input.name()), {".graph", ".metis", ".mgraph"}) &&
         parse_metis_header(first_content(input.head(), "%"));
}

// An edge list can start like a METIS file, so without a telling suffix all counts must agree.
std::optional<Draft> try_metis(const InputFile& input, const ReadSettings& /*settings*/) {
  const auto header = parse_metis_header(first_content(input.head(), "%"));
  if (!header || header->edges == 0 ||
      is_any_of(suffix_of(input.name()), {".edges", ".edgelist", ".csv", ".tsv"}))
    return std::nullopt;
  const MetisCensus census = take_census(input, *header);
  const std::uint64_t expected =
      header->vertices * header->leading_numbers + 2 * header->edges * header->numbers_per_edge;
  if (census.filled_lines > header->vertices || census.numbers != expected) return std::nullopt;
  try {
    LineReader lines(input);
    lines.next_content("%");
    return read_vertex_lines(lines, *header, census);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Draft read_metis(const InputFile& input, const ReadSettings& /*settings*/) {
  LineReader lines(input);
  const auto header = parse_metis_header(lines.next_content("%") ? lines.line() : "");
  if (!header) lines.fail("expected the METIS header 'VERTICES EDGES [FMT [NCON]]'");
  return read_vertex_lines(lines, *header, take_census(input, *header));
}

}  // namespace spanwise
