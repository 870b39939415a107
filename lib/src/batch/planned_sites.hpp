// The keys of a plan that are for the problems with sites.
#pragma once

#include "batch/toml_table.hpp"
#include "experiment/grid.hpp"
#include "problems/site_options.hpp"

namespace spanwise {

/// What a plan calls the option, and what a stored setting does.
std::string plan_key_of(const SiteOption& option);
std::string setting_key_of(const SiteOption& option);

/// `keys`, followed by those that this file reads.
std::vector<std::string> with_site_keys(std::vector<std::string> keys);
/// "connect or tour".
std::string site_commands();

/// The values of `key` in a [[graph]], or else in the plan.
std::vector<const TomlValue*> values_for(const TomlValue& graph, const TomlValue& plan,
                                         std::string_view key);

/// The runs of `command` on one graph: for each effort, seed and thread count.
std::vector<GridRun> site_runs(const TomlValue& command, const TomlValue& graph,
                               const TomlValue& plan, const Grid& grid);

}  // namespace spanwise
