#include "io/write.hpp"

#include <filesystem>

#include "support/text.hpp"

namespace spanwise {
namespace {

constexpr OutputFormat kOutputFormats[] = {
    {".csv", "one edge a row", false, false, write_csv},
    {".gr", "DIMACS", false, true, write_dimacs},
    {".graphml", "GraphML", false, true, write_graphml},
    {".geojson", "GeoJSON, with the roads' shapes", true, false, write_geojson},
    {".svg", "a map", true, true, write_svg},
};

}  // namespace

std::vector<const Attribute*> Subgraph::extra_attributes() const {
  std::vector<const Attribute*> extra;
  for (const Attribute& attribute : graph.edge_attributes) {
    if (!is_any_of(attribute.name, {"", "edge", "source", "target", "weight"}))
      extra.push_back(&attribute);
  }
  return extra;
}

std::span<const OutputFormat> output_formats() { return kOutputFormats; }

const OutputFormat& output_format_of(const std::string& path) {
  return row_named(kOutputFormats, lower(std::filesystem::path(path).extension().string()),
                   "output suffix");
}

}  // namespace spanwise
