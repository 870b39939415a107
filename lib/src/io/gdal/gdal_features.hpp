// From a layer that GDAL has opened to our own.
#pragma once

#include "io/gdal/gdal.hpp"
#include "io/layer/layer.hpp"

namespace spanwise {

/// By what it declares, or else by its first features. Kind::none for a plain table.
Shape::Kind kind_of_layer(const Gdal& gdal, void* source);

Layer features_of(const Gdal& gdal, void* source, const InputFile& input,
                  const ReadSettings& settings);

std::string rows_as_csv(const Gdal& gdal, void* source, const InputFile& input, bool with_header);

}  // namespace spanwise
