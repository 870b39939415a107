// From the rules among the options to sites that lie on the graph, for the solvers and for `verify`
// alike. Nothing here knows how long to search.
#pragma once

#include "problems/site_options.hpp"

namespace spanwise {

/// Whose rules a problem is posed by. Only `verify` wants those of an earlier version.
enum class RulesOf { today, version_0_2 };

struct SiteProblem {
  SiteProblem() = default;
  SiteProblem(std::shared_ptr<const GraphData> given, const SiteOptions& options,
              const ProblemKind& its_kind, const Observer& observer,
              RulesOf rules = RulesOf::today);

  const ProblemKind* kind = nullptr;
  std::shared_ptr<const GraphData> graph;  ///< With the drops, if there are any.
  std::vector<ChosenSite> sites;
  std::vector<Attribute> site_columns;    ///< The user's own. A root that was added has no row.
  std::vector<std::uint64_t> site_lines;  ///< Of those rows, in their file.
  bool has_all_vertices = false;          ///< No sites were named, so every vertex is one.
  std::string edge_class;                 ///< The attribute that the bill goes by, if one is named.
  /// A drop then cost its length and ended on the nearest edge, loops were no streets, and sites
  /// that no root reached got a tree of their own.
  bool as_version_0_2 = false;
};

/// "'a', 'b', 'c' and 4 more".
std::string some_names(const std::vector<std::string>& names);
std::string some_names(std::span<const ChosenSite> sites, std::span<const std::size_t> chosen);

}  // namespace spanwise
