#include <set>

#include "experiment/run.hpp"
#include "graph/generate/generators.hpp"
#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"
#include "oracles/clean/exchange_oracle.hpp"
#include "oracles/clean/union_find_oracle.hpp"

namespace spanwise::test {
namespace {

// Any edits, in any order, with every answer compared to one computed from scratch.
void check_answers(Oracle& oracle, const RankFunction& rank, std::uint32_t size, Dice& dice) {
  const std::vector<Element> order = dice.permutation(size);
  oracle.start(order);
  std::vector<bool> members(size);
  for (std::uint32_t step = 0; step < 4 * size; ++step) {
    const Position edited = dice.below(size);
    if (members[edited] && dice.below(3) != 0) continue;
    members[edited] ? oracle.remove(edited) : oracle.add(edited);
    members[edited] = !members[edited];
    const Position last = dice.below(2) == 0 ? size - 1 : dice.below(size);
    std::vector<Element> prefix;
    for (Position position = 0; position <= last; ++position) {
      if (members[position]) prefix.push_back(order[position]);
    }
    ASSERT_EQ(oracle.independent(last), rank(prefix) == prefix.size());
    if (step > size && oracle.answers_rank()) {
      ASSERT_EQ(oracle.rank(last), rank(prefix));
    }
  }
}

template <class GraphOracle>
void check_graph_oracle() {
  Dice dice(21);
  for (int round = 0; round < 3000 && !::testing::Test::HasFailure(); ++round) {
    const GraphData graph =
        round % 50 == 0 ? random_multigraph(dice, 100, 200) : random_multigraph(dice, 9, 14);
    GraphOracle oracle(graph.vertex_count, graph.edges);
    check_answers(oracle,
                  graphic_rank(graph.vertex_count, {graph.edges.begin(), graph.edges.end()}),
                  static_cast<std::uint32_t>(graph.edges.size()), dice);
  }
}

TEST(UnionFindOracle, AnswersAsAUnionFindBuiltFromScratch) {
  check_graph_oracle<UnionFindOracle>();
}
TEST(UnionFindOracle, TakesBackLateLinksAndKnowsWhereAnEdgeIsSpanned) {
  Dice dice(24);
  for (int round = 0; round < 30 && !HasFailure(); ++round) {
    const GraphData graph = random_multigraph(dice, 150, 300);
    const auto size = static_cast<Position>(graph.edges.size());
    const RankFunction rank =
        graphic_rank(graph.vertex_count, {graph.edges.begin(), graph.edges.end()});
    const std::vector<Element> order = all_elements(size);
    UnionFindOracle oracle(graph.vertex_count, graph.edges);
    oracle.start(order);
    std::set<Element> members;
    const auto before = [&](Position length) {
      return std::vector(members.begin(), members.lower_bound(length));
    };
    for (Position front = 0; front < size; ++front) {
      for (std::uint32_t edits = dice.below(6); edits > 0; --edits) {
        const Position position = front - dice.below(std::min(front + 1, 12U));
        members.insert(position).second ? oracle.add(position)
                                        : (members.erase(position), oracle.remove(position));
      }
      ASSERT_EQ(oracle.rank(front), rank(before(front + 1)));
      ASSERT_EQ(oracle.independent(front), rank(before(front + 1)) == members.size());
      if (members.contains(front)) continue;
      const auto is_spanned_by = [&](Position length) {
        std::vector<Element> with = before(length);
        with.push_back(front);
        return rank(with) == rank(before(length));
      };
      const Position length = oracle.spanned_from(front);
      ASSERT_TRUE(length == front || is_spanned_by(length));
      ASSERT_TRUE(length == 0 || !is_spanned_by(length - 1));
    }
  }
}

TEST(ExchangeOracle, AnswersAsAUnionFindBuiltFromScratch) { check_graph_oracle<ExchangeOracle>(); }

TEST(SimpleMatroids, AnswerAsTheirDefinitions) {
  Dice dice(22);
  for (int round = 0; round < 500 && !HasFailure(); ++round) {
    std::vector<std::uint32_t> classes(dice.below(round % 50 == 0 ? 200 : 12));
    for (std::uint32_t& index : classes) index = dice.below(3);
    const auto size = static_cast<std::uint32_t>(classes.size());
    const std::vector<std::uint32_t> capacities{dice.below(3), dice.below(5), dice.below(size + 1)};
    check_answers(*partition_matroid(classes, capacities), partition_rank(classes, capacities),
                  size, dice);
    check_answers(*uniform_matroid(capacities[2]),
                  partition_rank(std::vector<std::uint32_t>(size, 2), capacities), size, dice);
  }
}

TEST(DirtyOracles, PredictInOneBatchWhatTheirMatroidAnswersOneByOne) {
  const GraphData graph = generate_road(3000, 1);
  const auto order = greedy_order(ForestProblem::of(graph, Objective::minimum));
  for (const char* spec :
       {"none", "cluster:size=50", "cluster:size=50,method=geo", "cluster:size=50,method=metis",
        "sparse:keep=0.8,seed=3", "sparse:outside=reject"}) {
    const DirtyOracle dirty = parse_dirty(spec);
    const GraphData matroid = dirty_graph(dirty, {graph});
    UnionFindOracle oracle(matroid.vertex_count, matroid.edges);
    const Prediction asked = predict_greedily(oracle, order);
    const Prediction batch = predict(dirty, dirty.checked_edges({graph}), {graph});
    EXPECT_TRUE(indices_of(asked.guesses) == indices_of(batch.guesses)) << spec;
    EXPECT_EQ(asked.dirty_calls, batch.dirty_calls);
  }
}

TEST(TwoOracleRuns, MatchBruteForceOnSmallMultigraphs) {
  Dice dice(23);
  for (int round = 0; round < 2000; ++round) {
    const GraphData graph = random_multigraph(dice, 7, 10);
    const std::vector<double> weights(graph.weights.keys.begin(), graph.weights.keys.end());
    const double lightest = lightest_basis_by_brute_force(
        graphic_rank(graph.vertex_count, {graph.edges.begin(), graph.edges.end()}), weights);
    PredictionCache hostile{Prediction{}, "none"};
    for (std::size_t edge = 0; edge < weights.size(); ++edge)
      hostile.prediction->guesses.push_back(static_cast<std::uint8_t>(dice.below(4) % 3));
    for (const Algorithm& algorithm : algorithms()) {
      const RunResult result = run(
          RunPlan({std::string(algorithm.name), "none", 1 + dice.below(3)}), {{graph}, &hostile});
      ASSERT_LE(result.record.number("clean_calls"), result.record.number("bound"))
          << algorithm.name;
      ASSERT_EQ(result.components, count_components(graph, all_elements(weights.size())));
      ASSERT_TRUE(!algorithm.optimal() || result.record.number("total_weight") == lightest)
          << algorithm.name;
    }
  }
}

// Large enough for several blocks of vertices, and for any O(n) question to time the test out.
TEST(TwoOracleRuns, MatchBoostOnALargeRoadGraph) {
  const GraphData graph = generate_road(140'000, 2);
  const auto expected = boost_prim_forest(ForestProblem::of(graph, Objective::minimum));
  PredictionCache cache;
  for (const Algorithm& algorithm : algorithms()) {
    const RunResult result =
        run(RunPlan({std::string(algorithm.name), "sparse:outside=reject"}), {{graph}, &cache});
    EXPECT_EQ(result.edges.size(), expected.size());
    EXPECT_EQ(count_components(graph, result.edges), 1U);
    EXPECT_TRUE(!algorithm.optimal() ||
                graph.weights.total(result.edges) == graph.weights.total(expected))
        << algorithm.name;
  }
}

using DirtySpecs = Sandbox;

// A square whose diagonal 1-3 is its lightest edge, and which the other file lacks.
TEST_F(DirtySpecs, CheckAcceptAndRejectTheEdgesThatTheySay) {
  write("g.gr", "p sp 4 5\na 1 2 2\na 2 3 3\na 3 4 4\na 4 1 5\na 1 3 1\n");
  write("old.csv", "source,target\n2,1\n3,2\n4,3\n4,1\n");
  write("pairs.csv", "vertex,cluster\n1,west\n2,west\n3,west\n4,east\n");
  write("sheet.csv", "sep=;\n1.0;west\n2.0;west\n3.0;west\n4.0;east\n");
  write("metis.part", "0\n0\n0\n1\n");
  for (const auto& [spec, predicted, additions] :
       std::vector<std::tuple<std::string, int, int>>{{"snapshot:old.csv", 3, 1},
                                                      {"snapshot:old.csv,outside=accept", 4, 0},
                                                      {"sparse:file=old.csv", 4, 0},
                                                      {"sparse:file=old.csv,outside=reject", 3, 1},
                                                      {"sparse:keep=0,outside=reject", 0, 3},
                                                      {"sparse:keep=1", 3, 0},
                                                      {"cluster:file=pairs.csv", 4, 0},
                                                      {"cluster:file=sheet.csv", 4, 0},
                                                      {"cluster:file=metis.part", 4, 0},
                                                      {"cluster:size=1", 5, 0},
                                                      {"none", 5, 0}}) {
    const Record record = solve("g.gr --dirty " + spec);
    EXPECT_EQ(record.number("dirty_rank"), predicted) << spec;
    EXPECT_EQ(record.number("additions"), additions) << spec;
    EXPECT_EQ(record.number("total_weight"), 7) << spec;
  }
}

// Only a cluster of 1, 2 and 3 holds a cycle, whose heaviest edge it then rejects.
TEST_F(DirtySpecs, ReadClustersFromTablesAsPeopleSaveThem) {
  write("g.gr", "p sp 5 5\na 1 2 1\na 2 3 2\na 1 3 3\na 3 4 4\na 4 5 5\n");
  for (const char* table :
       {"cluster,vertex\n4,1\n4,2\n4,3\n5,4\n5,5\n",
        ",node,colour\n0,1,5\n1,2,5\n2,3,5\n3,4,1\n4,5,1\n",
        "Plan of 2026\n\nid;x;Region\n1;0,5;west\n2;1,5;west\n3;2;west\n4;3;east\n5;4;east\n",
        "zone,site\n1,4\n2,4\n3,4\n4,5\n5,5\n", "cluster\n0\n0\n0\n1\n1\n"}) {
    write("clusters.csv", table);
    EXPECT_EQ(solve("g.gr --dirty cluster:file=clusters.csv").number("dirty_rank"), 4) << table;
  }
  const std::string command = "spanwise solve g.gr --dirty cluster:file=clusters.csv";
  write("clusters.csv", "vertex,x,cluster\n1,0,west\n2,0,\n");
  expect_error(command, 1, {"clusters.csv:3", "'2' has no cluster"});
  write("clusters.csv", "vertex,x,y\n1,0,0\n2,0,1\n");
  expect_error(command, 1, {"clusters.csv:1", "the columns vertex and cluster"});
}

TEST_F(DirtySpecs, MatchByLabelAcrossRenumberingAndSayWhatIsRepeated) {
  const auto gml = [](const std::vector<std::string>& labels, const std::string& edges) {
    std::string text = "graph [\n";
    for (std::size_t id = 0; id < labels.size(); ++id)
      text += fmt::format("node [ id {} label \"{}\" ]\n", id, labels[id]);
    return text + edges + "]\n";
  };
  write("now.gml",
        gml({"A", "B", "C", "X", "X"},
            "edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ]"));
  write("old.gml",
        gml({"X", "C", "B", "A"},
            "edge [ source 3 target 2 ] edge [ source 2 target 1 ] edge [ source 1 target 0 ]"));
  const Outcome outcome = shell("spanwise solve now.gml --dirty snapshot:old.gml,match=label");
  EXPECT_TRUE(contains(outcome.err, "matched 2 of the graph's 3 edges"));
  EXPECT_TRUE(contains(outcome.err, "repeated ('X')"));
  write("other.txt", "p q\nq r\n");
  EXPECT_TRUE(contains(shell("spanwise solve now.gml --dirty snapshot:other.txt").err,
                       "warning: few edges match"));
}

TEST_F(DirtySpecs, ThatMakeNoSenseAreUsageErrors) {
  for (const auto& [spec, word] : std::vector<std::pair<std::string, std::string>>{
           {"clustr", "graph, snapshot, cluster, sparse, drift, none"},
           {"cluster:sise=3", "size="},
           {"cluster:size=0", "1 or more"},
           {"cluster:method=x", "grow, metis, geo"},
           {"sparse:keep=2", "0 to 1"},
           {"sparse:class=lane", "tertiary"},
           {"snapshot", "snapshot:FILE"},
           {"snapshot:f --trust-rejections", "outside=accept"}}) {
    expect_error("spanwise solve absent.gr --dirty " + spec, 2, {word});
  }
}

}  // namespace
}  // namespace spanwise::test
