// A comparison, as text and as a page.
#pragma once

#include <string>
#include <vector>

#include "experiment/compare.hpp"
#include "report/page.hpp"

namespace spanwise {

Table comparison_table(const Comparison& comparison);
/// For each sweep, a title and its table of calls as shares of n.
std::vector<std::pair<std::string, Table>> sweep_tables(const Comparison& comparison);
/// "264,346 vertices and 366,923 edges (n) ...".
std::string describe_graph(const Record& run);

/// The table, the verdict and the sweeps, for a terminal.
std::string comparison_text(const Comparison& comparison, const std::string& graph_name);

/// Where the prediction of this run was wrong.
Figure error_map(const GraphData& graph, const RunResult& result);

Page comparison_page(const Comparison& comparison, const std::string& graph_name,
                     const std::vector<Figure>& maps,
                     const std::vector<std::pair<std::string, std::string>>& provenance);

}  // namespace spanwise
