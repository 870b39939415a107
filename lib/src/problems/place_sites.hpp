// From the options to the rules of attaching, and what the user should know of how it went.
#pragma once

#include "problems/site_problem.hpp"

namespace spanwise {

/// Gives the problem a graph on which each site has a vertex, unless it is too far away, and whose
/// edges have the attributes that the options name.
void place_sites(SiteProblem& problem, const SiteOptions& options, const Observer& observer);

}  // namespace spanwise
