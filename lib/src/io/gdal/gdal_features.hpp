// From the layers that GDAL has opened to our own.
#pragma once

#include "io/gdal/gdal_geometry.hpp"
#include "io/gdal/table_numbers.hpp"
#include "io/layer/layer.hpp"

namespace spanwise {

/// A layer, a table, a sheet or a KML folder.
struct GdalLayer {
  enum class Origin { other, sheet, kml, gpx, flatgeobuf };

  void* handle;
  std::string name;
  Origin origin;
  ShapeKinds kinds{};  ///< None for a plain table.
  bool is_empty = true;
};

/// Finds what it holds: by what it declares, or else by its features.
void survey_layer(const Gdal& gdal, GdalLayer& source, const InputFile& input, FileRole role);

/// Whether its fields are those that we give to edges.
bool is_result_of_ours(const Gdal& gdal, const GdalLayer& source, const InputFile& input);

/// One layer of them all. A KML file's network is its lines alone, or else its points.
Layer features_of(const Gdal& gdal, std::span<const GdalLayer> sources, const InputFile& input,
                  const ReadSettings& settings);

std::string rows_as_csv(const Gdal& gdal, const GdalLayer& source, const InputFile& input,
                        const ReadSettings& settings, TableNumbers numbers);

}  // namespace spanwise
