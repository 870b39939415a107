// DIMACS .co files: "v VERTEX X Y", in millionths of a degree.
#include "io/draft/numbered.hpp"
#include "io/readers.hpp"
#include "support/parallel/pipeline.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

struct CoordinateBlock {
  std::string storage;
  std::string_view text;
  std::vector<std::pair<VertexId, Point>> places;
  std::uint64_t lines = 0;
  std::string fault;

  void parse_lines(const VertexFinder& find_vertex) {
    places.clear();
    for (lines = 0; !text.empty() && fault.empty(); ++lines)
      parse_line(take_line(text), find_vertex);
  }

  void parse_line(std::string_view line, const VertexFinder& find_vertex) {
    if (first_content(line, "cC#%").empty()) return;
    std::string_view rest = line;
    const bool marked = is_any_of(take_word(rest), {"v"});
    const std::string_view name = take_word(rest);
    const std::string_view east = take_word(rest);
    const std::string_view north = take_word(rest);
    const auto x = parse<std::int64_t>(east);
    const auto y = parse<std::int64_t>(north);
    const VertexId vertex = find_vertex(name);
    if (!marked || !x || !y || !trim(rest).empty()) {
      fault = fmt::format("expected 'v VERTEX X Y' in whole millionths of a degree, found {}",
                          in_quotes(trim(line)));
    } else if (vertex == kNoVertex) {
      fault = fmt::format("the graph has no vertex {}; is this its .co file?", in_quotes(name));
    } else {
      places.push_back({vertex, {static_cast<double>(*x) / 1e6, static_cast<double>(*y) / 1e6}});
    }
  }
};

}  // namespace

void read_coordinates(const InputFile& input, GraphData& graph) {
  LineReader lines(input);
  const auto words = words_of(lines.next_content("cC#%") ? lines.line() : "");
  if (words.empty() || !is_any_of(words[0], {"p", "v"}) || words.size() < 4)
    return read_node_table(input, graph);
  if (words.size() != 5 || !is_any_of(words[0], {"p"}) || !is_any_of(words[3], {"co"})) {
    lines.fail("expected 'p aux sp co VERTICES', as a DIMACS .co file starts");
  }
  const std::uint64_t declared = parse_count(lines, words[4], "vertices");
  // A DIMACS file's vertices go by their numbers here, even if its comments give them names.
  const bool by_number = graph.provenance.format == "dimacs" || graph.names.counts_from_one();
  const VertexNames numbers;
  if (by_number && declared != graph.vertex_count) {
    lines.fail(
        fmt::format("these are the coordinates of {}, but the graph has {}; is this its .co file?",
                    counted(declared, "vertex", "vertices"), grouped(graph.vertex_count)));
  }
  graph.coordinates.assign(graph.vertex_count, {});
  graph.coordinates_are_drawn = false;
  graph.crs = {};
  const VertexFinder find_vertex(by_number ? numbers : graph.names, graph.vertex_count);

  std::uint64_t line = lines.number();
  std::uint64_t placed = 0;
  run_pipeline<CoordinateBlock>(
      !input.head_is_all(),
      [&](CoordinateBlock& block) {
        block.text = lines.next_block(block.storage);
        return !block.text.empty();
      },
      [&](CoordinateBlock& block) { block.parse_lines(find_vertex); },
      [&](CoordinateBlock& block) {
        line += block.lines;
        if (!block.fault.empty()) input.fail(line, block.fault);
        for (const auto& [vertex, point] : block.places) {
          if (std::exchange(graph.coordinates[vertex], point).known()) {
            input.fail(0, fmt::format("vertex {} is listed twice", in_quotes(graph.names[vertex])));
          }
        }
        placed += block.places.size();
      },
      [](CoordinateBlock&) {});
  check_count(lines, lines.number(), declared, placed, "vertex", "vertices");
}

}  // namespace spanwise
