#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

class Solve : public Sandbox {
 protected:
  Solve() { write("g.gr", "p sp 4 5\na 1 2 2\na 2 3 3\na 3 4 4\na 4 1 5\na 1 3 1\n"); }
};

TEST_F(Solve, WritesTheForestInAscendingIdWithTheInputsVertexIds) {
  ok("spanwise solve g.gr -o f.csv");
  EXPECT_EQ(read("f.csv"), "edge,source,target,weight\n0,1,2,2\n2,3,4,4\n4,1,3,1\n");
}

TEST_F(Solve, WritesTheSameBytesAtAnyThreadCount) {
  ok("spanwise generate road --vertices 120000 --seed 5 -o road.gr");
  for (const std::string dirty : {"", "--dirty cluster"}) {
    for (const char* threads : {"1", "2", "5"}) {
      ok(fmt::format("spanwise solve road.gr {} --threads {} -o {}.csv --overwrite", dirty, threads,
                     threads));
    }
    ok("cmp 1.csv 2.csv && cmp 1.csv 5.csv && spanwise verify road.gr 5.csv");
  }
}

TEST_F(Solve, GivesNullForSettingsThatDoNotApply) {
  const std::string plain = ok("spanwise solve g.gr --json");
  for (const char* key : {"k", "dirty", "clean_calls", "dirty_calls", "dirty_rank", "additions",
                          "removals", "bound"}) {
    EXPECT_TRUE(contains(plain, fmt::format("\"{}\": null", key)));
  }
  EXPECT_TRUE(contains(plain, R"("algorithm": "parallel")"));
  const Record asked = solve("g.gr --dirty none");
  EXPECT_EQ(asked.text("algorithm"), "adaptive");
  EXPECT_EQ(asked.text("k"), "8");
  EXPECT_TRUE(asked.has("seconds.write"));
  EXPECT_EQ(solve("g.gr --algorithm kruskal").text("clean_calls"), "5");
}

TEST_F(Solve, SaysWhenItsForestIsNotAMinimumOne) {
  EXPECT_TRUE(contains(ok("spanwise solve g.gr --dirty none --algorithm basis-search"),
                       "not a minimum one"));
  EXPECT_TRUE(contains(ok("spanwise solve g.gr --dirty none"), "of Kruskal's 5; the bound is 6"));
}

TEST_F(Solve, ReadsStandardInputCompressedOrNot) {
  for (const std::string filter : {"cat", "gzip", "bzip2", "xz", "zstd"}) {
    EXPECT_TRUE(contains(ok(filter + " < g.gr | spanwise solve - --json"), "\"total_weight\": 7,"))
        << filter;
  }
}

TEST_F(Solve, ReplacesAFileOnlyWhenAskedAndAnInputNever) {
  write("f.csv", "precious");
  expect_error("spanwise solve g.gr -o f.csv", 1, {"--overwrite"});
  EXPECT_EQ(read("f.csv"), "precious");
  ok("spanwise solve g.gr -o f.csv --overwrite && ln -s g.gr link.gr");
  expect_error("spanwise solve g.gr -o link.gr --overwrite", 1, {"is an input"});
  expect_error("spanwise solve g.gr --dirty snapshot:f.csv -o ./f.csv --overwrite", 1,
               {"is an input"});
}

TEST_F(Solve, LeavesNoFileWhenItFails) {
  ok("spanwise generate random --vertices 5000 -o big.gr");
  expect_error("spanwise solve absent.gr -o f.csv", 1, {"absent.gr", "cannot open"});
  expect_error("ulimit -f 4; spanwise solve big.gr -o f.csv", 1, {"cannot write f.csv"});
  expect_error("spanwise solve g.gr -o f.svg", 1, {"--coordinates"});
  EXPECT_EQ(files(), (std::vector<std::string>{"big.gr", "g.gr"}));
}

TEST_F(Solve, ExitsWithTwoAndARemedyForABadCommandLine) {
  expect_error("spanwise solve", 2, {"GRAPH is missing"});
  expect_error("spanwise slove g.gr", 2, {"solve"});
  expect_error("spanwise solve g.gr --algorithm prim", 2, {"boost-prim", "adaptive"});
  expect_error("spanwise solve g.gr --algorithm robust", 2, {"--dirty"});
  expect_error("spanwise solve g.gr --dirty none --algorithm parallel", 2, {"asks no oracle"});
  expect_error("spanwise solve g.gr --dirty none -k 0", 2, {"-k"});
  expect_error("spanwise solve g.gr --threads=-1", 2, {"--threads"});
  expect_error("spanwise solve g.gr --maxmum", 2, {"--maximum"});
  expect_error("spanwise solve g.gr -o f.xls", 2, {".csv"});
  expect_error("spanwise solve g.gr --network car", 2, {"drive"});
}

TEST_F(Solve, VerifyNamesTheEdgeThatIsWrong) {
  const auto forest = [&](const std::string& rows) {
    write("f.csv", "edge,source,target,weight\n" + rows);
    return std::string("spanwise verify g.gr f.csv");
  };
  ok(forest("0,1,2,2\n2,3,4,4\n4,3,1,1\n"));
  expect_error("spanwise verify g.gr f.csv --maximum", 1, {"not maximum", "edge 3"});
  expect_error(forest("0,1,2,2\n3,4,1,5\n4,1,3,1\n"), 1, {"not minimum", "edge 2"});
  ok("spanwise verify g.gr f.csv --spanning");
  expect_error(forest("0,1,2,2\n4,1,3,1\n"), 1, {"not spanning", "edge 2"});
  expect_error(forest("0,1,2,2\n1,2,3,3\n4,1,3,1\n"), 1, {"cycle", "edge 4"});
  expect_error(forest("0,1,2,1\n2,3,4,4\n4,1,3,1\n"), 1, {"not in the graph", "edge 0"});
  expect_error(forest("9,1,2,2\n"), 1, {"not in the graph"});
  expect_error(forest("0,1,2,2\n0,1,2,2\n"), 1, {"twice"});
}

TEST_F(Solve, VerifyChecksATranscriptAndListsItsAssumptions) {
  ok("spanwise solve g.gr --dirty sparse:keep=1 --trust-rejections -o f.csv --transcript t.txt");
  EXPECT_TRUE(contains(ok("spanwise verify g.gr f.csv --transcript t.txt"),
                       "assumes 2 trusted rejections"));
  expect_error("grep -v '^indep' t.txt > u.txt; spanwise verify g.gr f.csv --transcript u.txt", 1,
               {"independent"});
  expect_error("head -n -1 t.txt > u.txt; spanwise verify g.gr f.csv --transcript u.txt", 1,
               {"cut short"});
  expect_error("sed '1s/1/3/' t.txt > u.txt; spanwise verify g.gr f.csv --transcript u.txt", 1,
               {"upgrade"});
}

TEST_F(Solve, GeneratedGraphsDependOnlyOnTheSeed) {
  for (const std::string kind : {"road", "telecom", "random"}) {
    ok(fmt::format(
        "g() {{ spanwise generate {} --vertices 40000 --overwrite \"$@\"; }}; g --seed 1 -o a.gr "
        "--threads 1 && "
        "g --seed 1 -o b.gr --threads 3 && g --seed 2 -o c.gr && cmp a.gr b.gr && ! cmp a.gr c.gr",
        kind));
  }
}

}  // namespace
}  // namespace spanwise::test
