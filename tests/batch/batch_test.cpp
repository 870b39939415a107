#include <filesystem>
#include <set>

#include "harness/sandbox.hpp"
#include "harness/small_matroids.hpp"

namespace spanwise::test {
namespace {

class Batches : public Sandbox {
 protected:
  static constexpr std::size_t kRuns =
      2 * (3 * 3 + 1) * 2 + 3 * 2;  // The second graph has a snapshot.

  Batches() {
    ok("mkdir plans && cp \"$SOURCE\"/datasets/examples/town*.gr plans && cp "
       "\"$SOURCE\"/tests/samples/kite/kite.gml plans");
    write("plans/plan.toml", R"(graphs = ["*.gml"]
dirty = ["cluster:size=64", "sparse"]
algorithms = ["robust", "rank", "parallel"]
k = [1, 2]
seeds = [1, 2]
threads = [1]
repeats = 2
[[graph]]
path = "town.gr"
snapshot = "town-older.gr"
[slurm]
partition = "short"
time = "00:05:00"
memory = "200M"
throttle = 2
)");
  }

  // The stored records, without what depends on the moment and the host.
  std::vector<std::string> records_in(const std::string& folder) const {
    std::vector<std::string> records;
    for (Record record : parse_records(ok("spanwise report --json " + folder))) {
      for (const char* key :
           {"seconds.read", "seconds.dirty", "seconds.solve", "peak_memory", "host"})
        record.set(key, 0);
      records.push_back(record.json());
    }
    return records;
  }

  void expect_as_local(const std::string& folder) const {
    ok("spanwise batch plans/plan.toml -o local");
    EXPECT_EQ(records_in(folder).size(), kRuns);
    EXPECT_EQ(records_in(folder), records_in("local"));
  }

  static std::string mpirun(int ranks) {
    return fmt::format(
        "mpirun --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader --mca "
        "oob_tcp_if_include lo --mca odls_base_sigkill_timeout 0 -n {} spanwise-mpi",
        ranks);
  }

  // Starts `command` again and again, and each time kills what `victim` prints once more is stored.
  void expect_survives_kills(const std::string& command, const std::string& victim) const {
    write("many.toml", "graphs = 'plans/town.gr'\ndirty = 'none'\nrepeats = 3000\nthreads = 1\n");
    Dice dice(51);
    for (int round = 0; round < 3; ++round) {
      shell(
          fmt::format("stored() {{ find out/runs -name '*.json' 2>/dev/null | wc -l; }}; "
                      "before=$(stored); {} many.toml -o out & "
                      "while [ $(stored) = $before ] && kill -0 $!; do sleep 0.01; done; sleep "
                      "0.0{}; kill -9 {}; wait",
                      command, dice.below(100), victim));
    }
    ok("find out/runs -name '*.json' -printf '%i %p\\n' | sort > before; test $(wc -l < before) "
       "-lt 3000");
    ok(command +
       " many.toml -o out; find out/runs -name '*.json' -printf '%i %p\\n' | sort > after");
    EXPECT_EQ(ok("comm -23 before after"), "") << "no stored run is written again";
    std::multiset<double> repeats;
    for (const Record& run : parse_records(ok("spanwise report out --json")))
      repeats.insert(run.text("status") == "ok" ? run.number("repeat") : -1);
    const auto expected = all_elements(3000);
    EXPECT_TRUE(std::equal(repeats.begin(), repeats.end(), expected.begin(), expected.end()));
  }
};

TEST_F(Batches, ShardsAndJobsStoreWhatOneProcessDoes) {
  ok("spanwise batch plans/plan.toml -o shards --shard 0/3");
  EXPECT_TRUE(contains(ok("spanwise report shards"), "16 runs done, 0 failed, 30 missing"));
  ok("for i in 1 2; do spanwise batch plans/plan.toml -o shards --shard $i/3 --jobs 2 | grep ' 0 "
     "stored before' || exit 1; done");
  expect_as_local("shards");
  const Record run = parse_records(ok("spanwise report local --json")).back();
  EXPECT_EQ(run.text("clean_calls"),
            solve("plans/town.gr --algorithm rank --dirty snapshot:plans/town-older.gr")
                .text("clean_calls"));
  for (const char* key : {"host", "cpu", "threads", "version", "peak_memory", "seconds.read"})
    EXPECT_TRUE(run.has(key)) << key;
}

TEST_F(Batches, MpiStoresWhatOneProcessDoes) {
  if (!std::filesystem::exists(SPANWISE_BINARY_DIR "/spanwise-mpi"))
    GTEST_SKIP() << "this build has no MPI";
  for (const int ranks : {1, 2, 4}) {
    ok(fmt::format("{} plans/plan.toml -o mpi{}", mpirun(ranks), ranks));
    expect_as_local(fmt::format("mpi{}", ranks));
  }
  expect_error(mpirun(2) + " absent.toml -o out", 1, {"absent.toml"});
}

TEST_F(Batches, SlurmStoresWhatOneProcessDoes) {
  if (!installed("slurmctld") || !installed("munged") || geteuid() != 0)
    GTEST_SKIP() << "this needs root and Slurm; use tools/test.sh --all";
  const std::string folder = R"(it's "$odd" `dir` 100%a)";
  write("submit.sh", R"sh(set -e
    spanwise batch plans/plan.toml -o "$1" --slurm --submit
    for _ in $(seq 1200); do [ -z "$(squeue --noheader)" ] && break; sleep 0.1; done
    grep -q '46 runs done' "$1/report.html"
    grep -q 'array=0-2%2' "$1/slurm/array.sh"
    eval "$(spanwise batch plans/plan.toml -o "$1" --slurm | sed 's/^sbatch/& --wait/')"
    [ "$(cat "$1"/slurm/*.log | grep -c ' 0 run now')" = 3 ])sh");
  write("name", folder);
  ok("\"$SOURCE/tests/cli/with_slurm.sh\" bash submit.sh \"$(cat name)\"");
  expect_as_local("\"$(cat name)\"");
}

TEST_F(Batches, SlurmScriptsStayWithinTheDefaultArraySizeAndQuoteValues) {
  write(
      "big.toml",
      "graphs = 'plans/kite.gml'\nrepeats = 20000\n[slurm]\naccount = 'a \"b\" $(c)'\ncpus = 4\n");
  ok("SLURM_CONF=/dev/null spanwise batch big.toml -o out --slurm");
  for (const char* line :
       {"--array=0-1000\n", "--cpus-per-task=4\n", R"x(--account="a \"b\" $(c)")x", "--requeue"}) {
    EXPECT_TRUE(contains(read("out/slurm/array.sh"), line));
  }
}

TEST_F(Batches, KillingALocalBatchLosesAndRepeatsNothing) {
  expect_survives_kills("spanwise batch --jobs 2", "$!");
}

TEST_F(Batches, KillingOneMpiRankLosesAndRepeatsNothing) {
  if (!std::filesystem::exists(SPANWISE_BINARY_DIR "/spanwise-mpi"))
    GTEST_SKIP() << "this build has no MPI";
  expect_survives_kills(
      mpirun(3), "$(grep -lx \"PPid:.$!\" /proc/*/status 2>/dev/null | cut -d/ -f3 | shuf -n 1)");
}

TEST_F(Batches, DoOnlyWhatIsMissingOrChanged) {
  const std::string batch = "spanwise batch plans/plan.toml -o out";
  ok(batch + " --dry-run | grep '46 runs on 2 graphs' && test ! -e out && " + batch);
  EXPECT_TRUE(contains(ok("touch plans/*; " + batch), " 0 run now"));
  EXPECT_TRUE(contains(ok(": > $(ls out/runs/*/*.json | head -n 1); " + batch), " 1 run now"));
  EXPECT_TRUE(contains(ok("echo 'c changed' >> plans/town-older.gr; " + batch), " 6 run now"));
  EXPECT_TRUE(contains(ok("echo '# changed' >> plans/kite.gml; " + batch), " 20 run now"));
  EXPECT_EQ(records_in("out").size(), kRuns);
  EXPECT_EQ(records_in("out --all").size(), kRuns + 26);
}

TEST_F(Batches, RecordFailuresWithTheirCausesAndGoOn) {
  write("bad.gr", "p sp 2 1\na 1 9 1\n");
  for (const auto& [settings, cause] : std::vector<std::pair<std::string, std::string>>{
           {"clean = 'exec:kill -ABRT $PPID'", "crashed"},
           {"clean = 'exec:sleep 60'\ntime_limit = 1", "time limit"},
           {"memory_limit = '1M'", "memory limit"}}) {
    write("p.toml", "graphs = ['plans/kite.gml', 'bad.gr']\n" + settings);
    expect_error("rm -rf out; spanwise batch p.toml -o out", 1, {"2 runs failed"});
    EXPECT_TRUE(contains(ok("spanwise report out"), cause));
  }
  write("p.toml", "graphs = ['plans/kite.gml', 'bad.gr']\n");
  EXPECT_TRUE(
      contains(shell("spanwise batch p.toml -o out").out, "0 run now, 2 stored before, 2 failed"));
  expect_error("spanwise batch p.toml -o out --retry-failed", 1, {"bad.gr:2:", "1 run failed"});
  ok("spanwise report out -o r.html && grep -q 'bad.gr:2: vertex &#39;9&#39;' r.html");
}

// Files are limited to 1 kB, which the long name makes every record pass.
TEST_F(Batches, AFullDiskIsAnErrorThatDamagesNothing) {
  write(std::string(240, 'x') + ".txt", "a b 1\nb b 1\n");
  write("p.toml", "graphs = '*.txt'\nrepeats = 10\n");
  ok("spanwise batch p.toml -o out --shard 0/2");
  const auto before = records_in("out");
  expect_error("ulimit -f 1; spanwise batch p.toml -o out", 1, {"cannot write"});
  EXPECT_EQ(records_in("out"), before);
  EXPECT_EQ(ok("find out -name '*.tmp'"), "");
  EXPECT_TRUE(contains(ok("spanwise batch p.toml -o out"), "5 run now, 5 stored before"));
}

TEST_F(Batches, ABadPlanIsRefusedWithItsLineBeforeAnythingRuns) {
  for (const auto& [line, word] : std::vector<std::pair<std::string, std::string>>{
           {"algorithm = ['robust']", "unknown key 'algorithm'"},
           {"algorithms = ['fast']", "adaptive"},
           {"dirty = ['snapshot:absent.gr']", "absent.gr"},
           {"k = [0]", "whole number"},
           {"repeats = 'two'", "whole number"},
           {"network = 'car'", "drive"},
           {"memory_limit = 4", "4G"},
           {"slurm = {partion = 'x'}", "partition"},
           {"graph = [{path = '*.xyz'}]", "no file matches"},
           {"graph = [{path = '*" + std::string(300, 'x') + "'}]", "no file matches"},
           {"größe = 1", "TOML"},
           {"[*graph]", "TOML"},
           {"k = [1,", "TOML"}}) {
    write("p.toml", "graphs = ['plans/kite.gml']\n" + line);
    expect_error("spanwise batch p.toml -o out", 1, {"p.toml:2:", word});
  }
  ok("test ! -e out");
  expect_error("spanwise batch plans/plan.toml -o out --shard 3/3", 2, {"from 0"});
}

TEST_F(Batches, SummariesGiveTheMedianAndRangeOverSeeds) {
  write("p.toml",
        "graphs = 'plans/town*.gr'\ndirty = 'sparse'\nseeds = [1, 2, 3]\nthreads = [1, 2]\n");
  ok("spanwise batch p.toml -o out && spanwise report out -o r.html && spanwise report out -o "
     "r.csv");
  std::vector<double> calls;
  for (const char* seed : {"1", "2", "3"})
    calls.push_back(
        solve(std::string("plans/town.gr --dirty sparse:seed=") + seed).number("clean_calls"));
  std::sort(calls.begin(), calls.end());
  const Record summary = parse_records(ok("spanwise report out --summary --json")).back();
  EXPECT_EQ(calls,
            (std::vector{summary.number("clean_calls.min"), summary.number("clean_calls.median"),
                         summary.number("clean_calls.max")}));
  EXPECT_EQ(ok("wc -l < r.csv; grep -c '<h2>Scaling' r.html"), "13\n2\n");
}

TEST_F(Batches, TheExamplePlanIsSound) {
  ok("spanwise batch \"$SOURCE/datasets/plans/town.toml\" -o out");
}

}  // namespace
}  // namespace spanwise::test
