// What `connect` and `tour` write.
#include <algorithm>

#include "problems/site_table.hpp"
#include "report/output_formats.hpp"
#include "report/site_report.hpp"
#include "report/sites/wording.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise {
namespace {

SiteRows site_rows_of(const SiteResult& result) {
  const GraphData& graph = *result.graph;
  SiteRows rows{graph, {}, site_table(result)};
  for (const ChosenSite& site : result.sites) {
    const bool is_at_vertex =
        !site.place.known() && site.vertex != kNoVertex && !graph.coordinates.empty();
    rows.places.push_back(is_at_vertex ? graph.coordinates[site.vertex] : site.place);
  }
  if (has_coordinates(graph)) return rows;
  // Then only its vertex says where a site is.
  Attribute vertices{"vertex"};
  for (const ChosenSite& site : result.sites)
    vertices.values.push_back(site.vertex == kNoVertex ? "" : graph.names[site.vertex]);
  add_own_attribute(rows.columns, std::move(vertices));
  return rows;
}

MapMark::Kind mark_for(SiteStatus status) {
  switch (status) {
    case SiteStatus::connected:
      return MapMark::connected;
    case SiteStatus::unprofitable:
      return MapMark::unprofitable;
    case SiteStatus::too_far:
      return MapMark::too_far;
    case SiteStatus::unreachable:
      break;
  }
  return MapMark::unreachable;
}

std::vector<MapMark> marks_of(const SiteResult& result, std::span<const Point> places) {
  std::vector<MapMark> marks;
  for (std::size_t row = 0; const SiteStatus status : site_statuses(result)) {
    const ChosenSite& site = result.sites[row];
    const bool is_root = site.is_root && status == SiteStatus::connected;
    marks.push_back({places[row], site.name, is_root ? MapMark::root : mark_for(status), 0, row});
    ++row;
  }
  for (std::size_t stop = 0; is_walk(result) && stop < result.reached.size(); ++stop) {
    MapMark& mark = marks[result.reached[stop]];
    mark.number = stop + 1;
    if (stop == 0) mark.kind = MapMark::root;
  }
  std::erase_if(marks, [](const MapMark& mark) { return !mark.place.known(); });
  std::ranges::stable_sort(marks, {},
                           [](const MapMark& mark) { return std::pair(mark.kind, mark.number); });
  return marks;
}

PlanDetails details_of(const SiteResult& result) {
  const Record& record = result.record;
  PlanDetails plan{site_rows_of(result)};
  plan.marks = marks_of(result, plan.sites.places);
  plan.coverage = coverage_of(result);
  if (record.has("currency")) plan.total = readable_cost(record, record.number("total_weight"));
  plan.bill = bill_of(result);
  // In the result of an older release, which lacks that key, a `demand` is the user's own.
  if (!is_walk(result) && record.has("unreached_sites"))
    plan.demand = find_attribute(result.graph->edge_attributes, "demand");
  return plan;
}

// Drops have a line of their own in a legend, though the bill counts them as to build.
std::string legend_of_lines(const SiteResult& result) {
  const bool has_drops = !is_walk(result) && result.record.number("drop_length") > 0;
  return std::string(has_drops ? "streets " : "").append(result.kind->legend);
}

// An edge for each that is travelled, in that direction, with the stop that it leaves.
GraphData as_travelled(const SiteResult& result) {
  GraphData trip = *result.graph;
  trip.edges = gathered<Edge>(trip.edges, result.edges);
  trip.weights.keys = gathered<WeightKey>(trip.weights.keys, result.edges);
  std::erase_if(trip.edge_attributes, [](const Attribute& attribute) {
    return is_any_of(attribute.name, {"stop", "site"});
  });
  for (Attribute& attribute : trip.edge_attributes)
    attribute.values = attribute.values.rows(result.edges);
  trip.shapes = {{0}, {}};
  for (std::size_t at = 0; at < result.edges.size(); ++at) {
    const auto bends = result.graph->shapes[result.edges[at]];
    const auto added =
        trip.shapes.points.insert(trip.shapes.points.end(), bends.begin(), bends.end());
    trip.shapes.starts.push_back(trip.shapes.points.size());
    if (trip.edges[at].source == result.starts[at]) continue;
    std::swap(trip.edges[at].source, trip.edges[at].target);
    std::reverse(added, trip.shapes.points.end());
  }
  Attribute stops{"stop", {}, ValueType::integer};
  Attribute names{"site"};
  for (std::size_t at = 0; at < result.reached.size(); ++at) {
    const std::size_t row = result.arrivals[at];
    const ChosenSite& site = result.sites[result.reached[at]];
    if (row < stops.values.size() || row >= result.starts.size() ||
        result.starts[row] != site.vertex)
      continue;
    stops.values.append_at(row, std::to_string(at + 1));
    names.values.append_at(row, site.name);
  }
  trip.edge_attributes.insert(trip.edge_attributes.begin(), {std::move(stops), std::move(names)});
  return trip;
}

}  // namespace

void write_site_result(const SiteResult& result, OutputFile& file, const Observer& observer) {
  const OutputFormat& format = output_format_of(file.name());
  const bool is_map = is_any_of(format.name, {".html", ".svg"});
  if (is_map) require_coordinates(*result.graph, "a map");
  std::optional<PlanDetails> details;
  if (is_map || format.name == ".gpkg") details.emplace(details_of(result));
  const PlanDetails* plan = details ? &*details : nullptr;
  if (is_walk(result) && !is_map) {
    const GraphData trip = as_travelled(result);
    return format.write({.graph = trip,
                         .title = heading_of(result),
                         .observer = observer,
                         .ids = result.edges,
                         .plan = plan},
                        file);
  }
  format.write({.graph = *result.graph,
                .chosen = result.edges,
                .title = heading_of(result),
                .chosen_name = legend_of_lines(result),
                .observer = observer,
                .plan = plan},
               file);
}

void write_site_table(const SiteResult& result, OutputFile& file, const Observer& observer) {
  sites_format_of(file.name()).write(site_rows_of(result), file, observer);
}

}  // namespace spanwise
