// One run of a problem, from options to a record.
#pragma once

#include "experiment/record.hpp"
#include "problems/site_problem.hpp"

namespace spanwise {

/// The default of --effort. The solvers' budgets of work are stated for this much.
constexpr unsigned kUsualEffort = 10;

struct SiteResult : SiteProblem, SiteNetwork {
  /// A flag for each site.
  Flags reached_flags() const;

  Record record;
};

SiteResult run_for_sites(std::shared_ptr<const GraphData> graph, const SiteOptions& options,
                         const ProblemKind& kind, const Observer& observer);

}  // namespace spanwise
