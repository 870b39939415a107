// The part of a run that puts the oracles in place, and looks over what a foreign one gave.
#pragma once

#include "experiment/run.hpp"

namespace spanwise {

constexpr std::string_view kExecPrefix = "exec:";

/// `seconds_predicting` is set to what this run spent on filling the cache.
TwoOracleResult run_with_oracles(const RunPlan& plan, const RunContext& context,
                                 PredictionCache& cache, double& seconds_predicting);

/// Says where a foreign oracle's result, which has this many components, differs from the file.
void compare_with_file(const GraphData& graph, std::span<const EdgeId> edges, VertexId components,
                       const Observer& observer);

}  // namespace spanwise
