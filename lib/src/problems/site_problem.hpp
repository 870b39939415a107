// From the rules among the options to sites that lie on the graph, for the solvers and for `verify`
// alike. Nothing here knows how long to search.
#pragma once

#include "problems/site_options.hpp"

namespace spanwise {

struct SiteProblem {
  SiteProblem() = default;
  SiteProblem(std::shared_ptr<const GraphData> given, const SiteOptions& options,
              const ProblemKind& its_kind, const Observer& observer);

  const ProblemKind* kind = nullptr;
  std::shared_ptr<const GraphData> graph;  ///< With the drops, if there are any.
  std::vector<ChosenSite> sites;
  bool has_all_vertices = false;  ///< No sites were named, so every vertex is one.
};

/// "'a', 'b', 'c' and 4 more".
std::string some_names(const std::vector<std::string>& names);

}  // namespace spanwise
