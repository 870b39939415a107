// What a reader hands over: the file's entries as they stand, before the rules that all formats
// share (which weights, which arcs are one edge, no self-loops).
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "graph/graph_data.hpp"
#include "io/draft/entry_lines.hpp"
#include "io/read.hpp"

namespace spanwise {

enum class EntryKind : std::uint8_t {
  edge,     ///< Undirected: never merged with another.
  arc,      ///< One edge together with an opposite arc of the same weight.
  two_arcs  ///< An arc and its opposite, which stood side by side.
};

struct Draft {
  /// A format with weights of its own fills them in, and names them in `weight_source`.
  GraphData graph;
  /// One for each entry. Empty means that all are edges, and that no self-loop is among them.
  Array<EntryKind> kinds;
  /// Each entry's line, where weights are still to be taken from attributes.
  EntryLines lines;
  /// What the format calls an edge attribute.
  std::string_view attribute_word = "attribute";
  /// An attribute that is the format's own weight.
  std::string weight_attribute;
  /// Whether numbers may be written as a spreadsheet would, and whether "1.234" may be 1234.
  bool local_numbers = false;
  bool points_may_group = false;
  bool as_version_0_1 = false;
  /// Its edges are lines, so they weigh their length if nothing else is said.
  bool is_layer = false;
  /// Whether --crs and --reproject are applied already.
  bool has_its_crs = false;
  /// Empty, or for each edge its share of its feature's length, and so of its weight.
  Array<double> shares;
  /// Empty, or for each edge the share of its course that is drawn, and is no gap between parts.
  Array<double> drawn_shares;
  /// Warnings about the edges' lines, each with its line of the file. finish_draft gives them.
  std::vector<std::pair<std::uint64_t, std::string>> geometry_doubts;
};

/// Its values are such as "#0/12": the row, and their count. Nothing takes those for weights or
/// ids.
constexpr std::string_view kRowAttribute = "spanwise:row";
void number_rows(std::vector<Attribute>& attributes, std::size_t count);

GraphData finish_draft(Draft draft, const InputFile& input, const ReadSettings& settings);

/// Keeps the shares and drawn shares of the entries whose flag is 1.
void keep_shares(Draft& draft, const Flags& keep);

/// Clears the flag of each arc that is the opposite of an earlier one, and returns their number.
/// Entries whose flag is already clear take no part.
std::uint64_t pair_arcs(Draft& draft, Flags& keep);

/// pgRouting's tables have a cost for each direction, and a negative one where there is no arc.
/// This makes `cost` the cheaper arc's, and drops the rows that have none.
void apply_reverse_costs(Draft& draft, const InputFile& input);

/// Sets the draft's weights as the settings ask.
void choose_weights(Draft& draft, const InputFile& input, const ReadSettings& settings);

/// --factor and --existing.
void apply_costs(GraphData& graph, const InputFile& input, const ReadSettings& settings);

/// What --weight could name: the edge attributes that hold numbers, "distance" and "unit".
std::vector<std::string> weight_choices(const GraphData& graph);

}  // namespace spanwise
