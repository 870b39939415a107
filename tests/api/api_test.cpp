#include <cmath>

#include "harness/sandbox.hpp"
#include "spanwise/about.hpp"
#include "spanwise/verify.hpp"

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

using Ids = std::vector<EdgeId>;
Ids ids_of(const Forest& forest) { return {forest.edges().begin(), forest.edges().end()}; }

TEST_F(Api, ColumnsAndCompressedRowsComeInAnyTypeAndStride) {
  const std::vector<std::int8_t> sources{0, 1, 0};
  const std::array<std::uint64_t, 3> targets{1, 2, 2};
  const float weights[] = {1.5, 4, 2};
  EXPECT_EQ(ids_of(spanwise::solve(Graph::from_columns(sources, targets, weights))), (Ids{0, 2}));
  EXPECT_EQ(Graph::from_columns(sources, targets, {}, {.vertex_count = 5}).vertex_count(), 5U);

  const double rows[3][3] = {{0, 1, 7}, {1, 2, 3}, {0, 2, 5}};
  const auto backwards = [&](int column) { return Column(&rows[2][column], 3, -24); };
  EXPECT_EQ(ids_of(spanwise::solve(Graph::from_columns(backwards(0), backwards(1), backwards(2)))),
            (Ids{0, 1}));

  const std::vector<int> starts{0, 2, 4, 6, 6};
  const std::vector<short> columns{1, 2, 0, 2, 0, 1};
  const Forest forest =
      spanwise::solve(Graph::from_csr(starts, columns, std::vector<long long>{9, 0, 9, 4, 0, 4}));
  EXPECT_EQ(ids_of(forest), (Ids{1, 3}));
  EXPECT_EQ(forest.component_labels(), (std::vector<VertexId>{0, 0, 0, 1}));
}

TEST_F(Api, RowsMayBeEmptyOrLongAndAFaultFarDownIsNamed) {
  std::vector<std::int64_t> starts{0};
  std::vector<VertexId> sources;
  for (const std::size_t length : {0U, 0U, 2048U, 0U, 1U, 5000U, 0U, 0U, 1143U, 3U, 0U}) {
    sources.insert(sources.end(), length, static_cast<VertexId>(starts.size() - 1));
    starts.push_back(std::ssize(sources));
  }
  std::vector<int> targets(sources.size(), 10);
  const Graph graph = Graph::from_csr(starts, targets);
  EXPECT_TRUE(std::ranges::equal(graph.edges(), sources, {}, &Edge::source));
  targets[7000] = -3;
  try {
    Graph::from_csr(starts, targets);
    ADD_FAILURE() << "no error";
  } catch (const SettingError& error) {
    EXPECT_TRUE(contains(error.what(), "target 7000 is -3"));
  }
}

TEST_F(Api, ColumnsThatAreNoGraphAreRefused) {
  const std::vector<int> two{0, 1};
  for (const double end : {-1.0, 0.5, 0x1p32, double{NAN}})
    EXPECT_THROW(Graph::from_columns(two, std::vector{1.0, end}), SettingError) << end;
  EXPECT_THROW(Graph::from_columns(two, std::vector{1}), SettingError);
  EXPECT_THROW(Graph::from_columns(two, two, std::vector<int>()), SettingError);
  EXPECT_THROW(Graph::from_columns(two, two, std::vector{UINT64_MAX, UINT64_MAX}), SettingError);
  EXPECT_THROW(Graph::from_columns(two, two, two, {.vertex_count = 1}), SettingError);
  for (const auto& starts : {std::vector<int>{}, {1, 2}, {0, 1}, {0, 2, 1, 2}, {0, 2}})
    EXPECT_THROW(Graph::from_csr(starts, two), SettingError);
}

TEST_F(Api, WeightsNamesCoordinatesAndAttributesComeBackOut) {
  write("g.gml",
        "graph [ node [ id 7 label \"A\" lon 9.5 lat 47 ] node [ id 3 lon 10 lat 48 ]\n"
        "edge [ source 7 target 3 weight 9007199254740993 kind \"duct\" ] ]");
  const Graph graph = read_graph(path("g.gml"));
  EXPECT_EQ(graph.integer_weights()[0], 9007199254740993);
  EXPECT_EQ(graph.weights(), std::vector{0x1p53});
  EXPECT_EQ(graph.names(), (std::vector<std::string>{"7", "3"}));
  EXPECT_EQ(graph.coordinates().at(0).longitude, 9.5);
  EXPECT_EQ(graph.course(0).at(1).latitude, 48);
  EXPECT_EQ(graph.edge_attribute_names(), (std::vector<std::string>{"weight", "kind"}));
  EXPECT_EQ(graph.edge_attribute("kind"), std::vector<std::string>{"duct"});
  EXPECT_EQ(graph.vertex_attribute("label"), (std::vector<std::string>{"A", ""}));
  EXPECT_THROW(graph.vertex_attribute("colour"), SettingError);
  EXPECT_THROW(read_graph(path("g.gml"), {.weight = "distance"}).integer_weights(), SettingError);
  EXPECT_EQ(read_graph(SPANWISE_SOURCE_DIR "/datasets/examples/town.gr").coordinates().size(),
            2000U);
}

TEST_F(Api, APredictionFromMemoryAsksWhatTheSameFileAsks) {
  const std::string older_file = SPANWISE_SOURCE_DIR "/datasets/examples/town-older.gr";
  const Graph today = read_graph(SPANWISE_SOURCE_DIR "/datasets/examples/town.gr");
  const Graph older = read_graph(older_file);
  const auto calls = [&](const SolveOptions& options) {
    return spanwise::solve(today, options).counts()->clean_calls;
  };
  spanwise::solve(older).write(path("f.csv"));
  EXPECT_EQ(calls({.snapshot = spanwise::solve(older)}),
            calls({.dirty = "snapshot:" + path("f.csv")}));
  EXPECT_EQ(calls({.dirty = "snapshot:outside=accept", .snapshot = older}),
            calls({.dirty = "snapshot:" + older_file + ",outside=accept"}));
  const Ids best = ids_of(spanwise::solve(today));
  EXPECT_EQ(calls({.snapshot = best}), today.edges().size() - best.size() + 1);
  EXPECT_THROW(calls({.snapshot = Ids{1'000'000}}), SettingError);
  EXPECT_THROW(calls({.dirty = "cluster", .snapshot = older}), SettingError);
}

TEST_F(Api, VerifyNamesTheFaultAndReadsStoredForests) {
  const std::string samples = SPANWISE_SOURCE_DIR "/tests/samples/";
  const Graph kite = read_graph(samples + "kite/kite.gr");
  const Ids forest = read_forest(kite, samples + "v1/forest.csv");
  EXPECT_EQ(verify(kite, forest).total_weight_text, "17");
  EXPECT_TRUE(verify(kite, forest));
  EXPECT_TRUE(contains(verify(kite, forest, {.maximum = true}).fault, "not maximum"));
  EXPECT_TRUE(contains(verify(kite, Ids{99}).fault, "no edge 99"));
  const VerifyOptions by_answers{.transcript = samples + "v1/adaptive.transcript"};
  EXPECT_EQ(verify(kite, forest, by_answers).answers, 3U);
  EXPECT_FALSE(verify(kite, Ids{0}, by_answers));
}

TEST_F(Api, TheVersionAndTheListsAreThoseOfTheCommandLine) {
  EXPECT_EQ(ok("spanwise --version"), fmt::format("spanwise {}\n", version()));
  const std::string help = ok("spanwise solve --help; spanwise generate --help");
  for (const auto& list : {list_algorithms(), list_dirty_oracles(), list_input_formats(),
                           list_output_formats(), list_generators()}) {
    EXPECT_GE(list.size(), 3U);
    for (const NamedChoice choice : list)
      EXPECT_TRUE(contains(help, fmt::format("  {}", choice.name)));
  }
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
