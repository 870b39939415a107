// What a graph means depends a little on its use. Every way in, whether it knows the use before
// reading or only afterwards, gets its graph through these.
#pragma once

#include <span>
#include <string>

#include "graph/graph_data.hpp"

namespace spanwise {

struct GraphNeeds {
  Objective objective = Objective::minimum;  ///< Decides what `--missing-weight last` stands for.
  bool coordinates = false;                  ///< Look for a .co file beside the graph.
};

/// Whether fit_graph() would leave the graph as it is.
bool fits(const GraphData& graph, GraphNeeds needs);
void fit_graph(GraphData& graph, GraphNeeds needs, const Observer& observer);

/// The .co file that belongs to the .gr file at `path`, or empty.
std::string coordinates_beside(const std::string& path);

/// Gives the `unknown` edges a weight one worse than the worst of the others.
void weigh_last(GraphData& graph, std::span<const EdgeId> unknown, Objective objective);
/// The same for the edges that weigh_last() marked, among those that the graph has now.
void weigh_last_anew(GraphData& graph, Objective objective);
/// Gives them this weight, and says so in the graph's provenance.
void weigh_unknown(GraphData& graph, std::span<const EdgeId> unknown, Weight weight);

}  // namespace spanwise
