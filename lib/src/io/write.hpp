// Writers, for whole graphs and for forests.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/graph_data.hpp"
#include "support/system/output_file.hpp"

namespace spanwise {

/// A site, as a map shows it.
struct MapMark {
  enum Kind { reached, root, left_out };

  Point place;
  std::string name;
  Kind kind;
  std::size_t number;  ///< Of a stop. 0 for none.
};

/// A graph, or some of its edges.
struct Subgraph {
  const GraphData& graph;
  std::optional<std::span<const EdgeId>> chosen{};  ///< Ascending. Nothing means all edges.
  std::span<const std::uint8_t> predicted{};        ///< By edge id; empty without a prediction.
  std::string title{};
  std::string chosen_name = "forest";
  const Attribute* trees = nullptr;  ///< For a forest that was cut: each edge's tree.
  Observer observer{};
  std::span<const EdgeId> ids{};  ///< Empty, or what each edge is called in the file.
  std::span<const MapMark> marks{};

  EdgeId id_of(EdgeId edge) const { return ids.empty() ? edge : ids[edge]; }
  std::size_t size() const { return chosen ? chosen->size() : graph.edges.size(); }
  EdgeId operator[](std::size_t at) const {
    return chosen ? (*chosen)[at] : static_cast<EdgeId>(at);
  }

  /// The edge attributes to write: all but those named like the fields that every edge has.
  std::vector<const Attribute*> extra_attributes() const;
  /// Rounded for reading, with its unit if that is known.
  std::string total_for_reading() const;
};

void write_csv(const Subgraph& edges, OutputFile& file);
void write_dimacs(const Subgraph& edges, OutputFile& file);
void write_graphml(const Subgraph& edges, OutputFile& file);
void write_geojson(const Subgraph& edges, OutputFile& file);

// These need GDAL.
void write_geopackage(const Subgraph& edges, OutputFile& file);
void write_flatgeobuf(const Subgraph& edges, OutputFile& file);
/// The file must have its companions, in the order of kShapefileCompanions.
void write_shapefile(const Subgraph& edges, OutputFile& file);
constexpr std::string_view kShapefileCompanions = ".shx .dbf .prj .cpg .qix .sbn .sbx";

/// The attribute's type, if all its values are of it, and otherwise text.
ValueType sound_type_of(const Attribute& attribute);

/// A DIMACS .co file. Every vertex must have coordinates.
void write_coordinates(const GraphData& graph, OutputFile& file);

}  // namespace spanwise
