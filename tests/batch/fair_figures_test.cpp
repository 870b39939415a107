// What a batch measures, what it leaves out, and what else than forests it runs.
#include "batch/input_hashes.hpp"
#include "batch/plan.hpp"
#include "batch/slurm.hpp"
#include "harness/sandbox.hpp"
#include "support/system/machine.hpp"

namespace spanwise::test {
namespace {

class FairBatches : public Sandbox {
 protected:
  FairBatches() { ok("cp $SOURCE/datasets/examples/town* $SOURCE/datasets/examples/sites.csv ."); }
  std::vector<Record> runs_of(const std::string& plan, const std::string& folder = "out") const {
    write("plan.toml", plan);
    return parse_records(
        ok("spanwise batch plan.toml -o " + folder + " >&2 && spanwise report --json " + folder));
  }
};

TEST_F(FairBatches, PeakMemoryIsTheRunsOwnAndWithinTheEstimate) {
#ifdef SPANWISE_SANITIZED
  GTEST_SKIP() << "sanitizers keep memory of their own";
#endif
  ok("spanwise generate road --vertices 300000 -o large.gr");
  const std::string grid =
      "graphs = ['large.gr', 'town.gr']\ndirty = ['cluster:method=metis', 'snapshot:large.gr']\n"
      "algorithms = ['boost-prim', 'adaptive', 'parallel']\n";
  const auto on_two = runs_of("threads = 2\n" + grid);
  const Plan plan = read_plan(path("plan.toml"));
  for (const Record& run : on_two) {
    if (run.text("graph") == "large.gr") {
      EXPECT_LT(run.number("peak_memory"), estimated_memory(plan, plan.graphs[0])) << run.json();
    }
  }
  // A second thread takes its 4 MB only if it wakes in time for a task, so peaks compare on one.
  for (const Record& run : runs_of("threads = 1\n" + grid, "on-one")) {
    if (run.text("algorithm") != "parallel") continue;
    const auto alone =
        runs_of("threads = 1\ngraphs = '" + run.text("graph") + "'", "alone-" + run.text("graph"));
    EXPECT_NEAR(run.number("peak_memory"), alone.at(0).number("peak_memory"), 6e6) << run.json();
  }
}

TEST_F(FairBatches, KruskalRunsOnceAndPaysForNoPrediction) {
  const auto runs = runs_of(
      "graphs = 'town.gr'\nalgorithms = 'kruskal'\nseeds = [1, 2]\ndirty = ['sparse', "
      "'snapshot:town-older.gr']\n");
  ASSERT_EQ(runs.size(), 1U);
  EXPECT_FALSE(runs[0].has("dirty"));
  EXPECT_EQ(runs[0].number("seconds.dirty"), 0);
}

TEST_F(FairBatches, ARunThatSigtermEndsIsMissingAndNotFailed) {
  for (const std::string victim : {"$PPID", "$$"}) {
    write("plan.toml", "graphs = 'town.gr'\nclean = 'exec:[ -e calm ] || kill " + victim +
                           "; exec spanwise oracle town.gr'");
    expect_error("rm -rf calm out; spanwise batch plan.toml -o out", 1, {"1 run was ended"});
    EXPECT_TRUE(contains(ok("spanwise report out"), "0 failed, 1 missing"));
    EXPECT_TRUE(contains(ok("touch calm; spanwise batch plan.toml -o out"),
                         "1 run now, 0 stored before, 0 failed"));
  }
}

TEST_F(FairBatches, SigtermDuringMetisStoresNoFailure) {
  ok("spanwise generate road --vertices 200000 -o large.gr");
  write("plan.toml", "graphs = 'large.gr'\ndirty = 'cluster:method=metis,size=16'");
  // As a scheduler does, it signals all of the job: METIS's process, the worker, and the batch.
  ok(R"sh(child() { grep -lx "PPid:.$1" /proc/[0-9]*/status 2>/dev/null | cut -d/ -f3; }
    spanwise batch plan.toml -o out &
    until worker=$(child $!); [ -n "$worker" ] && metis=$(child $worker) && [ -n "$metis" ]; do kill -0 $! || exit 1; done
    kill $metis $worker; sleep 0.1; kill $!; wait; true)sh");
  EXPECT_TRUE(contains(ok("spanwise report out"), " 0 failed"));
}

TEST_F(FairBatches, ABatchThatIsBeingEndedDoesNotTryItsRunAgain) {
  write("plan.toml", "graphs = 'town.gr'\nclean = 'exec:echo >> starts; cat > /dev/null; true'");
  // A full pipe holds it at its last words, when it has killed its worker.
  ok(R"sh(mkfifo full; exec 9<> full
    spanwise batch plan.toml -o out 2> full &
    until [ -s starts ]; do kill -0 $! || exit 1; sleep 0.01; done
    dd if=/dev/zero of=full oflag=nonblock bs=1 2> /dev/null
    kill $!; sleep 0.5; kill -9 $!; wait; true)sh");
  EXPECT_EQ(ok("cat starts"), "\n");
  EXPECT_TRUE(contains(ok("spanwise report out"), "0 failed, 1 missing"));
}

TEST_F(FairBatches, InputsAreHashedOnceUntilTheyChange) {
  const std::string plan = "graphs = 'town.gr'\n";
  const std::string hash = runs_of(plan).at(0).text("graph_hash");
  // A hash that is taken from the store, and not from the file, shows in the next run.
  ok("sed -i 's/" + hash + "/planted/' out/hashes.jsonl");
  EXPECT_EQ(runs_of(plan).at(0).text("graph_hash"), "planted");
  ok("cp -p town.gr kept.gr; cat kept.gr > town.gr; touch -r kept.gr town.gr");
  EXPECT_EQ(runs_of(plan).at(0).text("graph_hash"), hash);
  ok("echo torn >> out/hashes.jsonl");
  EXPECT_EQ(runs_of(plan).at(0).text("graph_hash"), hash);
}

TEST_F(FairBatches, StoredHashesOfVersion1Hold) {
  ok("sed \"s|FILE|$PWD/town.gr|; s|STAMP|" + stamp_of(path("town.gr")) +
     "|\" $SOURCE/tests/samples/hashes-1/hashes.jsonl > kept");
  EXPECT_EQ(InputHashes(read("kept")).of(path("town.gr")).hash, "0123456789abcdef0123456789abcdef");
}

TEST_F(FairBatches, LimitsAreThoseOfTheJobsOwnCgroupAndOfTheCluster) {
  ok("mkdir -p cg/slurm/job/task cg/memory/old; echo max > cg/slurm/job/task/memory.max; "
     "echo 700 > cg/slurm/job/memory.max; echo 900 > cg/memory.max; echo 500 > "
     "cg/memory/old/memory.limit_in_bytes");
  write("two", "0::/slurm/job/task\n");
  write("one", "5:cpu:/slurm\n4:memory:/old\n");
  EXPECT_EQ(cgroup_memory_limit(path("two"), path("cg")), 700U);
  EXPECT_EQ(cgroup_memory_limit(path("one"), path("cg")), 500U);
  EXPECT_EQ(
      most_array_tasks("MaxArraySize   = 5000\nSchedulerParameters = a=1,max_array_tasks=200,b\n"),
      200U);
  EXPECT_EQ(most_array_tasks("MaxArraySize   = 5000\n"), 5000U);
  EXPECT_EQ(most_array_tasks(""), 1001U);
}

TEST_F(FairBatches, PlansConnectAndTourAsTheCommandsDo) {
  const std::string plan =
      "graphs = 'town.osm.pbf'\ncommand = ['connect', 'tour']\nsites = 'sites.csv'\nroot = "
      "'exchange'\n"
      "prize = 'revenue'\neffort = [0, 1]\n";
  const auto runs = runs_of(plan);
  ASSERT_EQ(runs.size(), 4U);
  for (const Record& run : runs) {
    const std::string flags =
        run.text("algorithm") == "tour" ? "" : " --root exchange --prize revenue";
    EXPECT_TRUE(contains(
        ok("spanwise " + run.text("algorithm") +
           " town.osm.pbf --sites sites.csv --json --effort " + run.text("effort") + flags),
        "\"objective\": " + run.text("objective") + ","));
  }
  EXPECT_TRUE(contains(ok("spanwise report out"), "objective"));
  EXPECT_TRUE(contains(ok("sed -i '$d' sites.csv; spanwise batch plan.toml -o out"), "4 run now"));
}

TEST_F(FairBatches, PlansTakeLinksDownAsTheOracleDoes) {
  const auto runs = runs_of(
      "graphs = 'town.gr'\ndown = [0, 0.05]\nseeds = [3, 4]\nalgorithms = ['adaptive', "
      "'kruskal']\n");
  ASSERT_EQ(runs.size(), 6U);
  for (const Record& run : runs) {
    const std::string faults = run.has("down") ? " --down 0.05 --seed " + run.text("seed") : "";
    EXPECT_EQ(
        run.text("total_weight"),
        solve("town.gr --clean 'exec:spanwise oracle town.gr" + faults + "'").text("total_weight"));
  }
  EXPECT_TRUE(contains(ok("spanwise report out"), "5% down"));
}

}  // namespace
}  // namespace spanwise::test
