// `verify` for a plan of `connect`, whichever version made it.
#pragma once

#include "io/source/input_file.hpp"
#include "problems/site_problem.hpp"

namespace spanwise {

struct PlanVerdict {
  Verification proof;
  std::size_t edges = 0;
};

/// Gives the graph as it is read by those rules.
using GraphByRules = std::function<std::shared_ptr<const GraphData>(RulesOf)>;

/// Throws InputError if the file holds an edge that the posed graph lacks.
PlanVerdict verify_plan_file(const GraphByRules& graph, const InputFile& file,
                             const SiteOptions& options, const Observer& observer);

/// For ids of edges, as a Design has them.
Verification verify_plan_edges(const std::shared_ptr<const GraphData>& graph,
                               std::span<const EdgeId> edges, const SiteOptions& options,
                               const Observer& observer);

}  // namespace spanwise
