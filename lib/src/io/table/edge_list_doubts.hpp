// Almost any text can be cut into an edge list. These look for signs that it is something else.
#pragma once

#include "io/draft/draft.hpp"
#include "io/table/table_layout.hpp"

namespace spanwise {

/// Throws InputError for TGF, LGL and adjacency lists.
void refuse_lookalikes(const InputFile& input);

/// Warns of each second reading that the edges make plausible. `first` is the first row.
void doubt_edge_list(const InputFile& input, const ReadOptions& options, const TableLayout& layout,
                     const Row& first, const Draft& draft);

}  // namespace spanwise
