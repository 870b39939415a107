#include <cmath>

#include "harness/sandbox.hpp"
#include "spanwise/forest.hpp"

namespace spanwise::test {
namespace {

using Api = Sandbox;

TEST_F(Api, TheManualsExamplesAreTheCompiledOnesAndPrintWhatTheySay) {
  const std::string manual = read_file(SPANWISE_SOURCE_DIR "/docs/library.md");
  for (const auto& [name, output] :
       std::vector<std::pair<std::string, std::string>>{{"from_file", "4 edges weigh 17\n"},
                                                        {"from_arrays", "0\n2\n"},
                                                        {"from_boost", "7\n"},
                                                        {"own_oracle", "6\n"},
                                                        {"own_matroid", "1\n3\n4\n"}}) {
    EXPECT_TRUE(contains(
        manual, "```cpp\n" + read_file(SPANWISE_SOURCE_DIR "/examples/" + name + ".cpp") + "```"))
        << name;
    EXPECT_EQ(ok(name + " \"$SOURCE/tests/samples/kite/kite.gr\""), output);
  }
}

TEST_F(Api, ArraysThatAreNoGraphAreRefused) {
  const std::vector<Edge> edges{{0, 1}, {1, 1}};
  EXPECT_THROW(Graph(2, edges, std::vector<double>{1}), SettingError);
  EXPECT_THROW(Graph(1, edges, std::vector<double>{1, 2}), SettingError);
  EXPECT_THROW(Graph(2, edges, std::vector<double>{1, NAN}), SettingError);
  const Forest forest = spanwise::solve(Graph(3, edges, std::vector<std::int64_t>{5, -1}));
  EXPECT_EQ(forest.total_weight(), 5) << "a self-loop is never chosen";
  EXPECT_EQ(forest.components(), 2U);
}

TEST_F(Api, ErrorsCarryTheirFileAndLineAndNotesGoToTheObserver) {
  write("bad.gr", "p sp 2 1\na 1 3 1\n");
  try {
    read_graph(path("bad.gr"));
    FAIL();
  } catch (const InputError& error) {
    EXPECT_EQ(error.file(), path("bad.gr"));
    EXPECT_EQ(error.line(), 2U);
  }
  write("loop.txt", "a b 1\nb b 2\n");
  std::string notes;
  const Graph graph =
      read_graph(path("loop.txt"), {}, {[&](std::string_view note) { notes += note; }});
  EXPECT_TRUE(contains(notes, "1 self-loop"));
  spanwise::solve(graph).write(path("f.csv"));
  EXPECT_EQ(read("f.csv"), "edge,source,target,weight\n0,a,b,1\n");
  EXPECT_THROW(spanwise::solve(graph).write(path("f.csv")), Error);
}

// At most two elements, and never 0 with 1 or 2: downward closed, but no matroid.
TEST_F(Api, TheDirtySideMayBeAnyDownwardClosedSystem) {
  const auto dirty = function_oracle([](std::span<const Element> set) {
    return set.size() < 2 || (set.size() == 2 && set[0] != 0);
  });
  const std::vector<double> weights{1, 2, 3, 4};
  BasisOptions options;
  options.transcript = path("t");
  Basis basis = find_basis(weights, *uniform_matroid(3), *dirty, options);
  EXPECT_EQ(basis.elements, (std::vector<Element>{0, 1, 2}));
  EXPECT_EQ(basis.counts.dirty_calls, 4U);
  EXPECT_EQ(basis.counts.additions, 2U);
  EXPECT_TRUE(verify_transcript(path("t"), weights, basis).empty());
  basis.elements.back() = 3;
  EXPECT_THROW(verify_transcript(path("t"), weights, basis), InputError);
}

}  // namespace
}  // namespace spanwise::test
