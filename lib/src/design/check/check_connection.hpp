// The verifier of `connect`. It shares no code with the search.
#pragma once

#include "graph/graph_data.hpp"

namespace spanwise {

/// Why these edges are no forest that connects the sites, or nothing. `left_out` gets the prizes of
/// the sites that it does not reach.
std::optional<std::string> find_connection_fault(const GraphData& graph,
                                                 std::span<const ChosenSite> sites,
                                                 std::span<const EdgeId> edges, double& left_out);

}  // namespace spanwise
