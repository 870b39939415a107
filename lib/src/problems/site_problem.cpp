#include "problems/site_problem.hpp"

#include "design/check/check_connection.hpp"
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
  if (total > 1e250)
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
        "a drop counts at its length, whatever the unit of the weights; --weight "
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

void check_site_options(const SiteOptions& options, SiteGoal goal) {
  const auto require = [](bool holds, const std::string& rule) {
    if (!holds) throw SettingError(rule);
  };
  require(options.sites.empty() || options.site_list.empty(),
          "give the sites as a file or as a list, not both");
  require(options.attach.empty() || options.attach == "edge" || options.attach == "vertex",
          "--attach takes edge or vertex, not " + in_quotes(options.attach));
  require(options.max_drop.value_or(0) >= 0, "--max-drop takes a distance of 0 or more");
  require(options.time_limit.value_or(0) >= 0 && options.time_limit != kEndless,
          "--time-limit takes a number of seconds");
  require(options.prize.empty() || !options.sites.empty(),
          "--prize names a column of the file that --sites names");
  require(options.threads <= kMostThreads,
          fmt::format("--threads must be at most {}", kMostThreads));
  require(goal == SiteGoal::tour || options.start.empty(), "a tree has roots, and no start");
  require(goal == SiteGoal::connect || (options.roots.empty() && options.prize.empty()),
          "a tour has a start, and no roots or prizes");
}

bool may_need_coordinates(const SiteOptions& options) {
  return !options.sites.empty() || std::any_of(options.site_list.begin(), options.site_list.end(),
                                               [](const Site& site) { return !site.vertex; });
}

SiteProblem::SiteProblem(std::shared_ptr<const GraphData> given, const SiteOptions& options,
                         SiteGoal goal, const Observer& observer)
    : graph(std::move(given)) {
  check_site_options(options, goal);
  const bool are_named = !options.sites.empty() || !options.site_list.empty();
  if (graph->point_distance && (goal == SiteGoal::connect || are_named)) {
    throw Error(
        fmt::format("{} holds points, and no network that sites could lie on; `solve` connects all "
                    "of its points, and `tour` without --sites visits them all",
                    graph->provenance.short_name()));
  }
  refuse_negative_weights(*graph);
  if (!are_named && graph->terminals_fault) throw InputError(*graph->terminals_fault);
  sites = !options.sites.empty()
              ? read_sites(InputFile(options.sites, observer), *graph, options.prize)
          : are_named ? sites_of_list(options.site_list, *graph)
                      : graph->terminals;
  if (sites.empty() && goal == SiteGoal::connect)
    throw SettingError(
        "the graph names no terminals, so give the sites with --sites FILE; `solve` connects all "
        "vertices");
  has_all_vertices = sites.empty();
  const Attribute* labels = find_attribute(graph->vertex_attributes, "label");
  for (VertexId vertex = 0; has_all_vertices && vertex < graph->vertex_count; ++vertex) {
    const bool goes_by_label =
        !graph->names.texts && labels != nullptr && !labels->values[vertex].empty();
    sites.push_back(
        {goes_by_label ? std::string(labels->values[vertex]) : graph->names[vertex], vertex});
  }
  if (sites.empty()) throw Error(graph->provenance.short_name() + " has no vertices to visit");
  const bool has_own_roots = !options.roots.empty() || !options.start.empty();
  for (ChosenSite& site : sites) {
    if (goal == SiteGoal::tour || (has_own_roots && site.is_root)) site.prize = kEndless;
    site.is_root = site.is_root && !has_own_roots;
  }
  for (const std::string& root : options.roots) mark_root(root, "--root", *graph, sites);
  if (!options.start.empty()) mark_root(options.start, "--start", *graph, sites);
  if (has_all_vertices && sites.size() > graph->vertex_count) {
    sites[sites.back().vertex].is_root = true;
    sites.pop_back();
  }
  if (std::any_of(sites.begin(), sites.end(),
                  [](const ChosenSite& site) { return site.vertex == kNoVertex; }))
    graph = with_drops(*graph, sites, options, observer);
}

Verification verify_connection(const SiteProblem& problem, std::span<const EdgeId> edges) {
  const GraphData& graph = *problem.graph;
  Verification result;
  result.claim = "network to the sites";
  for (const EdgeId edge : edges) {
    if (edge >= graph.edges.size()) result.fault = fmt::format("the graph has no edge {}", edge);
  }
  if (!result) return result;
  result.total_weight_text = graph.weights.total(edges);
  result.fault =
      find_connection_fault(graph, problem.sites, edges, result.prizes_left_out).value_or("");
  return result;
}

}  // namespace spanwise
