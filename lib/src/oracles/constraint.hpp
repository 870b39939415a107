// The SPECs of `spanwise intersect`: matroids on a graph's edges.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "oracles/dirty/dirty.hpp"

namespace spanwise {

/// Either a partition of the edges with capacities, or the graphic matroid of some graph.
struct Constraint {
  std::vector<std::uint32_t> class_of;
  std::vector<std::uint32_t> capacities;
  std::optional<GraphData> graph;

  std::unique_ptr<Oracle> oracle() const;
};

struct ConstraintSpec {
  /// Throws SettingError, and reads no file. Only a dirty side may name a dirty oracle of `solve`.
  ConstraintSpec(std::string_view text, bool dirty_side);

  Constraint apply(const DirtyContext& context) const;

  Spec spec;
  std::optional<DirtyOracle> dirty;
  std::vector<std::string> files;
};

/// Why dirty-paths cannot use `dirty` for `clean`, or nothing if it can.
std::optional<std::string> dirty_paths_obstacle(const Constraint& clean, const Constraint& dirty);

}  // namespace spanwise
