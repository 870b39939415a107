// Layers whose attributes name the ends of their lines.
#pragma once

#include "io/draft/column_names.hpp"
#include "io/layer/layer.hpp"

namespace spanwise {

/// The attributes that hold the ids. Nothing if the geometry is to make the graph.
std::optional<ColumnPair> id_columns_of(const Layer& layer, const ReadSettings& settings);

Draft draft_by_ids(Layer layer, ColumnPair ends, const ReadSettings& settings);

}  // namespace spanwise
