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
  enum Kind { connected, unprofitable, too_far, unreachable, root };

  Point place;
  std::string name;
  Kind kind;
  std::size_t number;   ///< Of a stop. 0 for none.
  std::size_t row = 0;  ///< In the table of sites.
};

/// A row for each site.
struct SiteRows {
  const GraphData& graph;     ///< The places are in its coordinate system.
  std::vector<Point> places;  ///< Unknown for a site that has none.
  std::vector<Attribute> columns;
};

/// A line of a plan's bill, ready to be read.
struct BillRow {
  std::string name;
  std::string length;
  std::string cost;
};

/// What a tree or a trip has beside its edges.
struct PlanDetails {
  SiteRows sites;
  std::vector<MapMark> marks{};       ///< The roots come last, so that they are drawn on top.
  std::string coverage{};             ///< A sentence on how many sites it reaches.
  std::string total{};                ///< Its cost. Empty without a currency.
  std::vector<BillRow> bill{};        ///< Empty for a trip. The last row is the total.
  const Attribute* demand = nullptr;  ///< What is served through each edge.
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
  const PlanDetails* plan = nullptr;

  std::span<const MapMark> marks() const {
    return plan != nullptr ? std::span(plan->marks) : std::span<const MapMark>();
  }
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

void write_sites_csv(const SiteRows& sites, OutputFile& file, const Observer& observer);
void write_sites_geojson(const SiteRows& sites, OutputFile& file, const Observer& observer);
/// A GeoPackage, FlatGeobuf or Shapefile, by the file's suffix.
void write_sites_with_gdal(const SiteRows& sites, OutputFile& file, const Observer& observer);

/// The attribute's type, if all its values are of it, and otherwise text.
ValueType sound_type_of(const Attribute& attribute);

/// A DIMACS .co file. Every vertex must have coordinates.
void write_coordinates(const GraphData& graph, OutputFile& file);

}  // namespace spanwise
