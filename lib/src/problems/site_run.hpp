// One run of `connect` or `tour`, from options to a record.
#pragma once

#include "design/model/site_network.hpp"
#include "experiment/record.hpp"
#include "problems/site_problem.hpp"

namespace spanwise {

constexpr unsigned kUsualEffort = 10;

struct SiteResult : SiteProblem, SiteNetwork {
  SiteGoal goal;
  Record record;
};

SiteResult run_for_sites(std::shared_ptr<const GraphData> graph, const SiteOptions& options,
                         SiteGoal goal, const Observer& observer);

/// Adds the lengths to build, and the site that is farthest from its root.
void describe_tree(SiteResult& result);

}  // namespace spanwise
