#include <thread>

#include "harness/sandbox.hpp"
#include "spanwise/about.hpp"
#include "spanwise/compare.hpp"
#include "spanwise/generate.hpp"
#include "spanwise/intersect.hpp"

namespace spanwise::test {
namespace {

class Cancel : public Sandbox {
 protected:
  Observer stopping_at(std::string_view phase) {
    source_ = {};
    return {{},
            [this, phase](std::string_view now, double) {
              if (now.starts_with(phase)) source_.request_stop();
            },
            source_.get_token()};
  }
  // Stops from another thread, once the work has had time to block.
  Observer stopping_soon() {
    stopper_ = std::jthread([source = source_ = {}] {
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
      source.request_stop();
    });
    return {.stop = source_.get_token()};
  }

  std::stop_source source_;
  std::jthread stopper_;
};

TEST_F(Cancel, EndsEveryAlgorithmAndLeavesTheGraphUsable) {
  const Graph graph = generate_graph("road", {.vertices = 50'000});
  for (const NamedChoice algorithm : list_algorithms()) {
    SolveOptions options{std::string(algorithm.name)};
    if (algorithm.name != "parallel" && !algorithm.name.starts_with("boost"))
      options.dirty = "cluster";
    EXPECT_THROW(spanwise::solve(graph, options, stopping_at("solving")), Cancelled)
        << algorithm.name;
  }
  EXPECT_THROW(compare(graph, {}, stopping_at("adaptive")), Cancelled);
  EXPECT_EQ(spanwise::solve(graph).components(), 1U);
}

TEST_F(Cancel, EndsReadingInEveryFormatThatWeWrite) {
  const Graph graph = generate_graph("road", {.vertices = 50'000});
  for (const std::string name : {"g.gr", "g.csv", "g.graphml", "g.geojson"}) {
    graph.write(path(name));
    EXPECT_THROW(read_graph(path(name), {}, stopping_at("reading")), Cancelled) << name;
  }
  EXPECT_THROW(
      read_graph(SPANWISE_SOURCE_DIR "/tests/cases/clipped.osm", {}, stopping_at("reading")),
      Cancelled);
}

TEST_F(Cancel, EndsTheWaitForASilentPipeOrOracleAndWritesNothing) {
  ok("mkfifo pipe");
  EXPECT_THROW(read_graph(path("pipe"), {}, stopping_soon()), Cancelled);
  const SolveOptions options{
      .clean = "exec:sleep 1000", .clean_timeout = 0, .transcript = path("t")};
  EXPECT_THROW(spanwise::solve(generate_graph("road", {.vertices = 9}), options, stopping_soon()),
               Cancelled);
  EXPECT_EQ(files(), std::vector<std::string>{"pipe"});
}

TEST_F(Cancel, LetsNoFurtherQuestionReachTheCallersOracle) {
  int calls = 0;
  const auto oracle = function_oracle([&](std::span<const Element>) {
    if (++calls == 3) source_.request_stop();
    return true;
  });
  const std::vector<double> weights(10, 1);
  const BasisOptions options{.algorithm = "kruskal", .observer = {.stop = source_.get_token()}};
  EXPECT_THROW(find_basis(weights, *oracle, std::vector<Element>(), options), Cancelled);
  EXPECT_THROW(intersect(10, *oracle, *uniform_matroid(5), {.observer = options.observer}),
               Cancelled);
  EXPECT_EQ(calls, 3);
}

}  // namespace
}  // namespace spanwise::test
