#include "problems/site_problem.hpp"

#include "design/model/attach_sites.hpp"
#include "io/draft/vertex_ids.hpp"
#include "io/sites/read_sites.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::vector<ChosenSite> sites_of_list(std::span<const Site> list, const GraphData& graph) {
  const bool in_degrees = !graph.coordinates.empty() && is_in_degrees(graph);
  std::vector<ChosenSite> sites;
  for (const Site& site : list) {
    const Point place{site.location.longitude, site.location.latitude};
    const std::string number = std::to_string(sites.size() + 1);
    if (site.vertex ? *site.vertex >= graph.vertex_count
                    : !place.known() || (in_degrees && !place.in_degrees()))
      throw SettingError(fmt::format(
          "site {} is no vertex of the graph, and no place in its coordinates", number));
    if (!(site.prize.value_or(0) >= 0))
      throw SettingError(fmt::format("the prize of site {} must be 0 or more", number));
    sites.push_back({!site.name.empty() ? site.name
                     : site.vertex      ? graph.names[*site.vertex]
                                        : number,
                     site.vertex.value_or(kNoVertex), site.vertex ? Point() : place,
                     site.prize.value_or(kEndless)});
  }
  return sites;
}

// By a site's name, or else by a vertex's.
void mark_root(const std::string& name, std::string_view flag, const GraphData& graph,
               std::vector<ChosenSite>& sites) {
  const auto is_named = [&](const ChosenSite& site) { return site.name == name; };
  if (std::count_if(sites.begin(), sites.end(), is_named) > 1 &&
      std::find_if(sites.begin(), sites.end(), is_named)->vertex == kNoVertex)
    throw Error(fmt::format("{}: several sites are named {}", flag, in_quotes(name)));
  auto found = std::find_if(sites.begin(), sites.end(), is_named);
  if (found == sites.end()) {
    const VertexId vertex = LenientFinder(graph.names, graph.vertex_count)(name);
    if (vertex == kNoVertex)
      throw Error(fmt::format("{}: {} is neither a site nor a vertex; the sites are {}", flag,
                              in_quotes(name), some_names(names_in(sites))));
    found = sites.insert(sites.end(), {name, vertex});
  }
  found->is_root = true;
}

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

std::shared_ptr<const GraphData> with_drops(const GraphData& given, std::span<ChosenSite> sites,
                                            const SiteOptions& options, const Observer& observer) {
  require_coordinates(given, "attaching points");
  observer.progress("attaching the sites", 0);
  auto graph = std::make_shared<GraphData>(given);
  const double longest = attach_sites(
      *graph, sites, {options.attach == "vertex", options.max_drop.value_or(kEndless)});
  if (longest > 1 && !options.max_drop)
    observer.note(
        "warning: a site is farther from the network than that is wide; check that both "
        "have the same coordinate system and order of axes, or set --max-drop");
  if (longest > 0 && given.provenance.weight_source.find(", in ") == std::string::npos)
    observer.note(
        "warning: a drop counts at its length, whatever the unit of the weights; --weight "
        "geometry makes them lengths too");
  std::vector<std::string> too_far;
  for (const ChosenSite& site : sites) {
    if (site.vertex != kNoVertex) continue;
    if (site.is_root)
      throw Error(fmt::format("the site {} is beyond --max-drop, so nothing can start there",
                              in_quotes(site.name)));
    too_far.push_back(site.name);
  }
  if (!too_far.empty())
    observer.note(fmt::format("warning: {} beyond --max-drop, and left out: {}",
                              counted(too_far.size(), "site is", "sites are"),
                              some_names(too_far)));
  return graph;
}

std::vector<ChosenSite> every_vertex(const GraphData& graph) {
  const Attribute* labels = find_attribute(graph.vertex_attributes, "label");
  std::vector<ChosenSite> sites;
  for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex) {
    const bool goes_by_label =
        !graph.names.texts && labels != nullptr && !labels->values[vertex].empty();
    sites.push_back(
        {goes_by_label ? std::string(labels->values[vertex]) : graph.names[vertex], vertex});
  }
  if (sites.empty()) throw Error(graph.provenance.short_name() + " has no vertices to visit");
  return sites;
}

// Those that the options name, or else the graph's own file.
std::vector<ChosenSite> named_sites(const GraphData& graph, const SiteOptions& options,
                                    const Observer& observer) {
  if (!options.sites.empty())
    return read_sites(open_sites(options.sites, graph, observer), graph, options).sites;
  if (!options.site_list.empty()) return sites_of_list(options.site_list, graph);
  if (graph.terminals_fault) throw InputError(*graph.terminals_fault);
  return graph.terminals;
}

// The roots that the options name take the place of the file's, which stay required.
void mark_roots(SiteProblem& problem, const SiteOptions& options) {
  if (options.roots.empty() && options.start.empty()) return;
  std::vector<ChosenSite>& sites = problem.sites;
  for (ChosenSite& site : sites) {
    if (site.is_root) site.prize = kEndless;
    site.is_root = false;
  }
  for (const std::string& root : options.roots) mark_root(root, "--root", *problem.graph, sites);
  if (!options.start.empty()) mark_root(options.start, "--start", *problem.graph, sites);
  // A vertex that goes by its label was named by its id, and so came in a second time.
  if (problem.has_all_vertices && sites.size() > problem.graph->vertex_count) {
    sites[sites.back().vertex].is_root = true;
    sites.pop_back();
  }
}

}  // namespace

std::string some_names(const std::vector<std::string>& names) {
  constexpr std::size_t kMostListed = 10;
  std::vector<std::string> listed;
  for (std::size_t at = 0; at < std::min(names.size(), kMostListed); ++at)
    listed.push_back(in_quotes(names[at]));
  return join(listed) + (names.size() > kMostListed
                             ? fmt::format(" and {} more", grouped(names.size() - kMostListed))
                             : "");
}

SiteProblem::SiteProblem(std::shared_ptr<const GraphData> given, const SiteOptions& options,
                         const ProblemKind& its_kind, const Observer& observer)
    : kind(&its_kind), graph(std::move(given)) {
  check_site_options(options, *kind);
  const bool are_named = !options.sites.empty() || !options.site_list.empty();
  if (graph->point_distance && (are_named || !kind->defaults_to_all_vertices)) {
    throw Error(
        fmt::format("{} holds points, and no network that sites could lie on; `solve` connects all "
                    "of its points, and `tour` without --sites visits them all",
                    graph->provenance.short_name()));
  }
  refuse_negative_weights(*graph);

  sites = named_sites(*graph, options, observer);
  has_all_vertices = sites.empty();
  if (has_all_vertices && !kind->defaults_to_all_vertices)
    throw SettingError(
        "the graph names no terminals, so give the sites with --sites FILE; `solve` connects all "
        "vertices");
  if (has_all_vertices) sites = every_vertex(*graph);
  if (!kind->heeds_prizes) {
    for (ChosenSite& site : sites) site.prize = kEndless;
  }
  mark_roots(*this, options);

  const auto is_point = [](const ChosenSite& site) { return site.vertex == kNoVertex; };
  if (std::any_of(sites.begin(), sites.end(), is_point))
    graph = with_drops(*graph, sites, options, observer);
}

}  // namespace spanwise
