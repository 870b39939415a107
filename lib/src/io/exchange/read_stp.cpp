// SteinLib's STP format, which PACE 2018 uses without the first line.
#include <algorithm>
#include <tuple>

#include "io/draft/numbered.hpp"
#include "io/readers.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Moves to the next line of a section and splits it. False at the section's END.
bool next_in_section(LineReader& lines, std::vector<std::string_view>& words) {
  if (!lines.next_content("#")) lines.fail("the file ends inside a section; it may be cut short");
  words = words_of(lines.line());
  return !is_any_of(words[0], {"end"});
}

// The file poses another problem than the plain Steiner tree's. Its graph still has a minimum
// forest, so only a command that would answer for its terminals fails.
void note_other_problem(const InputFile& input, std::uint64_t line, const std::string& what,
                        GraphData& graph) {
  input.warn(line, what + " cannot be honoured, so only the plain undirected graph was read");
  if (graph.terminals_fault) return;
  graph.terminals_fault.emplace(
      input.name(), line,
      what + " cannot be honoured, so a result for these terminals would answer another problem");
}

struct StpArc {
  VertexId tail;
  VertexId head;
  double weight;
  std::uint64_t line;

  auto key() const { return std::tuple(tail, head, weight); }
};

// Two opposite arcs of one weight are just an edge.
void note_one_way_arcs(const InputFile& input, std::vector<StpArc> arcs, GraphData& graph) {
  std::ranges::sort(arcs, {}, &StpArc::key);
  for (const StpArc& arc : arcs) {
    if (std::ranges::binary_search(arcs, std::tuple(arc.head, arc.tail, arc.weight), {},
                                   &StpArc::key))
      continue;
    return note_other_problem(input, arc.line,
                              "the direction of arcs (this one has no opposite of the same weight)",
                              graph);
  }
}

// A section that we do not know may well change the problem, as MaximumDegrees, NodeWeights,
// Obstacles and HopConstraint do.
void pass_over_section(LineReader& lines, const std::string& name, GraphData& graph) {
  // "Tree" starts PACE's "Tree Decomposition".
  const bool only_describes = is_any_of(
      name, {"comment", "comments", "coordinates", "drawing", "solution", "tree", "presolve"});
  const std::uint64_t first_line = lines.number();
  bool has_effect = false;
  for (std::vector<std::string_view> words; next_in_section(lines, words);) {
    const bool is_zero = words.size() == 2 && parse<double>(words[1]) == 0.0;
    if (is_any_of(name, {"presolve"}) && is_any_of(words[0], {"fixed"}) && !is_zero)
      lines.input().warn(lines.number(), "totals leave out the weight that presolving fixed");
    has_effect = has_effect || !(is_zero && is_any_of(words[0], {"nw"}));
  }
  if (has_effect && !only_describes)
    note_other_problem(lines.input(), first_line, "the section " + in_quotes(name), graph);
}

void read_graph_section(LineReader& lines, Draft& draft) {
  std::optional<std::uint64_t> declared;
  std::uint64_t header_line = 0;
  std::vector<StpArc> arcs;
  for (std::vector<std::string_view> words; next_in_section(lines, words);) {
    if (words.size() == 2 && is_any_of(words[0], {"nodes"}) && draft.kinds.empty()) {
      const std::uint64_t vertices = parse_count(lines, words[1], "vertices");
      check_size(lines, vertices, 0);
      draft.graph.vertex_count = static_cast<VertexId>(vertices);
    } else if (words.size() == 2 && is_any_of(words[0], {"edges", "arcs"})) {
      const std::uint64_t count = parse_count(lines, words[1], "edges");
      check_size(lines, draft.graph.vertex_count, count);
      declared = declared.value_or(0) + count;
      header_line = lines.number();
    } else if (words.size() <= 4 && is_any_of(words[0], {"e", "a"})) {
      const EntryKind kind = is_any_of(words[0], {"e"}) ? EntryKind::edge : EntryKind::arc;
      words.resize(4);
      add_numbered_entry(draft, lines, kind, words[1], words[2], words[3]);
      if (kind == EntryKind::edge) continue;
      const auto end = [&](std::string_view word) {
        return parse_vertex(word, draft.graph.vertex_count).value_or(kNoVertex);
      };
      arcs.push_back(
          {end(words[1]), end(words[2]), parse<double>(words[3]).value_or(1), lines.number()});
    } else if (words.size() == 2 && is_any_of(words[0], {"hoplimit", "obstacles"})) {
      note_other_problem(lines.input(), lines.number(), in_quotes(words[0]), draft.graph);
    } else {
      lines.fail(fmt::format("expected 'Nodes N', 'Edges M' or 'E U V WEIGHT', found {}",
                             in_quotes(lines.line())));
    }
  }
  if (!declared) lines.fail("the Graph section has no 'Edges M' line");
  check_count(lines, header_line, *declared, draft.kinds.size(), "edge");
  note_one_way_arcs(lines.input(), std::move(arcs), draft.graph);
}

void read_coordinates_section(LineReader& lines, GraphData& graph) {
  for (std::vector<std::string_view> words; next_in_section(lines, words);) {
    if (words.size() < 4) continue;  // One-dimensional.
    const auto vertex = parse_vertex(words[1], graph.vertex_count);
    const auto x = parse<double>(words[2]);
    const auto y = parse<double>(words[3]);
    if (!vertex || !x || !y) {
      lines.fail(fmt::format("expected 'DD VERTEX X Y', found {}", in_quotes(lines.line())));
    }
    graph.coordinates.resize(graph.vertex_count);
    graph.coordinates[*vertex] = {*x, *y};
    graph.coordinates_are_drawn = true;
  }
}

void read_terminals_section(LineReader& lines, GraphData& graph) {
  const auto note_fault = [&](const std::string& cause) {
    if (!graph.terminals_fault)
      graph.terminals_fault.emplace(lines.input().name(), lines.number(), cause);
  };
  std::optional<std::uint64_t> declared;
  std::vector<VertexId> roots;
  for (std::vector<std::string_view> words; next_in_section(lines, words);) {
    const bool has_prize = is_any_of(words[0], {"tp"});
    const bool is_whole = words.size() == (has_prize ? 3 : 2);
    words.resize(3);
    const auto vertex = parse_vertex(words[1], graph.vertex_count);
    const double prize = has_prize ? parse<double>(words[2]).value_or(-1) : INFINITY;
    if (is_any_of(words[0], {"terminals"})) {
      declared = parse<std::uint64_t>(words[1]);
    } else if (!is_whole || !vertex || !(prize >= 0) ||
               !is_any_of(words[0], {"t", "tp", "root", "rootp"})) {
      note_fault(
          "expected 'T VERTEX', 'Root VERTEX', or 'TP VERTEX PRIZE' with a prize of 0 or more, "
          "found " +
          in_quotes(lines.line()));
    } else if (is_any_of(words[0], {"t", "tp"})) {
      graph.terminals.push_back({graph.names[*vertex], *vertex, {}, prize});
    } else {
      roots.push_back(*vertex);
    }
  }
  const std::size_t listed = graph.terminals.size();
  if (declared && (*declared < listed || *declared > listed + roots.size()))
    note_fault(fmt::format("the section promises {}, but lists {}", counted(*declared, "terminal"),
                           listed));
  for (const VertexId root : roots) {
    const auto found = std::find_if(graph.terminals.begin(), graph.terminals.end(),
                                    [&](const ChosenSite& site) { return site.vertex == root; });
    (found != graph.terminals.end()
         ? *found
         : graph.terminals.emplace_back(ChosenSite{graph.names[root], root}))
        .is_root = true;
  }
}

}  // namespace

bool is_stp(const InputFile& input) {
  const auto words = words_of(first_content(input.head(), "#"));
  return words.size() >= 2 && (is_any_of(words[0], {"33D32945"}) ||
                               (is_any_of(words[0], {"section"}) &&
                                is_any_of(words[1], {"comment", "comments", "graph"})));
}

Draft read_stp(const InputFile& input, const ReadSettings& /*settings*/) {
  Draft draft;
  LineReader lines(input);
  bool has_graph = false;
  while (lines.next_content("#")) {
    auto words = words_of(lines.line());
    if (is_any_of(words[0], {"33D32945", "eof"})) continue;
    if (words.size() < 2 || !is_any_of(words[0], {"section"})) {
      lines.fail(
          fmt::format("expected 'SECTION NAME' or 'EOF', found {}", in_quotes(lines.line())));
    }
    if (is_any_of(words[1], {"graph"})) {
      if (std::exchange(has_graph, true)) lines.fail("a second graph starts here; split the file");
      read_graph_section(lines, draft);
    } else if (is_any_of(words[1], {"coordinates"}) && has_graph) {
      read_coordinates_section(lines, draft.graph);
    } else if (is_any_of(words[1], {"terminals"}) && has_graph) {
      read_terminals_section(lines, draft.graph);
    } else if (is_any_of(words[1], {"terminals"})) {
      draft.graph.terminals_fault.emplace(
          input.name(), lines.number(), "the Terminals section must come after the Graph section");
      while (next_in_section(lines, words)) {
      }
    } else {
      pass_over_section(lines, std::string(words[1]), draft.graph);
    }
  }
  if (!has_graph) lines.fail("the file ends without a 'SECTION Graph'; it may be cut short");
  draft.graph.provenance.weight_source = "the file's edge weights";
  return draft;
}

}  // namespace spanwise
