// The rules by which sites that are points join the graph, and where each one does.
#pragma once

#include <optional>

#include "graph/street_index.hpp"
#include "paths/network.hpp"

namespace spanwise {

struct Attaching {
  bool to_vertices = false;
  double longest_drop = kEndless;  ///< A site that is farther from the graph gets no vertex.
  double drop_price = 1;           ///< For a unit of length.
  Flags takes_no_drops{};          ///< For each edge. Empty if all take them.
  /// As version 0.2 attached: to the nearest edge, whatever it is and wherever it leads.
  bool as_version_0_2 = false;
};

/// Where a site's drop meets the graph.
struct Landing {
  std::optional<StreetPlace> on_street;  ///< Nothing for a vertex, and for a point too far away.
  bool drop_is_built = false;
};

}  // namespace spanwise
