// The library inside someone else's program.
#include <omp.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <future>
#include <numeric>
#include <random>
#include <thread>

#include "harness/sandbox.hpp"
#include "spanwise/forest.hpp"

namespace spanwise::test {
namespace {

using Guest = Sandbox;

// Large enough for every loop to use its threads.
Graph lattice(VertexId side = 300) {
  std::mt19937 dice(1);
  std::vector<Edge> edges;
  for (VertexId vertex = 0; vertex < side * side; ++vertex) {
    if (vertex % side != 0) edges.push_back({vertex - 1, vertex});
    if (vertex >= side) edges.push_back({vertex - side, vertex});
  }
  std::vector<std::int64_t> weights(edges.size());
  for (std::int64_t& weight : weights) weight = static_cast<std::int64_t>(dice() % 1000);
  return {side * side, edges, weights};
}

std::string total_of(const Graph& graph, const SolveOptions& options = {}) {
  return spanwise::solve(graph, options).total_weight_text();
}

std::uint64_t calls_with_metis(const Graph& graph) {
  return spanwise::solve(graph, {.dirty = "cluster:size=64,method=metis"}).counts()->clean_calls;
}

// 0 if `work` gives true in a forked child, and 128 + SIGALRM if it hangs.
int exit_code_of_child(const std::function<bool()>& work) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    _exit(work() ? 0 : 2);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

TEST_F(Guest, AChildForkedAfterASolveSolvesToo) {
  const Graph graph = lattice();
  const std::string total = total_of(graph, {.threads = 3});
  EXPECT_EQ(exit_code_of_child([&] { return total_of(graph, {.threads = 3}) == total; }), 0);
  EXPECT_EQ(total_of(graph, {.threads = 3}), total);
}

TEST_F(Guest, ConcurrentSolvesGiveWhatEachGivesAlone) {
  const Graph graph = lattice();
  const std::string total = total_of(graph, {"boost-kruskal"});
  std::vector<std::future<std::string>> totals;
  for (const char* dirty : {"", "", "cluster", "sparse"}) {
    totals.push_back(std::async(std::launch::async, [&graph, dirty] {
      return total_of(graph, {.dirty = dirty, .threads = 2});
    }));
  }
  for (auto& each : totals) EXPECT_EQ(each.get(), total);
}

TEST_F(Guest, MetisLeavesRandAndSignalHandlersAlone) {
  struct sigaction ours {};
  ours.sa_sigaction = [](int, siginfo_t*, void*) {};
  ours.sa_flags = SA_SIGINFO;
  std::srand(42);
  const int expected = std::rand();
  for (const int number : {SIGTERM, SIGABRT}) {
    struct sigaction before {};
    struct sigaction after {};
    sigaction(number, &ours, &before);
    std::srand(42);
    calls_with_metis(lattice(40));
    EXPECT_EQ(std::rand(), expected);
    sigaction(number, &before, &after);
    EXPECT_EQ(after.sa_sigaction, ours.sa_sigaction);
    EXPECT_NE(after.sa_flags & SA_SIGINFO, 0);
  }
}

TEST_F(Guest, MetisCutsAlikeBesideItselfAndBesideRand) {
#ifdef SPANWISE_SANITIZED
  GTEST_SKIP() << "the sanitizers' allocator is not safe to fork beside other threads";
#endif
  const Graph graph = lattice(120);
  const std::uint64_t alone = calls_with_metis(graph);
  const std::jthread gambler([](const std::stop_token& stop) {
    while (!stop.stop_requested()) std::rand();
  });
  for (int round = 0; round < 3; ++round) {
    auto other = std::async(std::launch::async, calls_with_metis, graph);
    EXPECT_EQ(calls_with_metis(graph), alone);
    EXPECT_EQ(other.get(), alone);
  }
}

TEST_F(Guest, AnOraclesExitCodeCountsWhereSigchldIsIgnored) {
  const std::string kite = SPANWISE_SOURCE_DIR "/tests/samples/kite/kite.gr";
  const std::string oracle = "exec:'" SPANWISE_BINARY_DIR "/spanwise' oracle '" + kite + "'";
  const auto before = std::signal(SIGCHLD, SIG_IGN);
  EXPECT_EQ(total_of(read_graph(kite), {.clean = oracle}), "17");
  EXPECT_GT(calls_with_metis(lattice(40)), 0U);
  try {
    total_of(read_graph(kite), {.clean = oracle + "; exit 3"});
    ADD_FAILURE() << "nothing was thrown";
  } catch (const OracleError& error) {
    EXPECT_TRUE(contains(error.what(), "code 3"));
  }
  std::signal(SIGCHLD, before);
}

TEST_F(Guest, ARefusingSbatchCountsWhereSigchldIsIgnored) {
  write("plan.toml", "graphs = [\"g.txt\"]\n");
  write("g.txt", "a b 1\n");
  write("sbatch", "#!/bin/sh\nexit 1\n");
  expect_error(
      "chmod +x sbatch; PATH=$PWD:$PATH env --ignore-signal=CHLD spanwise batch plan.toml -o store "
      "--slurm --submit",
      1, {"sbatch refused"});
}

TEST_F(Guest, WhatACallbackThrowsComesOutAsItself) {
  const Observer observer{{}, [](std::string_view, double) { throw std::range_error("ours"); }};
  EXPECT_THROW(read_graph(SPANWISE_SOURCE_DIR "/tests/cases/clipped.osm", {}, observer),
               std::range_error);
}

TEST_F(Guest, ProgressComesByTimeWhenCallsAreSlow) {
  const Graph graph = lattice(3);
  const auto slow = function_oracle([](std::span<const Element> set) {
    std::this_thread::sleep_for(std::chrono::milliseconds(40));
    return set.size() == 1;
  });
  int reports = 0;
  const Observer observer{{},
                          [&](std::string_view phase, double) { reports += phase == "asking"; }};
  spanwise::solve(graph, *slow, {}, observer);
  EXPECT_GE(reports, 2);
}

TEST_F(Guest, ALoopOverTheEdgesOfATemporaryIsSafe) {
  const Graph graph = lattice(800);  // Its arrays go back to the system when they are freed.
  const Forest kept = spanwise::solve(graph);
  std::uint64_t sum = 0;
  for (const EdgeId edge : spanwise::solve(graph).edges()) sum += edge;
  EXPECT_EQ(sum, std::accumulate(kept.edges().begin(), kept.edges().end(), std::uint64_t{0}));
  Edge last{};
  for (const Edge edge : lattice(800).edges().last(1)) last = edge;
  EXPECT_EQ(last.target, 800U * 800 - 1);

  // What the first release allowed.
  static_assert(std::is_same_v<decltype(kept.edges()), std::span<const EdgeId>>);
  const auto size_of = []<class T>(std::span<const T> items) { return items.size(); };
  EXPECT_EQ(spanwise::solve(lattice(2)).edges().size(), 3U);
  EXPECT_EQ(size_of(spanwise::solve(lattice(2)).edges()), 3U);
  EXPECT_LT(*std::ranges::max_element(spanwise::solve(lattice(2)).edges()), 4U);
}

TEST_F(Guest, TheRecordCountsTheThreadsThatRan) {
  const std::string json =
      ok("OMP_THREAD_LIMIT=1 spanwise solve \"$SOURCE/tests/samples/kite/kite.gr\" --threads 8 "
         "--json");
  EXPECT_EQ(Record::from_json(json, "").number("threads"), 1);
  const int before = omp_get_max_threads();
  EXPECT_TRUE(contains(spanwise::solve(lattice(), {.threads = 5}).json(), "\"threads\": 5"));
  EXPECT_EQ(omp_get_max_threads(), before);
}

TEST_F(Guest, DoesWithoutTheThreadsThatCannotBeStarted) {
#ifdef SPANWISE_SANITIZED
  GTEST_SKIP() << "the sanitizers need more address space than the limit of this test";
#endif
  ok("spanwise generate road --vertices 100000 -o g.gr");
  const Record record = Record::from_json(
      ok("ulimit -s 1000000 -v 4000000; spanwise solve g.gr --threads 16 --json"), "");
  EXPECT_EQ(record.text("total_weight"), solve("g.gr --algorithm boost-prim").text("total_weight"));
  EXPECT_LT(record.number("threads"), 5);
}

// The graph is mapped first, and then its reader waits on the pipe of --coordinates.
TEST_F(Guest, TheCommandSaysSoWhenAFileShrinksUnderIt) {
  ok("spanwise generate road --vertices 1000 -o g.gr && mkfifo pipe");
  expect_error(
      "spanwise compare g.gr --coordinates pipe -o r.html & exec 3>pipe; : >g.gr; cat g.co >&3; "
      "exec 3>&-; wait $!",
      1, {"shrank"});
  EXPECT_EQ(files(), (std::vector<std::string>{"g.co", "g.gr", "pipe"}));
}

}  // namespace
}  // namespace spanwise::test
