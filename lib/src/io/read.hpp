// From a file to a graph: recognise the format, run its reader, and apply the rules all share.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "graph/graph_data.hpp"
#include "io/fit.hpp"
#include "io/source/input_file.hpp"

namespace spanwise {

/// What a file was given as. That decides how it is read, and its looks do not.
enum class FileRole {
  network,  ///< Edges, lines, or points to be joined.
  sites     ///< Places, each by itself. The "graph" has them as its vertices, and no edges.
};

/// The user's options, and what the caller will do with the graph.
struct ReadSettings : ReadOptions {
  GraphNeeds needs{};
  bool ends_only = false;       ///< Weights and edge attributes will not be used.
  bool describes_only = false;  ///< Bad default weights are a note, not an error.
  bool may_predict = false;  ///< It may serve as a snapshot, which needs the nodes along its roads.
  /// For checking what that version stored. See Provenance::differs_from_0_1.
  bool as_version_0_1 = false;
  bool as_version_0_2 = false;  ///< Likewise. In that one, an edge existed wholly or not at all.
  /// Loops and opposite arcs stay, and each edge gets the attribute kRowAttribute.
  bool keeps_rows = false;
  std::vector<std::string> way_tags{};  ///< More of OpenStreetMap's tags to make attributes of.
  FileRole role = FileRole::network;
  /// As for --existing: the flags for reading do not reach this file, so no message advises them.
  bool is_beside_graph = false;
  std::string xy{};  ///< --sites-xy: the columns of a table's coordinates.
};

struct ReadOption {
  std::string_view name;
  std::string_view value_name;
  std::string_view help;
  std::string ReadOptions::*field;
  std::vector<std::string> ReadOptions::*list =
      nullptr;  ///< For one that repeats: the values that `field` cannot hold.

  /// A list has one value a line.
  std::string text_in(const ReadOptions& options) const;
  void set_in(ReadOptions& options, const std::string& text) const;
};

/// The files that the options name.
std::vector<std::string> files_in(const ReadOptions& options);
/// The files that belong to the one at `path`, as a Shapefile's do.
std::vector<std::string> companions_of(const std::string& path);

/// The flags of the command line and the keys of a batch plan.
std::span<const ReadOption> read_options();

struct Draft;

struct InputFormat {
  std::string_view name;
  std::string_view summary;
  bool (*recognises)(const InputFile&);
  Draft (*read)(const InputFile&, const ReadSettings&);
  /// For a format that may show only in reading it whole. Nothing if the file is not of it.
  std::optional<Draft> (*try_to_read)(const InputFile&, const ReadSettings&) = nullptr;
};

/// In the order in which they are tried.
std::span<const InputFormat> input_formats();

/// Throws SettingError for a value that no file could make right.
void check_read_options(const ReadOptions& options);

/// An edge list accepts almost any text, so this throws InputError for what is plainly no graph.
void refuse_non_graphs(const InputFile& input);

GraphData load_graph(const InputFile& input, const ReadSettings& settings = {});
GraphData load_graph(const std::string& path, const ReadSettings& settings = {},
                     const Observer& observer = {});

}  // namespace spanwise
