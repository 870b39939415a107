// Which of a file's layers, sheets or folders serve the role that it was given in.
#pragma once

#include <vector>

#include "io/gdal/gdal_features.hpp"

namespace spanwise {

/// One of `layers`, or several folders of a KML file. Throws InputError if that is unclear.
std::vector<GdalLayer> choose_layers(const Gdal& gdal, std::span<const GdalLayer> layers,
                                     const InputFile& input, const ReadSettings& settings);

}  // namespace spanwise
