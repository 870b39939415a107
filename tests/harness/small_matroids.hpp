// Small random matroids, each known by a rank function that is written from its definition.
#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <span>
#include <vector>

#include "graph/graph_data.hpp"
#include "spanwise/oracle.hpp"

namespace spanwise::test {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(engine_() % limit); }
  std::uint64_t bits() { return engine_(); }
  std::vector<Element> permutation(std::size_t size);

 private:
  std::mt19937_64 engine_;
};

using RankFunction = std::function<std::uint32_t(std::span<const Element>)>;

RankFunction graphic_rank(VertexId vertices, std::vector<Edge> edges);
RankFunction partition_rank(std::vector<std::uint32_t> class_of,
                            std::vector<std::uint32_t> capacities);
/// Element e is the vector over GF(2) whose bits are columns[e].
RankFunction binary_rank(std::vector<std::uint32_t> columns);

/// Graphic, partition, uniform or binary, for kind 0 to 3. Above that, graphic and as sparse as
/// roads.
RankFunction random_matroid(Dice& dice, unsigned kind, std::uint32_t size);

/// Loops, parallel edges, isolated vertices and ties are all likely.
GraphData random_multigraph(Dice& dice, VertexId most_vertices, EdgeId most_edges);

/// Answers through `rank`, and adds each question to `calls`.
std::unique_ptr<Oracle> black_box(const RankFunction& rank, std::uint64_t& calls);

/// The least weight of any basis, by trying every subset.
double lightest_basis_by_brute_force(const RankFunction& rank, std::span<const double> weights);
std::vector<Element> subset_of(std::uint32_t mask);
std::vector<Element> all_elements(std::size_t size);

}  // namespace spanwise::test
