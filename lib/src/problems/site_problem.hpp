// From options to sites that lie on the graph, for `connect`, `tour` and `verify` alike.
#pragma once

#include "graph/graph_data.hpp"
#include "spanwise/sites.hpp"

namespace spanwise {

enum class SiteGoal { connect, tour };

/// Throws SettingError.
void check_site_options(const SiteOptions& options, SiteGoal goal);
/// Whether a .co file beside the graph may be of use.
bool may_need_coordinates(const SiteOptions& options);

struct SiteProblem {
  SiteProblem() = default;
  SiteProblem(std::shared_ptr<const GraphData> given, const SiteOptions& options, SiteGoal goal,
              const Observer& observer);

  std::shared_ptr<const GraphData> graph;  ///< With the drops, if there are any.
  std::vector<ChosenSite> sites;
  bool has_all_vertices = false;  ///< No sites were named, so a trip visits them all.
};

Verification verify_connection(const SiteProblem& problem, std::span<const EdgeId> edges);

/// "'a', 'b', 'c' and 4 more".
std::string some_names(const std::vector<std::string>& names);

}  // namespace spanwise
