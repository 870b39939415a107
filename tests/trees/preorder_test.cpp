#include <gtest/gtest.h>

#include <random>
#include <vector>

#include "trees/preorder.hpp"

namespace spanwise::test {
namespace {

TEST(Preorder, KeepsSiblingsInOrder) {
  const Preorder preorder(std::vector<VertexId>{0, 0, 0, 1, 1});
  EXPECT_EQ(preorder.places, (std::vector<VertexId>{0, 1, 4, 2, 3}));
  EXPECT_EQ(preorder.subtree_sizes, (std::vector<VertexId>{5, 3, 1, 1, 1}));
}

TEST(Preorder, MakesEachSubtreeARangeOfPlaces) {
  constexpr VertexId kSize = 80;
  std::mt19937 random(1);
  std::vector<VertexId> parents(kSize, 0);
  for (VertexId vertex = 1; vertex < kSize; ++vertex)
    parents[vertex] = static_cast<VertexId>(random() % vertex);
  const Preorder preorder(parents);
  for (VertexId top = 0; top < kSize; ++top) {
    const VertexId first = preorder.places[top];
    for (VertexId vertex = 0; vertex < kSize; ++vertex) {
      VertexId ancestor = vertex;
      while (ancestor > top) ancestor = parents[ancestor];
      const VertexId place = preorder.places[vertex];
      EXPECT_EQ(place >= first && place < first + preorder.subtree_sizes[top], ancestor == top);
    }
  }
}

}  // namespace
}  // namespace spanwise::test
