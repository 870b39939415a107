// The layout of a table that was given as sites. Its rows are places, whatever else they hold.
#pragma once

#include "io/draft/draft.hpp"
#include "io/table/table_layout.hpp"

namespace spanwise {

/// None if no column holds coordinates or WKT. Throws InputError if those of --sites-xy are
/// missing.
std::optional<TableLayout> layout_of_site_points(const InputFile& input,
                                                 const ReadSettings& settings);

/// Throws InputError for a table without coordinates.
Draft read_site_points(const InputFile& input, const ReadSettings& settings);

/// What to do about a table of sites in which no coordinates were found.
inline constexpr std::string_view kNoCoordinatesRemedy =
    "addresses are not looked up, so give the table a header with the columns lon and lat, or x "
    "and y; --sites-xy X,Y chooses columns with other names";

}  // namespace spanwise
