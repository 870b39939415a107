#include "problems/choose_sites.hpp"

#include <algorithm>
#include <filesystem>

#include "io/draft/column_names.hpp"
#include "io/draft/vertex_ids.hpp"
#include "io/sites/osm_sites.hpp"
#include "io/sites/read_sites.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool could_be_on(const GraphData& graph, Point place) {
  return place.known() &&
         (graph.coordinates.empty() || !is_in_degrees(graph) || place.in_degrees());
}

SiteList sites_of_list(std::span<const Site> given, const GraphData& graph) {
  const bool in_degrees = !graph.coordinates.empty() && is_in_degrees(graph);
  SiteList list{"the list of sites"};
  for (const Site& site : given) {
    const Point place{site.location.longitude, site.location.latitude};
    const std::string number = std::to_string(list.sites.size() + 1);
    if (site.vertex ? *site.vertex >= graph.vertex_count
                    : !place.known() || (in_degrees && !place.in_degrees()))
      throw SettingError(fmt::format(
          "site {} is no vertex of the graph, and no place in its coordinates", number));
    if (!(site.prize.value_or(0) >= 0))
      throw SettingError(fmt::format("the prize of site {} must be 0 or more", number));
    if (!(site.demand >= 0) || std::isinf(site.demand))
      throw SettingError(fmt::format("the demand of site {} must be 0 or more", number));
    const std::string usual_name = site.vertex ? graph.names[*site.vertex] : number;
    list.sites.push_back({.name = site.name.empty() ? usual_name : site.name,
                          .vertex = site.vertex.value_or(kNoVertex),
                          .place = site.vertex ? Point() : place,
                          .prize = site.prize.value_or(kEndless),
                          .demand = site.demand});
  }
  return list;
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
SiteList named_sites(const GraphData& graph, const SiteOptions& options, const Observer& observer) {
  if (names_osm_sites(options.sites)) return read_osm_sites(graph, options, observer);
  if (!options.sites.empty())
    return read_sites(open_sites(options.sites, graph, observer), graph, options);
  if (!options.site_list.empty()) return sites_of_list(options.site_list, graph);
  if (graph.terminals_fault) throw InputError(*graph.terminals_fault);
  return {"the graph's terminals", graph.terminals};
}

// A site with an empty prize is required. An empty demand is an error, since both 0 and 1 would be
// a guess; but a root has none.
void take_prizes_and_demands(SiteList& list, const SiteOptions& options) {
  const auto one_prize = parse<double>(options.prize);
  if (one_prize && find_attribute(list.columns, options.prize) == nullptr) {
    if (!(*one_prize >= 0)) throw SettingError("--prize takes a column, or a number of 0 or more");
    for (ChosenSite& site : list.sites) site.prize = *one_prize;
  } else if (!options.prize.empty()) {
    const auto prizes = list.numbers(options.prize, "prize");
    for (std::size_t at = 0; at < prizes.size(); ++at)
      list.sites[at].prize = prizes[at].value_or(kEndless);
  }
  if (options.demand.empty()) return;
  const auto demands = list.numbers(options.demand, "demand");
  for (std::size_t at = 0; at < demands.size(); ++at)
    list.sites[at].demand = demands[at].value_or(NAN);
}

void refuse_missing_demands(const SiteList& list, const SiteOptions& options) {
  for (std::size_t at = 0; at < list.sites.size(); ++at) {
    if (!std::isnan(list.sites[at].served_demand())) continue;
    throw InputError(
        list.file, list.lines[at],
        fmt::format("the site {} has no demand in the column {}; write 0 if it has none",
                    in_quotes(list.sites[at].name), in_quotes(options.demand)));
  }
}

// Finds what --root or --start names, and makes it a root.
class RootMarker {
 public:
  RootMarker(SiteList& list, const GraphData& graph, const Observer& observer)
      : list_(list), sites_(list.sites), graph_(graph), observer_(observer) {}

  void mark(const std::string& text, std::string_view flag) {
    const auto has_id = [&](std::size_t site) { return sites_[site].name == text; };
    if (mark_site_where(has_id, text, flag)) return;
    if (mark_vertex(text) || mark_by_other_column(text, flag) || add_point(text, flag) ||
        add_file(text))
      return;
    throw Error(fmt::format("{}: {} is no site, vertex, file or point X,Y; the sites are {}", flag,
                            in_quotes(text), some_names(names_in(sites_))));
  }

 private:
  template <class Test>
  bool mark_site_where(const Test& test, const std::string& text, std::string_view flag) {
    std::optional<std::size_t> found;
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      if (!test(site)) continue;
      if (!found) found = site;
      const bool is_same_place = sites_[site].vertex == kNoVertex
                                     ? sites_[site].place == sites_[*found].place
                                     : sites_[site].vertex == sites_[*found].vertex;
      if (!is_same_place)
        throw Error(fmt::format("{}: several sites are named {}", flag, in_quotes(text)));
    }
    if (found) sites_[*found].is_root = true;
    return found.has_value();
  }

  // Where the table has ids, a site also goes by its name, in a column of any language. A number in
  // another column is no name.
  bool mark_by_other_column(const std::string& text, std::string_view flag) {
    if (parse<double>(text)) return false;
    std::vector<std::size_t> columns = find_naming_columns(names_in(list_.columns));
    for (std::size_t column = 0; column < list_.columns.size(); ++column) columns.push_back(column);
    return std::any_of(columns.begin(), columns.end(), [&](std::size_t column) {
      const TextColumn& names = list_.columns[column].values;
      return mark_site_where([&](std::size_t site) { return trim(names[site]) == text; }, text,
                             flag);
    });
  }

  bool mark_vertex(const std::string& name) {
    const VertexId vertex = LenientFinder(graph_.names, graph_.vertex_count)(name);
    if (vertex == kNoVertex) return false;
    const auto is_there = [&](const ChosenSite& site) { return site.vertex == vertex; };
    const auto site = std::find_if(sites_.begin(), sites_.end(), is_there);
    if (site != sites_.end()) {
      site->is_root = true;
    } else {
      sites_.push_back({.name = name, .vertex = vertex, .is_root = true});
    }
    return true;
  }

  bool add_point(const std::string& text, std::string_view flag) {
    const auto parts = split(text, ',');
    if (parts.size() != 2) return false;
    const auto east = parse<double>(trim(parts[0]));
    const auto north = parse<double>(trim(parts[1]));
    if (!east || !north) return false;
    if (!could_be_on(graph_, {*east, *north}))
      throw Error(
          fmt::format("{}: the point {} is not in the graph's coordinates, where longitude "
                      "comes first",
                      flag, in_quotes(text)));
    add_root({.name = "root", .place = {*east, *north}});
    return true;
  }

  bool add_file(const std::string& path) {
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) return false;
    const SiteList roots = read_sites(open_sites(path, graph_, observer_), graph_, {});
    const Attribute* names = find_attribute(roots.columns, "name");
    for (std::size_t at = 0; at < roots.sites.size(); ++at) {
      ChosenSite root = roots.sites[at];
      // The numbers of its rows would pass for those of sites.
      if (root.vertex == kNoVertex && parse<std::int64_t>(root.name))
        root.name = names != nullptr && !names->values[at].empty() ? names->values[at] : "root";
      add_root(std::move(root));
    }
    return true;
  }

  // The table of sites says by name which root serves a site, so each has a name of its own.
  void add_root(ChosenSite root) {
    const std::string stem = root.name;
    const auto has_that_name = [&](const ChosenSite& site) { return site.name == root.name; };
    for (std::size_t copy = 2; std::any_of(sites_.begin(), sites_.end(), has_that_name); ++copy)
      root.name = fmt::format("{} {}", stem, copy);
    root.is_root = true;
    sites_.push_back(std::move(root));
  }

  SiteList& list_;
  std::vector<ChosenSite>& sites_;
  const GraphData& graph_;
  const Observer& observer_;
};

// The roots that the options name take the place of the file's, which stay required.
void mark_roots(SiteList& list, const GraphData& graph, const SiteOptions& options,
                const Observer& observer) {
  if (options.roots.empty() && options.start.empty()) return;
  for (ChosenSite& site : list.sites) {
    if (site.is_root) site.prize = kEndless;
    site.is_root = false;
  }
  RootMarker marker(list, graph, observer);
  for (const std::string& root : options.roots) marker.mark(root, "--root");
  if (!options.start.empty()) marker.mark(options.start, "--start");
}

}  // namespace

void choose_sites(SiteProblem& problem, const SiteOptions& options, const Observer& observer) {
  const GraphData& graph = *problem.graph;
  SiteList list = named_sites(graph, options, observer);
  problem.has_all_vertices = list.sites.empty();
  if (problem.has_all_vertices && !problem.kind->defaults_to_all_vertices)
    throw SettingError(
        "the graph names no terminals, so give the sites with --sites FILE; `solve` connects all "
        "vertices");
  if (problem.has_all_vertices) list.sites = every_vertex(graph);
  take_prizes_and_demands(list, options);
  if (!problem.kind->heeds_prizes) {
    for (ChosenSite& site : list.sites) site.prize = kEndless;
  }
  mark_roots(list, graph, options, observer);
  refuse_missing_demands(list, options);
  if (problem.has_all_vertices && list.sites.size() > graph.vertex_count) {
    if (graph.point_distance) throw Error("--start must name one of the points");
    problem.has_all_vertices = false;
  }
  problem.sites = std::move(list.sites);
  problem.site_columns = std::move(list.columns);
  problem.site_lines = std::move(list.lines);
}

}  // namespace spanwise
