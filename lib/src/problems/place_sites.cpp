#include "problems/place_sites.hpp"

#include <algorithm>

#include "design/model/attach_sites.hpp"
#include "io/draft/edge_filter.hpp"
#include "io/osm/way_tags.hpp"
#include "support/parallel/bits.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// No home is joined from a motorway, nor from a road above or below it. `fclass` is what
// Geofabrik's Shapefiles call `highway`.
constexpr std::string_view kUsualNoAttach[] = {
    "highway=motorway,motorway_link", "fclass=motorway,motorway_link", "tunnel=*", "bridge=*"};

// A site is far beyond the others if its drop is so many times the median one, and also so many
// metres. A farm at the end of its track stays under one of them, and a wrong address seldom does.
constexpr double kFarTimesMedianDrop = 20;
constexpr double kFarMetres = 500;

// The attributes that --no-attach and --class name. An OpenStreetMap file may have them as tags.
std::vector<std::string> attributes_named_in(const SiteOptions& options) {
  std::vector<std::string> names;
  for (const std::string& text : options.no_attach) {
    if (text != kAttachAnywhere) names.push_back(parse_edge_filter("--no-attach", text).attribute);
  }
  if (!options.edge_class.empty()) names.push_back(options.edge_class);
  return names;
}

Flags edges_without_drops(const GraphData& graph, const SiteOptions& options,
                          const Observer& observer) {
  const bool is_default = options.no_attach.empty();
  std::vector<std::string> texts = options.no_attach;
  if (is_default) texts.assign(std::begin(kUsualNoAttach), std::end(kUsualNoAttach));
  std::erase(texts, kAttachAnywhere);
  Flags closed(graph.edges.size(), 0);
  for (const std::string& text : texts) {
    const EdgeFilter filter = parse_edge_filter("--no-attach", text);
    if (find_attribute(graph.edge_attributes, filter.attribute) == nullptr) continue;
    const Array<EdgeId> edges = indices_of(edges_matching(filter, graph));
    for (const EdgeId edge : edges) closed[edge] = 1;
    if (edges.empty() && !is_default)
      observer.note("warning: --no-attach: no edge has " + in_quotes(text));
  }
  if (!closed.empty() && std::find(closed.begin(), closed.end(), 0) == closed.end())
    throw Error(
        fmt::format("{}: no edge may take a drop, as each has one of {}; --no-attach none "
                    "allows them all",
                    graph.provenance.short_name(), join(texts, "; ")));
  return closed;
}

double drop_price_for(const GraphData& graph, const SiteOptions& options,
                      const Observer& observer) {
  if (options.drop_cost) return *options.drop_cost;
  const auto& plain = graph.streets.plain_weight_per_length;
  const double price = plain ? *plain : median_weight_per_length(graph);
  if (!graph.provenance.options.factor.empty()) {
    observer.note(
        fmt::format("warning: --factor prices the streets and not the drops, which cost "
                    "{:.6g} for each unit of length; --drop-cost gives their price",
                    price));
  } else if (price != 1) {
    observer.note(
        fmt::format("a drop costs {:.6g} for each unit of length, as the median edge does; "
                    "--drop-cost gives another price",
                    price));
  }
  return price;
}

double width_of(const GraphData& graph) {
  Box box;
  for (const Point point : graph.coordinates) {
    if (point.known()) box = box.low.known() ? box.with({point, point}) : Box{point, point};
  }
  return distance_between(box.low, box.high, is_in_degrees(graph));
}

void warn_of_far_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                       std::span<const double> drops, const Observer& observer) {
  std::vector<double> sorted;
  std::copy_if(drops.begin(), drops.end(), std::back_inserter(sorted),
               [](double drop) { return !std::isnan(drop); });
  if (sorted.empty()) return;
  std::sort(sorted.begin(), sorted.end());
  const double median = sorted[(sorted.size() - 1) / 2];
  const double width = width_of(graph);
  if (median > width) {
    return observer.note(
        "warning: the sites are farther from the network than that is wide; check that both have "
        "the same coordinate system and order of axes");
  }
  const double usual = std::max(kFarTimesMedianDrop * median, kFarMetres * graph.crs.metre());
  std::vector<std::size_t> far;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    if (drops[site] > std::min(usual, width)) far.push_back(site);
  }
  if (far.empty()) return;
  std::stable_sort(far.begin(), far.end(),
                   [&](std::size_t a, std::size_t b) { return drops[a] > drops[b]; });
  observer.note(
      fmt::format("warning: {} much farther from the network than the others, with drops of up to "
                  "{}: {}; check the coordinates, or leave such sites out with --max-drop",
                  counted(far.size(), "site is", "sites are"),
                  grouped_digits(fmt::format("{:.0f}", drops[far[0]])), some_names(sites, far)));
}

void report_too_far(std::span<const ChosenSite> sites, const Observer& observer) {
  std::vector<std::size_t> too_far;
  for (std::size_t at = 0; at < sites.size(); ++at) {
    if (sites[at].vertex != kNoVertex) continue;
    if (sites[at].is_root)
      throw Error(fmt::format("the site {} is beyond --max-drop, so nothing can start there",
                              in_quotes(sites[at].name)));
    too_far.push_back(at);
  }
  if (too_far.empty()) return;
  observer.note(fmt::format("warning: {} beyond --max-drop, and left out: {}",
                            counted(too_far.size(), "site is", "sites are"),
                            some_names(sites, too_far)));
}

void require_attributes(const GraphData& graph, std::span<const std::string> names) {
  for (const std::string& name : names) {
    if (find_attribute(graph.edge_attributes, name) == nullptr)
      throw Error(
          fmt::format("{}: {}", graph.provenance.short_name(), no_such_attribute(graph, name)));
  }
}

}  // namespace

void place_sites(SiteProblem& problem, const SiteOptions& options, const Observer& observer) {
  const auto is_point = [](const ChosenSite& site) { return site.vertex == kNoVertex; };
  const bool has_points = std::any_of(problem.sites.begin(), problem.sites.end(), is_point);
  const Streets& streets = problem.graph->streets;
  const bool cuts = has_points || !streets.partly_built.empty() || !streets.named_edges.empty();
  const std::vector<std::string> named = attributes_named_in(options);
  if (!cuts && named.empty()) return;

  auto graph = std::make_shared<GraphData>(*problem.graph);
  problem.graph = graph;
  Attaching attaching{.to_vertices = options.attach == "vertex",
                      .longest_drop = options.max_drop.value_or(kEndless),
                      .as_version_0_2 = problem.as_version_0_2};
  if (has_points) require_coordinates(*graph, "attaching points");
  if (has_points && !problem.as_version_0_2)
    attaching.drop_price = drop_price_for(*graph, options, observer);
  if (problem.as_version_0_2) graph->streets = {};
  if (cuts) restore_loops(*graph);
  add_way_tags(*graph, named, observer);
  require_attributes(*graph, named);
  if (!cuts || !has_coordinates(*graph)) return;
  if (has_points && !problem.as_version_0_2)
    attaching.takes_no_drops = edges_without_drops(*graph, options, observer);

  observer.progress("attaching the sites", 0);
  const Attached attached = attach_sites(*graph, problem.sites, attaching);
  if (attached.unplaced_edges > 0) {
    observer.note(fmt::format(
        "warning: --existing: {} not on these streets, or {} to no site of this list; a CSV or "
        "DIMACS plan needs the sites that it was made for, and one in a layer format does not",
        counted(attached.unplaced_edges, "edge is", "edges are"),
        attached.unplaced_edges == 1 ? "leads" : "lead"));
  }
  if (!options.max_drop)
    warn_of_far_sites(*problem.graph, problem.sites, attached.drop_lengths, observer);
  report_too_far(problem.sites, observer);
}

}  // namespace spanwise
