#include "harness/sandbox.hpp"
#include "matroid/algorithm.hpp"

namespace spanwise::test {
namespace {

class External : public Sandbox {
 protected:
  External() {
    write("g.csv",
          "source,target,weight\nA b,100%,2\n100%,Köln,3\nKöln,d,4\nd,A b,5\nA b,Köln,1\n");
  }

  static std::string counting(const std::string& arguments) {
    return " --clean 'exec:python3 \"$SOURCE/tests/oracles/protocol/counting_oracle.py\" " +
           arguments + "'";
  }
  // Waits a little, since a killed process may take a moment to go.
  void expect_gone(const std::string& pid_file) const {
    ok("for _ in $(seq 100); do grep -qs ') [RSD]' /proc/$(cat " + pid_file +
       ")/stat || exit 0; sleep 0.05; done; exit 1");
  }
};

TEST_F(External, GetsExactlyTheQuestionsThatAreReported) {
  ok("spanwise generate road --vertices 100 -o road.gr");
  for (const Algorithm& algorithm : algorithms()) {
    const std::string arguments =
        fmt::format("road.gr --dirty sparse:outside=reject --algorithm {}", algorithm.name);
    const Record built_in = solve(arguments);
    const Record counted = solve(arguments + counting("honest"));
    EXPECT_EQ(counted.text("clean_calls"), read("calls.txt")) << algorithm.name;
    const Record served = solve(arguments + " --clean 'exec:spanwise oracle road.gr'");
    EXPECT_EQ(served.text("clean_calls"), read("calls.txt"));
    EXPECT_EQ(served.text("total_weight"), built_in.text("total_weight"));
  }
}

TEST_F(External, IsTheTruthWhereItDiffersFromTheFile) {
  EXPECT_EQ(solve("g.csv --dirty sparse:keep=1" + counting("honest")).number("total_weight"),
            1 + 2 + 4);
  EXPECT_EQ(solve("g.csv --dirty sparse:keep=1 -o f.csv --transcript t" + counting("honest 4"))
                .number("total_weight"),
            2 + 3 + 4);
  ok("spanwise verify g.csv f.csv --transcript t");
  expect_error("spanwise verify g.csv f.csv", 1, {"not minimum"});
}

TEST_F(External, ThatMisbehavesGivesAnErrorAndNoFile) {
  const std::string command = "spanwise solve g.csv --dirty none -o f.csv --transcript t";
  expect_error(command + counting("die"), 1, {"exited with code 3"});
  expect_error(command + counting("hang") + " --clean-timeout 0.5", 1,
               {"timed out", "--clean-timeout"});
  expect_error(command + counting("nonsense"), 1, {"'maybe'"});
  expect_error(command + counting("no-rank") + " --algorithm rank", 1, {"needs rank"});
  expect_error(command + " --clean exec:no-such-program", 1, {"code 127"});
  expect_error(command + " --clean 'exec:spanwise oracle g.csv; exit 4'", 1, {"code 4"});
  expect_error(command + " --clean 'exec:cat /dev/zero'", 1, {"clean oracle"});
  EXPECT_EQ(files(), std::vector<std::string>{"g.csv"});
}

TEST_F(External, LeavesNoProcessAfterATimeoutOrAnInterrupt) {
  const std::string command =
      "spanwise solve g.csv -o f.csv --clean 'exec:sleep 100 & echo $! > pid; wait'";
  expect_error(command + " --clean-timeout 0.5", 1, {"timed out"});
  expect_gone("pid");
  shell("rm pid; " + command + " & until [ -s pid ]; do sleep 0.05; done; kill $!; wait");
  expect_gone("pid");
  EXPECT_EQ(files(), (std::vector<std::string>{"g.csv", "pid"}));
}

TEST_F(External, ReferenceServerFollowsTheProtocolAndRefusesBadLines) {
  const std::string opening =
      "printf '%s\\n' 'hello spanwise-oracle 1 3' 'edge 4 x x' 'edge 0 x x' 'edge 1 x x' ";
  EXPECT_EQ(ok(opening + "'add 0 1 2' 'independent 1' 'independent 2' 'rank 2' 'remove 0' "
                         "'independent 2' bye | spanwise oracle g.csv"),
            "ok rank\nyes\nno\n2\nyes\n");
  expect_error(opening + "'add 3' | spanwise oracle g.csv", 1, {":5:", "not a position"});
  expect_error("echo hello spanwise-oracle 2 3 | spanwise oracle g.csv", 1, {"expected"});
}

TEST_F(External, TheManualsWorkedExampleGivesTheFiguresThatItStates) {
  const std::string printed = ok(
      "ln -s \"$SOURCE/examples\" . && sed -n '/^spanwise generate telecom/,/^spanwise verify/p' "
      "\"$SOURCE/docs/external-oracles.md\" | bash -e");
  const std::string manual = read_file(SPANWISE_SOURCE_DIR "/docs/external-oracles.md");
  for (const char* total : {"40,426,556", "40,550,215"}) {
    EXPECT_TRUE(contains(printed, total));
    EXPECT_TRUE(contains(manual, total));
  }
  EXPECT_TRUE(contains(printed, "with 1 to add and 1 to remove"));
  EXPECT_TRUE(contains(printed, "14 answers prove this"));
}

TEST_F(External, SqliteExampleUsesOnlyTheLinksThatAreUp) {
  const std::string oracle = "python3 \"$SOURCE/examples/sqlite_oracle.py\" links.db";
  ok(oracle + " --load g.csv && " + oracle + " --down 'A b' Köln");
  for (const std::string algorithm : {"adaptive", "rank"}) {
    EXPECT_EQ(
        solve("g.csv --dirty none --algorithm " + algorithm + " --clean 'exec:" + oracle + "'")
            .number("total_weight"),
        2 + 3 + 4);
  }
}

}  // namespace
}  // namespace spanwise::test
