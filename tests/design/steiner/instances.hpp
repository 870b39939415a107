// Instances for the Steiner solver's tests, and checks that share no code with it.
#pragma once

#include <random>
#include <vector>

#include "design/steiner/instance.hpp"
#include "design/steiner/moves/move.hpp"

namespace spanwise::steiner::test {

struct CostedEdge {
  VertexId source;
  VertexId target;
  double cost;
};

Instance instance_of(const std::vector<CostedEdge>& edges, const std::vector<double>& prizes);

enum class SiteMix { required, mixed, optional };
constexpr SiteMix kSiteMixes[] = {SiteMix::required, SiteMix::mixed, SiteMix::optional};

/// Connected, with whole costs. It may have ties, free edges, parallel edges and self-loops.
Instance random_instance(std::mt19937& random, VertexId size, SiteMix mix);

/// The least objective of the minimum spanning trees of all sets of vertices.
double brute_force_optimum(const Instance& instance);

/// That it is a tree in the documented order, with all required sites and the objective it states.
void expect_sound(const Instance& instance, Costs costs, const Tree& tree);

/// From the tree on `vertices`, `move` reaches `objective`, and the other two moves gain nothing.
void expect_only_move_that_improves(Move move, const Instance& instance,
                                    const std::vector<VertexId>& vertices, double objective);

/// On random trees, the move keeps the contract of move.hpp, and often gains.
void expect_move_keeps_contract(Move move);

}  // namespace spanwise::steiner::test
