// One pair of functions for each format. read.cpp holds the table of them.
#pragma once

#include "io/draft/draft.hpp"
#include "io/read.hpp"

namespace spanwise {

bool is_dimacs(const InputFile& input);
Draft read_dimacs(const InputFile& input, const ReadSettings& settings);

bool is_osm_pbf(const InputFile& input);
bool is_osm_xml(const InputFile& input);
Draft read_osm_pbf(const InputFile& input, const ReadSettings& settings);
Draft read_osm_xml(const InputFile& input, const ReadSettings& settings);

bool is_opl(const InputFile& input);
Draft read_opl(const InputFile& input, const ReadSettings& settings);

bool is_o5m(const InputFile& input);
Draft read_o5m(const InputFile& input, const ReadSettings& settings);

bool is_overpass_json(const InputFile& input);
Draft read_overpass_json(const InputFile& input, const ReadSettings& settings);

bool is_stp(const InputFile& input);
Draft read_stp(const InputFile& input, const ReadSettings& settings);

bool is_metis(const InputFile& input);
std::optional<Draft> try_metis(const InputFile& input, const ReadSettings& settings);
Draft read_metis(const InputFile& input, const ReadSettings& settings);

bool is_matrix_market(const InputFile& input);
Draft read_matrix_market(const InputFile& input, const ReadSettings& settings);

bool is_graphml(const InputFile& input);
Draft read_graphml(const InputFile& input, const ReadSettings& settings);

bool is_gml(const InputFile& input);
Draft read_gml(const InputFile& input, const ReadSettings& settings);

bool is_sndlib(const InputFile& input);
Draft read_sndlib(const InputFile& input, const ReadSettings& settings);

bool is_sndlib_xml(const InputFile& input);
Draft read_sndlib_xml(const InputFile& input, const ReadSettings& settings);

bool is_tntp(const InputFile& input);
Draft read_tntp(const InputFile& input, const ReadSettings& settings);

bool is_node_link(const InputFile& input);
Draft read_node_link(const InputFile& input, const ReadSettings& settings);

bool is_tsplib(const InputFile& input);
Draft read_tsplib(const InputFile& input, const ReadSettings& settings);
/// Sets the graph's point_distance from its point_metric.
void measure_as_tsplib(GraphData& graph);

bool needs_gdal(const InputFile& input);
Draft read_with_gdal(const InputFile& input, const ReadSettings& settings);

bool is_geojson(const InputFile& input);
Draft read_geojson(const InputFile& input, const ReadSettings& settings);

std::optional<Draft> try_matrix(const InputFile& input, const ReadSettings& settings);
Draft read_matrix(const InputFile& input, const ReadSettings& settings);

Draft read_edge_list(const InputFile& input, const ReadSettings& settings);

/// Gives `graph` the coordinates of a DIMACS .co file, or else of a table of points by id.
void read_coordinates(const InputFile& input, GraphData& graph);
void read_node_table(const InputFile& input, GraphData& graph);

/// Throws InputError, with a way to convert it, for a format that we know and do not read.
void refuse_foreign_formats(const InputFile& input);
/// Throws InputError for what no reader claimed and no table could be: binary data, XML and JSON.
void refuse_non_tables(const InputFile& input);

}  // namespace spanwise
