#include <map>

#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"
#include "io/read.hpp"
#include "support/parallel/parallel.hpp"
#include "support/parallel/simd.hpp"

namespace spanwise::test {
namespace {

using Arc = std::tuple<VertexId, VertexId, double>;

// The rule itself: an arc is a new edge unless an earlier opposite arc is still alone.
std::vector<Arc> edges_by_the_rule(const std::vector<Arc>& arcs) {
  std::map<Arc, int> alone;
  std::vector<Arc> edges;
  for (const auto& [source, target, weight] : arcs) {
    if (source == target) continue;
    if (int& opposite = alone[{target, source, weight}]; opposite > 0) {
      --opposite;
    } else {
      ++alone[{source, target, weight}];
      edges.emplace_back(source, target, weight);
    }
  }
  return edges;
}

void expect_read_by_the_rule(const std::vector<Arc>& arcs, VertexId vertices) {
  std::string text = fmt::format("p sp {} {}\n", vertices, arcs.size());
  for (const auto& [source, target, weight] : arcs)
    text += fmt::format("a {} {} {}\n", source + 1, target + 1, weight);
  const ThreadCount threads(3);
  const GraphData graph = load_graph(InputFile::of_bytes("arcs", text));
  std::vector<Arc> edges;
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    edges.emplace_back(graph.edges[edge].source, graph.edges[edge].target,
                       graph.weights[edge].value());
  }
  ASSERT_TRUE(edges == edges_by_the_rule(arcs)) << text.substr(0, 500);
}

TEST(Dimacs, PairsOppositeArcsWhereverTheyStand) {
  Dice dice(31);
  for (int round = 0; round < 1000 && !HasFailure(); ++round) {
    std::vector<Arc> arcs(dice.below(20));
    for (Arc& arc : arcs)
      arc = {dice.below(3), dice.below(3), dice.below(2) * (round % 2 == 0 ? 1 : 0.5)};
    expect_read_by_the_rule(arcs, 3);
    std::stable_sort(arcs.begin(), arcs.end(),
                     [](const Arc& a, const Arc& b) { return std::get<0>(a) < std::get<0>(b); });
    expect_read_by_the_rule(arcs, 3);
  }
}

TEST(Dimacs, GivesTheSameEdgesAcrossBlocksAndForNumbersOfAnyLength) {
  Dice dice(32);
  std::vector<Arc> arcs;
  while (arcs.size() < 130'000) {
    const Arc arc{dice.below(100'000), dice.below(100'000),
                  static_cast<double>(dice.bits() >> (24 + dice.below(40)))};
    arcs.push_back(arc);
    arcs.emplace_back(std::get<1>(arc), std::get<0>(arc), std::get<2>(arc));
  }
  expect_read_by_the_rule(arcs, 100'000);
  std::swap(arcs[5], arcs[120'001]);
  std::get<2>(arcs[70'000]) = 0.25;  // One real weight, in the middle of the file.
  expect_read_by_the_rule(arcs, 100'000);
}

// The reader skips a line that mirrors the one before, so near misses must not pass for it.
TEST(Dimacs, TellsAnOppositeArcFromALineThatNearlyIsOne) {
  Dice dice(33);
  const std::vector<VertexId> alike{0, 1, 10, 11, 20, 110, 111, 120, 1110};
  const auto any = [&] { return alike[dice.below(alike.size())]; };
  for (int round = 0; round < 30 && !HasFailure(); ++round) {
    const SimdLimit simd(static_cast<Simd>(round % 3));
    std::vector<Arc> arcs;
    while (arcs.size() < 600) {
      const auto [source, target, weight] = arcs.emplace_back(any(), any(), any());
      const unsigned slip = dice.below(5);
      if (slip == 0) continue;
      arcs.emplace_back(slip == 1 ? any() : target, slip == 2 ? any() : source,
                        slip == 3 ? any() : weight);
    }
    expect_read_by_the_rule(arcs, 1111);
  }
}

using DimacsFiles = Sandbox;

TEST_F(DimacsFiles, NameTheFirstBadLineOfALargeFile) {
  ok("spanwise generate road --vertices 100000 -o g.gr && sed -i -e '150000s/.*/a 1 2 x/' -e "
     "'230000s/.*/?/' g.gr");
  expect_error("spanwise solve g.gr --threads 4", 1, {"g.gr:150000:", "'x'"});
  expect_error("gzip -1 g.gr; spanwise solve g.gr.gz --threads 4", 1, {"g.gr.gz:150000:"});
}

TEST_F(DimacsFiles, TakeCoordinatesInMillionthsOfADegree) {
  write("g.gr", "p sp 2 1\na 1 2 5\n");
  write("g.co", "c two points\np aux sp co 2\nv 2 1000000 0\nv 1 0 0\n");
  write("short.co", "p aux sp co 2\nv 1 0 0\n");
  EXPECT_NEAR(solve("g.gr --weight distance").number("total_weight"), 111195.0837, 1e-4);
  expect_error("spanwise solve g.gr --coordinates short.co", 1, {"short.co:1:", "cut short"});
  expect_error("spanwise solve g.co", 1, {"--coordinates"});
}

}  // namespace
}  // namespace spanwise::test
