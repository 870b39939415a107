#include "problems/site_problem.hpp"

#include <algorithm>

#include "problems/choose_sites.hpp"
#include "problems/place_sites.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kMostNamesListed = 10;

// The searches multiply sums of weights by counts and penalties, which must stay finite.
constexpr double kLargestTotalWeight = 1e250;

void refuse_negative_weights(const GraphData& graph) {
  const auto& keys = graph.weights.keys;
  const auto found = std::find_if(keys.begin(), keys.end(), [](WeightKey key) { return key < 0; });
  if (found != keys.end()) {
    throw Error(fmt::format("{}: {} is negative, and ways between sites need weights of 0 or more",
                            graph.provenance.short_name(),
                            graph.describe(static_cast<EdgeId>(found - keys.begin()))));
  }
  double total = 0;
  for (std::size_t edge = 0; edge < keys.size(); ++edge) total += graph.weights[edge].value();
  if (total > kLargestTotalWeight)
    throw Error(graph.provenance.short_name() + ": the weights are too large to add up");
}

}  // namespace

std::string some_names(const std::vector<std::string>& names) {
  std::vector<std::string> listed;
  for (std::size_t at = 0; at < std::min(names.size(), kMostNamesListed); ++at)
    listed.push_back(in_quotes(names[at]));
  if (names.size() == listed.size()) return join(listed);
  return fmt::format("{} and {} more", join(listed), grouped(names.size() - listed.size()));
}

std::string some_names(std::span<const ChosenSite> sites, std::span<const std::size_t> chosen) {
  std::vector<std::string> names;
  for (const std::size_t site : chosen) names.push_back(sites[site].name);
  return some_names(names);
}

SiteProblem::SiteProblem(std::shared_ptr<const GraphData> given, const SiteOptions& options,
                         const ProblemKind& its_kind, const Observer& observer, RulesOf rules)
    : kind(&its_kind),
      graph(std::move(given)),
      edge_class(options.edge_class),
      as_version_0_2(rules == RulesOf::version_0_2) {
  check_site_options(options, *kind);
  const bool are_named = !options.sites.empty() || !options.site_list.empty();
  if (graph->point_distance && (are_named || !kind->defaults_to_all_vertices)) {
    throw Error(
        fmt::format("{} holds points, and no network that sites could lie on; `solve` connects all "
                    "of its points, and `tour` without --sites visits them all",
                    graph->provenance.short_name()));
  }
  refuse_negative_weights(*graph);
  choose_sites(*this, options, observer);
  place_sites(*this, options, observer);
}

}  // namespace spanwise
