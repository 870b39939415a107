// What this release of the library is, and what it offers.
#pragma once

#include <string_view>
#include <vector>

namespace spanwise {

/// As in "0.2.0".
std::string_view version();

/// Whether GDAL can be loaded, which Shapefiles, GeoPackages and other coordinate systems need.
bool has_gdal();

struct NamedChoice {
  std::string_view name;
  std::string_view summary;
};

/// What `algorithm`, `dirty` and `format` take, and the suffixes that write() knows.
std::vector<NamedChoice> list_algorithms();
std::vector<NamedChoice> list_dirty_oracles();
std::vector<NamedChoice> list_input_formats();
std::vector<NamedChoice> list_output_formats();
/// What generate_graph() makes.
std::vector<NamedChoice> list_generators();

}  // namespace spanwise
