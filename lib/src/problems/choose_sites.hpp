// From the options to the list of sites, with their prizes, demands and roots.
#pragma once

#include "problems/site_problem.hpp"

namespace spanwise {

/// Sets the problem's sites and their columns. Those that are points have no vertex yet.
void choose_sites(SiteProblem& problem, const SiteOptions& options, const Observer& observer);

}  // namespace spanwise
