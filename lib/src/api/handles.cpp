#include "api/handles.hpp"

#include <filesystem>

#include "spanwise/describe.hpp"

namespace spanwise {

// The lock is not held while the copy is made: a callback may use the graph, or the host may fork.
std::shared_ptr<const GraphData> GraphHolder::fitted(GraphNeeds needs,
                                                     const Observer& observer) const {
  if (fits(*data_, needs)) return data_;
  auto& kept =
      copies_[(needs.coordinates ? 2U : 0U) + (needs.objective == Objective::maximum ? 1U : 0U)];
  if (const std::lock_guard lock(mutex_); kept) return kept;
  const StopScope stop(observer.stop);
  auto copy = std::make_shared<GraphData>(*data_);
  fit_graph(*copy, needs, observer);
  const std::lock_guard lock(mutex_);
  return kept = std::move(copy);
}

GraphNeeds needs_of(const GraphData& graph, bool coordinates) {
  const auto& unknown = graph.provenance.unknown_weights;
  return {unknown ? unknown->worst_for : Objective::minimum, coordinates};
}

std::shared_ptr<const GraphData> with_coordinates(const Graph& graph) {
  const GraphHolder& holder = Internal::holder(graph);
  return holder.fitted(needs_of(*holder.data(), true), {});
}

std::vector<std::string> absolute_paths(const std::vector<std::string>& paths) {
  std::vector<std::string> absolute;
  for (const std::string& path : paths) {
    if (!path.empty()) absolute.push_back(std::filesystem::absolute(path));
  }
  return absolute;
}

void write_for_caller(const Graph& graph, std::vector<std::string> inputs, GraphNeeds needs,
                      const std::string& path, const WriteOptions& options,
                      const Observer& observer,
                      const std::function<void(const GraphData&, OutputFile&, Outputs&)>& write) {
  const StopScope stop(observer.stop);
  const ThreadCount threads(options.threads);
  for (std::string& file : input_files_of(graph)) inputs.push_back(std::move(file));
  try {
    Outputs outputs(inputs, options.overwrite ? IfExists::replace : IfExists::refuse);
    OutputFile& file = *outputs.open(path);
    write(*Internal::holder(graph).fitted(needs, observer), file, outputs);
  } catch (const FileExists& error) {
    throw Error(fmt::format("{}, or set `overwrite` in the options of write", error.what()));
  }
}

}  // namespace spanwise
