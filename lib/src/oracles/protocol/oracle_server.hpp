// The other end of the oracle protocol, answered by the union-find oracle.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "graph/graph_data.hpp"
#include "oracles/clean/union_find_oracle.hpp"

namespace spanwise {

class OracleServer {
 public:
  explicit OracleServer(const GraphData& graph)
      : graph_(graph), oracle_(graph.vertex_count, graph.edges) {}

  /// The reply to one line, which is empty if it has none. Throws InputError for a bad line.
  std::string answer(std::string_view line);
  bool said_bye() const { return said_bye_; }

 private:
  void greet(std::string_view line);
  void take_edge(std::string_view id);
  void edit(std::string_view positions, bool adding);
  Position position_in(std::string_view word) const;
  [[noreturn]] void fail(const std::string& cause) const;

  const GraphData& graph_;
  UnionFindOracle oracle_;
  std::optional<std::uint32_t> announced_;
  std::vector<Element> order_;
  std::vector<bool> members_;  ///< Empty until all edges have come.
  std::uint64_t line_ = 0;
  bool said_bye_ = false;
};

}  // namespace spanwise
