// Sites as a layer of points.
#include "io/gdal/layer_file.hpp"
#include "io/layer/crs.hpp"
#include "support/text/text.hpp"

namespace spanwise {

void add_site_layer(LayerFile& file, const std::string& name, const SiteRows& sites) {
  std::vector<Point> places = sites.places;
  const CoordinateSystem& held = sites.graph.crs;
  if (const CoordinateSystem own = original_of(held); own.definition != held.definition)
    reproject(places, held, own);
  file.start_layer(name, kPointGeometry, places.size(), "spanwise-sites 1");
  for (const Attribute& column : sites.columns) {
    file.add_field(column.name, sound_type_of(column),
                   [&column](std::size_t row) { return std::string(column.values[row]); });
  }
  file.add_features(
      [&](std::size_t row) {
        return places[row].known() ? std::vector{places[row]} : std::vector<Point>();
      },
      [&](std::size_t row) { return "the site " + in_quotes(sites.columns.front().values[row]); });
}

void write_sites_with_gdal(const SiteRows& sites, OutputFile& file, const Observer& observer) {
  LayerFile layers(file, sites.graph, observer);
  add_site_layer(layers, layers.usual_layer_name("sites"), sites);
  layers.finish();
}

}  // namespace spanwise
