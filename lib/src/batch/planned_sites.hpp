// The keys of a plan that are for `connect` and `tour`.
#pragma once

#include "batch/toml_table.hpp"
#include "experiment/grid.hpp"

namespace spanwise {

std::vector<std::string> with_site_keys(std::vector<std::string> keys);

/// The values of `key` in a [[graph]], or else in the plan.
std::vector<const TomlValue*> values_for(const TomlValue& graph, const TomlValue& plan,
                                         std::string_view key);

/// The runs of `command` on one graph: for each effort, seed and thread count.
std::vector<GridRun> site_runs(const TomlValue& command, const TomlValue& graph,
                               const TomlValue& plan, const Grid& grid);

}  // namespace spanwise
