// What stands behind the public Graph and Forest, and the way between the two sides.
#pragma once

#include <array>
#include <memory>
#include <mutex>

#include "report/outputs.hpp"
#include "spanwise/sites.hpp"

namespace spanwise {

/// A graph as it was read, and the copies of it that were fitted to other needs.
class GraphHolder {
 public:
  explicit GraphHolder(std::shared_ptr<const GraphData> data) : data_(std::move(data)) {}

  const std::shared_ptr<const GraphData>& data() const { return data_; }
  std::shared_ptr<const GraphData> fitted(GraphNeeds needs, const Observer& observer) const;

 private:
  std::shared_ptr<const GraphData> data_;
  mutable std::mutex mutex_;
  mutable std::array<std::shared_ptr<const GraphData>, 4> copies_;
};

struct Internal {
  static Graph graph(std::shared_ptr<const GraphData> data) {
    return Graph(std::make_shared<const GraphHolder>(std::move(data)));
  }
  static Graph graph(GraphData data) {
    return graph(std::make_shared<const GraphData>(std::move(data)));
  }
  static const GraphHolder& holder(const Graph& graph) { return *graph.holder_; }
  static const RunResult& result(const Forest& forest) { return *forest.result_; }
  static const SiteResult& result(const Design& design) { return *design.result_; }
  static Design design(std::shared_ptr<const SiteResult> result) {
    return Design(std::move(result));
  }
  static Forest forest(Graph graph, RunResult result) {
    return {std::move(graph), std::make_shared<const RunResult>(std::move(result))};
  }
};

/// The one way to make a Design. Its write() replaces none of `input_files`.
Design design_holding(SiteResult result, std::vector<std::string> input_files);

/// Without the empty ones. They stay right if the caller changes its folder.
std::vector<std::string> absolute_paths(const std::vector<std::string>& paths);

/// Opens `path` as the options allow, and has `write` fill it and commit. Neither the graph's files
/// nor the other `inputs` are replaced.
void write_for_caller(const Graph& graph, std::vector<std::string> inputs, GraphNeeds needs,
                      const std::string& path, const WriteOptions& options,
                      const Observer& observer,
                      const std::function<void(const GraphData&, OutputFile&, Outputs&)>& write);

/// With the graph's own objective, so that fitting it changes no weight.
GraphNeeds needs_of(const GraphData& graph, bool coordinates);
/// With the coordinates of a file beside its own, which are read only once they are needed.
std::shared_ptr<const GraphData> with_coordinates(const Graph& graph);

}  // namespace spanwise
