// Formats that have no signature, and would cut into rows like an edge list.
#include <algorithm>
#include <set>

#include "io/table/edge_list_doubts.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::vector<std::string_view> lines_of_head(const InputFile& input) {
  std::vector<std::string_view> lines;
  for (std::string_view rest = input.head(); !rest.empty() && lines.size() < 500;) {
    const std::string_view line = trim(take_line(rest));
    if (!line.empty() && (!rest.empty() || input.head_is_all())) lines.push_back(line);
  }
  return lines;
}

// Vertices with their labels, a lone '#', and then edges between those vertices.
bool is_tgf(const InputFile& input) {
  NameIndex ids;
  LineReader lines(input);
  while (lines.next_content("") && trim(lines.line()) != "#") {
    std::string_view rest = lines.line();
    const std::size_t before = ids.names().size();
    if (rest.find_first_of(",;|") < rest.find_first_of(" \t")) return false;
    if (is_comment(rest) || ids.insert(take_word(rest)) < before ||
        ids.find(take_word(rest)) < before)
      return false;
  }
  if (ids.names().size() == 0 || !lines.next_content("")) return false;
  std::string_view rest = lines.line();
  const std::string_view source = take_word(rest);
  return ids.find(source) != kNoVertex && ids.find(take_word(rest)) != kNoVertex;
}

// "# VERTEX", and then one neighbour a line, perhaps with a weight.
bool is_lgl(std::span<const std::string_view> lines) {
  if (lines.size() < 2 || !lines[0].starts_with("# ")) return false;
  std::set<std::string_view> hubs;
  std::set<std::string_view> neighbours;
  for (const std::string_view line : lines) {
    const auto words = words_of(line);
    if (words.size() > 2 || (words[0] == "#") != line.starts_with('#')) return false;
    if (words[0] == "#" && words.size() < 2) return false;
    words[0] == "#" ? hubs.insert(words[1]) : neighbours.insert(words[0]);
  }
  return std::any_of(hubs.begin(), hubs.end(), [&](std::string_view hub) {
    return hubs.size() > 1 ? neighbours.contains(hub) || is_number(hub) : hub == "0";
  });
}

bool lists_neighbours(std::span<const std::string_view> lines) {
  std::set<std::string_view> vertices;
  std::set<std::size_t> widths;
  bool all_have_colons = true;
  for (std::string_view line : lines) {
    if (line.starts_with("# GMT ")) return true;  // NetworkX starts its adjacency lists so.
    if (is_comment(line) || is_decoration(line)) continue;
    if (line.find_first_of("{\"") != std::string_view::npos) return false;
    const std::size_t end = std::min(line.size(), line.find_first_of(": \t,;|"));
    if (line.substr(0, end).find_first_of("<>") != std::string_view::npos) return false;
    const std::string_view rest = trim(line.substr(end));
    all_have_colons =
        all_have_colons && rest.starts_with(':') && (rest.size() == 1 || is_blank(rest[1]));
    if (!vertices.insert(line.substr(0, end)).second) return false;
    const bool plain = line.find_first_not_of("0123456789 \t") == std::string_view::npos;
    widths.insert(plain ? words_of(line).size() : 0);
  }
  return vertices.size() > 1 && (all_have_colons || (!widths.contains(0) && widths.size() >= 3));
}

}  // namespace

void refuse_lookalikes(const InputFile& input) {
  const std::string suffix = suffix_of(input.name());
  const std::vector<std::string_view> lines = lines_of_head(input);
  if (suffix == ".tgf" || is_tgf(input)) {
    input.fail(0,
               "this is TGF, which is not read; the lines below its '#' are an edge list, and "
               "yEd saves it as GraphML");
  }
  if (suffix == ".lgl" || is_lgl(lines)) {
    input.fail(0,
               "this is LGL, which is not read; in Python, "
               "igraph.Graph.Read_Lgl(FILE).write_graphml('graph.graphml') converts it");
  }
  if (suffix == ".adjlist" || lists_neighbours(lines)) {
    input.fail(0,
               "this looks like an adjacency list, with a vertex and its neighbours on each line; "
               "write one edge a line, as networkx.write_edgelist does after read_adjlist. If it "
               "is an edge list, give --format edges");
  }
}

}  // namespace spanwise
