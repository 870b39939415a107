// A plan on three hosts, of which one loses power part way.
#include <filesystem>
#include <set>

#include "harness/sandbox.hpp"

namespace spanwise::test {
namespace {

class ThreeHosts : public Sandbox {
 protected:
  void SetUp() override {
    if (!installed("slurmctld") || !installed("ip") || !installed("pgrep"))
      GTEST_SKIP() << "Slurm is not installed; use tools/test.sh --all";
    if (geteuid() != 0 || shell("unshare --net --uts --pid --mount-proc --kill-child sh -c 'ip "
                                "link add type bridge && ip link add type veth'")
                                  .code != 0)
      GTEST_SKIP() << "network namespaces cannot be made here";
    if (!std::filesystem::exists(SPANWISE_BINARY_DIR "/spanwise-mpi"))
      GTEST_SKIP() << "this build has no MPI";
  }

  // `start` is a command in which $hosts and $count say where to run.
  void expect_resumes(const std::string& start) const {
    ok("cp $SOURCE/tests/samples/kite/kite.gr .");
    write("plan.toml",
          "graphs = 'kite.gr'\nrepeats = 30\nthreads = 1\nclean = 'exec:sh "
          "gate.sh'\n[slurm]\nruns_per_task = 1\n");
    // No run goes on before each host has one, and c stops in its second.
    write("gate.sh", R"sh(echo >> runs-on-$(hostname)
      until [ -e runs-on-a ] && [ -e runs-on-b ] && [ -e runs-on-c ]; do sleep 0.05; done
      if [ $(hostname) = c ] && [ $(wc -l < runs-on-c) = 2 ]; then touch stuck; sleep 600; fi
      if [ $(hostname) != c ]; then until [ -e stuck ]; do sleep 0.05; done; fi
      exec spanwise oracle kite.gr)sh");
    write("start.sh", "hosts=$1 count=$2\n" + start);
    write("story.sh", R"sh(set -e
      stored() { find out/runs -name '*.json' -printf '%i %p\n' | sort; }
      sh start.sh a,b,c 3 > first.log 2>&1 &
      until [ -e stuck ]; do kill -0 $! || { cat first.log >&2; exit 1; }; sleep 0.05; done
      power_off c
      scontrol update NodeName=c State=down Reason=power
      scancel --user root
      kill $! || true
      wait $! || true
      while [ -n "$(squeue --noheader; pgrep --runstates D,R,S spanwise)" ]; do sleep 0.1; done
      stored > before
      sh start.sh a,b 2
      stored > after)sh");
    ok("timeout --signal KILL 200 \"$SOURCE/tests/batch/with_three_hosts.sh\" sh story.sh");
    EXPECT_LT(split(trim(read("before")), '\n').size(), 30U);
    EXPECT_EQ(ok("comm -23 before after"), "") << "no stored run is written again";
    std::set<std::string> repeats;
    std::multiset<std::string> hosts;
    for (const Record& run : parse_records(ok("spanwise report out --all --json"))) {
      EXPECT_EQ(run.text("status"), "ok") << run.json();
      repeats.insert(run.text("repeat"));
      hosts.insert(run.text("host"));
    }
    EXPECT_EQ(repeats.size(), 30U);
    EXPECT_EQ(hosts.count("c"), 1U);
    EXPECT_EQ(hosts.count("a") + hosts.count("b"), 29U);
    EXPECT_GT(hosts.count("a") * hosts.count("b"), 0U);
  }
};

TEST_F(ThreeHosts, ResumeUnderMpirun) {
  expect_resumes(
      "exec mpirun --allow-run-as-root --host $hosts -n $count --bind-to none --mca plm_rsh_agent "
      "on "
      "--mca plm_rsh_no_tree_spawn 1 --mca routed direct --mca rtc ^hwloc --mca pml ob1 --mca btl "
      "self,tcp spanwise-mpi plan.toml -o out");
}

TEST_F(ThreeHosts, ResumeUnderSrunWithPmix) {
  expect_resumes(
      "OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp exec srun --mpi=pmix -N $count spanwise-mpi "
      "plan.toml -o out");
}

TEST_F(ThreeHosts, ResumeUnderPlainSrun) {
  expect_resumes("exec srun -N $count spanwise-mpi plan.toml -o out");
}

TEST_F(ThreeHosts, ResumeAsASlurmArray) {
  expect_resumes(R"sh(spanwise batch plan.toml -o out --slurm --submit
    while [ -n "$(squeue --noheader)" ]; do sleep 0.1; done)sh");
  EXPECT_TRUE(contains(read("out/slurm/array.sh"), "--array=0-2\n")) << "max_array_tasks is 3";
  EXPECT_TRUE(contains(read("out/report.html"), "30 runs done"));
}

}  // namespace
}  // namespace spanwise::test
