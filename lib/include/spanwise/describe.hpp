// Graphs from tables in memory, and the names, places and attributes of graphs from arrays.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "spanwise/graph.hpp"

namespace spanwise {

struct GraphOfTable {
  Graph graph;
  /// Each edge's row, from 0 after the header. Empty for a table of points.
  std::vector<std::uint32_t> rows;
  /// How many rows counted, if there is an edge. Empty rows and repeated headers do not.
  std::size_t row_count = 0;
};

/// Reads the text of a table of edges, lines or points, as read_graph would read a file called
/// `name`. But loops and opposite arcs stay, so edge e is row e unless lines are cut or left out.
GraphOfTable read_table(std::string_view text, const std::string& name,
                        const ReadOptions& options = {}, const Observer& observer = {});

struct NamedTexts {
  std::string name;
  std::vector<std::string> values;  ///< Empty where there is none. Booleans are "true" and "false".
  std::string type = "text";        ///< Or "boolean", "integer", "real", "date" or "date-time".
};

/// What is left empty stays as it is.
struct Description {
  std::vector<std::string> names{};
  std::vector<Location> coordinates{};
  std::string crs{};
  /// The line of each edge, with its ends and in either direction. An empty one is straight.
  std::vector<std::vector<Location>> courses{};
  /// Each replaces the attribute of its name, if there is one.
  std::vector<NamedTexts> edge_attributes{};
  std::string weight_source{};
  /// Without `crs`, coordinates count as degrees if all are in range, unless this is set.
  bool is_plane = false;
  /// Each edge then weighs the length of its course.
  bool weighs_by_length = false;
  /// The absolute path of the file that the caller read it from. No output replaces that.
  std::string file{};
};

/// A copy with the same vertices and edges. Throws SettingError for a list of the wrong size.
Graph described(const Graph& graph, const Description& description);

std::vector<NamedTexts> edge_attributes_of(const Graph& graph);
/// Whether it stands for the complete graph on some points.
bool is_point_set(const Graph& graph);
/// Whether it has coordinates that count as degrees: by their system, or else by their range.
bool lies_in_degrees(const Graph& graph);
/// The files that it was read from.
std::vector<std::string> input_files_of(const Graph& graph);

}  // namespace spanwise
