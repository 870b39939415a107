// Seeded graphs, as `spanwise generate` makes them. One seed gives one graph at any thread count.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "spanwise/graph.hpp"

namespace spanwise {

struct GenerateOptions {
  VertexId vertices = 10'000;
  std::optional<EdgeId> edges{};  ///< Only for "random". Nothing is 8 a vertex.
  std::uint64_t seed = 1;
  unsigned threads = 0;  ///< 0 leaves the choice to OpenMP.
};

/// `kind` is "road", "telecom" or "random".
Graph generate_graph(std::string_view kind, const GenerateOptions& options = {});

struct DriftOptions {
  double rate = 0.01;
  std::uint64_t seed = 1;
  unsigned threads = 0;
};

/// An older state: a share rate/2 of the edges is missing, and as many are scaled by 0.5 to 2.
Graph generate_drift(const Graph& graph, const DriftOptions& options = {});

}  // namespace spanwise
