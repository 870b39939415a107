// The real program against an oracle process with links down, a slow line, or bad habits.
#include "harness/sandbox.hpp"
#include "spanwise/generate.hpp"
#include "spanwise/verify.hpp"

namespace spanwise::test {
namespace {

class Live : public Sandbox {
 protected:
  Live() { ok("spanwise generate road --vertices 1500 -o g.gr"); }

  static std::string clean(const std::string& spoiler = "", const std::string& down = "0.02") {
    return fmt::format(
        " --clean 'exec:{}spanwise oracle g.gr --down {}'",
        spoiler.empty()
            ? ""
            : "python3 \"$SOURCE/tests/oracles/protocol/unreliable.py\" " + spoiler + " ",
        down);
  }
  double paid() const { return std::stod(ok("wc -l < paid.txt")); }
};

TEST_F(Live, TrustGivesKruskalsForestForEveryDirtyOracleAndItsTranscriptVerifies) {
  ok("spanwise generate drift g.gr --rate 0.1 -o old.gr");
  const Record truth = solve("g.gr" + clean());
  ASSERT_NE(truth.text("total_weight"), solve("g.gr").text("total_weight"));
  for (const std::string dirty : {"graph", "cluster:size=200", "sparse", "none",
                                  "drift:outside=accept", "snapshot:old.gr,outside=accept"}) {
    for (const std::string algorithm :
         {"adaptive", "rank", "adaptive --clean-jobs 3", "rank --clean-jobs 3", "robust"}) {
      const std::string arguments =
          "g.gr --trust-rejections --dirty " + dirty + " --algorithm " + algorithm;
      const Record record = solve(arguments + " -o f.csv --transcript t --overwrite" + clean());
      EXPECT_EQ(record.text("total_weight"), truth.text("total_weight")) << arguments;
      EXPECT_LE(record.number("clean_calls"), record.number("bound")) << arguments;
      ok("spanwise verify g.gr f.csv --transcript t");
    }
  }
}

TEST_F(Live, VerifyRefusesARejectionWhoseCycleHasALinkDown) {
  write("g.txt", "a b 1\nb c 2\na c 3\n");
  const std::string opening = "spanwise-transcript 1\nelements 3\norder 0 1 2\nassume 2\nadd 0 1\n";
  write("up", opening + "independent 1 yes\nend\n");
  write("down", opening + "independent 0 yes\nindependent 1 no\nremove 1\nend\n");
  EXPECT_TRUE(contains(ok("head -2 g.txt | spanwise verify g.txt - --transcript up"),
                       "1 trusted rejection"));
  expect_error("head -1 g.txt | spanwise verify g.txt - --transcript down", 1,
               {"edge 2", "on trust"});
}

TEST_F(Live, AnOracleThatKeepsDyingIsPaidNoMoreThanOneThatLives) {
  for (const std::string options : {"--dirty graph", "--dirty graph --clean-jobs 3",
                                    "--dirty cluster:size=100 --algorithm rank"}) {
    const std::string lifetime = options.ends_with("3") ? "die 70" : "die 200";
    const Record whole = solve("g.gr -o whole.csv --overwrite " + options + clean());
    const std::string starts =
        ok("rm -f j paid.txt; for start in $(seq 20); do spanwise solve g.gr -o f.csv --overwrite "
           "--journal j " +
           options + clean(lifetime) + " >/dev/null && break; done; echo $start");
    EXPECT_GT(std::stoi(starts), 1) << options;
    EXPECT_EQ(read("f.csv"), read("whole.csv")) << options;
    EXPECT_EQ(paid(), whole.number("clean_calls")) << options;
  }
}

TEST_F(Live, AJournalSurvivesKillAndATornLine) {
  const std::string arguments = "g.gr --dirty graph --journal j" + clean("stall 50");
  shell("spanwise solve " + arguments + " & until [ -e stalled ]; do sleep 0.02; done\n" +
        "spanwise solve " + arguments +
        " 2> second.txt; kill -9 $!; wait; printf 'independent 7 12' >> j");
  EXPECT_TRUE(contains(read("second.txt"), "another run"));
  const Record resumed = solve(arguments);
  EXPECT_EQ(resumed.number("journal_calls"), 50);
  EXPECT_EQ(resumed.text("total_weight"), solve("g.gr" + clean()).text("total_weight"));
  EXPECT_EQ(solve(arguments).text("journal_calls"), resumed.text("clean_calls"));
  EXPECT_EQ(paid(), resumed.number("clean_calls"));
}

TEST_F(Live, AJournalOfSomethingElseIsRefusedAndLeftAlone) {
  solve("g.gr --dirty graph --journal j" + clean());
  const std::string kept = read("j");
  const std::string command = "spanwise solve --journal j --dirty graph g.gr";
  expect_error(command + " --weight unit" + clean(), 1, {"j:2:", "another graph"});
  expect_error(command + " --maximum" + clean(), 1, {"other options", "maximum"});
  expect_error(command + clean("", "0.5"), 1, {"other options", "--down 0.02"});
  expect_error(command + " --transcript j --overwrite" + clean(), 1, {"never replaced"});
  EXPECT_EQ(read("j"), kept);
  expect_error("sed -i '12s/^/x/' j; " + command + clean(), 1, {"j:12:", "no answer"});
  expect_error("cp g.gr copy; spanwise solve g.gr --journal g.gr", 1, {"not a journal"});
  ok("cmp g.gr copy");
}

TEST_F(Live, AFailureWithoutAJournalNamesTheFlag) {
  const std::string command = "spanwise solve g.gr --dirty graph";
  expect_error(command + clean("die 9"), 1, {"9 answers are lost", "--journal"});
  expect_error(command + clean("", "0; exit 4"), 1, {"code 4", "--journal"});
  expect_error(command + clean("", "0; exit 4") + " --journal j", 1, {"code 4", "j keeps"});
  expect_error(
      command + clean("stall 9") + " & until [ -e stalled ]; do sleep 0.02; done; kill $!; wait $!",
      143, {"--journal"});
}

TEST_F(Live, JobsGiveTheSameForestInFewerRounds) {
  for (const auto& [algorithm, gain] :
       {std::pair<std::string, double>("adaptive", 3), {"rank", 3}, {"kruskal", 3}}) {
    const std::string arguments = "g.gr --dirty graph --overwrite --algorithm " + algorithm;
    const Record one = solve(arguments + " -o one.csv" + clean());
    ok("rm -f paid.txt");
    const Record eight = solve(arguments + " -o eight.csv --clean-jobs 8" + clean("die 1000000"));
    EXPECT_EQ(read("eight.csv"), read("one.csv"));
    EXPECT_EQ(eight.number("clean_calls"), paid());
    EXPECT_EQ(one.text("clean_rounds"), one.text("clean_calls"));
    EXPECT_LT(gain * eight.number("clean_rounds"), one.number("clean_rounds")) << algorithm;
  }
  expect_error("spanwise solve g.gr --dirty graph --clean-jobs 2", 2, {"--clean"});
}

TEST_F(Live, ABadOracleFailsOrIsWarnedOf) {
  // The first question is about all edges, and the wrong "yes" lets every cycle in.
  expect_error("spanwise solve g.gr --dirty none -o f.csv" + clean("flip 1", "0"), 1,
               {"contradicts itself"});
  expect_error("spanwise solve g.gr --dirty graph -o f.csv" + clean("flip 5", "0"), 1,
               {"contradicts itself"});
  ok("test ! -e f.csv");
  EXPECT_TRUE(contains(shell("spanwise solve g.gr --dirty graph" + clean("yes 0")).err,
                       "warning: the result holds"));
  EXPECT_TRUE(contains(shell("spanwise solve g.gr --dirty graph" + clean("", "0.2")).err,
                       "trees, where the file has 1 component"));
  EXPECT_EQ(shell("spanwise solve g.gr --dirty graph" + clean("", "0")).err, "");
}

TEST_F(Live, CompareSweepsTheFaultsOfTheReferenceServer) {
  int swept = 0;
  for (const Record& run : parse_records(ok("spanwise compare g.gr --sweep down=0.02 --json"))) {
    if (!run.has("sweep")) continue;
    ++swept;
    const Record alone =
        solve("g.gr --dirty graph --algorithm " + run.text("algorithm") +
              (run.flag("trust_rejections") ? " --trust-rejections" : "") + clean());
    EXPECT_EQ(run.text("clean_calls"), alone.text("clean_calls")) << run.json();
    EXPECT_EQ(run.text("total_weight"), alone.text("total_weight"));
  }
  EXPECT_EQ(swept, 5);
}

TEST_F(Live, TheCallersOwnOracleGetsTrustAJournalAndProgress) {
  const Graph triangle(3, std::vector<Edge>{{0, 1}, {1, 2}, {0, 2}}, std::vector<double>{1, 2, 5});
  int calls = 0;
  const auto truth = function_oracle([&](std::span<const Element> set) {
    ++calls;
    return set.size() <= 2 && std::count(set.begin(), set.end(), 1) == 0;
  });
  const SolveOptions options{.dirty = "graph", .trust_rejections = true, .journal = path("j")};
  EXPECT_EQ(spanwise::solve(triangle, *truth, options).total_weight(), 6);
  const int first = std::exchange(calls, 0);
  EXPECT_EQ(spanwise::solve(triangle, *truth, options).counts()->journal_calls, first);
  EXPECT_EQ(calls, 0);
  EXPECT_EQ(
      find_basis(triangle.weights(), *truth, std::vector<Element>{0, 1}, {.trust_rejections = true})
          .elements,
      (std::vector<Element>{0, 2}));

  std::vector<std::uint64_t> reports;
  const Observer observer{
      .on_calls = [&](std::uint64_t so_far, double) { reports.push_back(so_far); }};
  const std::string slow = fmt::format("exec:'{}/spanwise' oracle '{}' --delay 120ms",
                                       SPANWISE_BINARY_DIR, path("g.txt"));
  write("g.txt", "a b 1\nb c 2\na c 3\n");
  spanwise::solve(read_graph(path("g.txt")), {.clean = slow}, observer);
  EXPECT_EQ(reports, (std::vector<std::uint64_t>{1, 2, 3}));
}

TEST_F(Live, RealNetworksTakeNoMoreCallsThanPromised) {
  if (data_folder().empty()) GTEST_SKIP() << "SPANWISE_DATA is not set";
  const std::string new_york = "$DATA/dimacs/USA-road-d.NY.gr.gz";
  const std::string andorra = "$DATA/osm/andorra-2021-06-22.osm.pbf";
  for (const auto& [graph, options, down, most] :
       std::vector<std::tuple<std::string, std::string, double, double>>{
           {new_york, "graph --trust-rejections", 0.001, 0.010},
           {new_york, "graph --trust-rejections", 0.01, 0.066},
           {new_york, "graph --algorithm rank", 0, 0.008},
           {new_york, "graph --algorithm rank", 0.01, 0.072},
           {andorra, "graph --algorithm rank", 0, 0.032},
           {andorra,
            "snapshot:$DATA/osm/andorra-2021-04-14.osm.pbf,outside=accept --algorithm rank", 0,
            0.075}}) {
    const Record record = solve(fmt::format(
        "{0} --dirty {1} --clean 'exec:spanwise oracle {0} --down {2}'", graph, options, down));
    EXPECT_LE(record.number("clean_calls") / record.number("edges"), most)
        << options << " " << down;
  }
}

}  // namespace
}  // namespace spanwise::test
