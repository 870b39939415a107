#include "report/site_report.hpp"

#include "io/layer/crs.hpp"
#include "report/output_formats.hpp"
#include "report/table.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise {
namespace {

std::string readable_amount(double value) {
  const bool is_whole = value == std::floor(value);
  return value < 1e15 && (is_whole || value >= 1) ? grouped_digits(fmt::format("{:.{}f}", value,
                                                                               is_whole       ? 0
                                                                               : value < 1000 ? 2
                                                                                              : 1))
                                                  : fmt::format("{:.6g}", value);
}

std::string verdict_on(const Record& record) {
  if (record.flag("optimal")) return "proven to be the best possible";
  std::string bound = "no answer is below " + readable_amount(record.number("lower_bound"));
  if (!record.has("gap")) return bound;
  return fmt::format("at most {}% above the best possible: {}",
                     std::ceil(1e4 * record.number("gap")) / 100, bound);
}

bool is_walk(const SiteResult& result) { return result.kind->shape == ProblemKind::Shape::walk; }

std::vector<MapMark> marks_of(const SiteResult& result) {
  std::vector<MapMark> marks;
  const auto add = [&](const ChosenSite& site, MapMark::Kind kind, std::size_t number) {
    const Point place =
        site.vertex == kNoVertex ? site.place : result.graph->coordinates[site.vertex];
    if (place.known()) marks.push_back({place, site.name, kind, number});
  };
  for (std::size_t at = 0; at < result.reached.size(); ++at) {
    const ChosenSite& site = result.sites[result.reached[at]];
    const bool is_tour = is_walk(result);
    add(site, site.is_root || (is_tour && at == 0) ? MapMark::root : MapMark::reached,
        is_tour ? at + 1 : 0);
  }
  const Flags is_reached = result.reached_flags();
  for (std::size_t at = 0; at < result.sites.size(); ++at) {
    if (is_reached[at] == 0) add(result.sites[at], MapMark::left_out, 0);
  }
  return marks;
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

std::string site_summary(const SiteResult& result) {
  const Record& record = result.record;
  const GraphData& graph = *result.graph;
  const bool is_placed = has_coordinates(graph) && !graph.coordinates_are_drawn;
  const std::string unit = is_placed && unit_of(graph) == "metres" ? " m" : "";
  const auto amount = [&](std::string_view key) { return readable_amount(record.number(key)); };
  std::vector<std::pair<std::string, std::string>> rows{
      {"sites", fmt::format("{} of {}, in {}", amount("connected_sites"), amount("sites"),
                            counted(result.pieces, result.kind->piece))},
      {"weights", record.text("weight_source")},
      {"total weight", amount("total_weight")}};
  const Flags is_reached = result.reached_flags();
  std::vector<std::string> names;
  for (std::size_t at = 0; at < result.sites.size(); ++at) {
    if (is_reached[at] == 0) names.push_back(result.sites[at].name);
  }
  if (!names.empty()) rows.emplace(rows.begin() + 1, "left out", some_names(names));
  if (record.text("objective") != record.text("total_weight"))
    rows.emplace_back("objective", amount("objective") + ", with the prizes of the sites left out");
  rows.emplace_back("quality", verdict_on(record));
  if (is_walk(result)) {
    names.clear();
    for (const std::size_t site : result.reached) names.push_back(result.sites[site].name);
    rows.emplace_back("order", some_names(names));
  } else if (is_placed || record.number("length_to_build") != record.number("total_weight")) {
    rows.emplace_back("to build", amount("length_to_build") + unit);
  }
  for (const auto& [key, value] : record.fields()) {
    if (key.starts_with("length_by_class.") && rows.size() < 30)
      rows.emplace_back("  " + key.substr(key.find('.') + 1), amount(key) + unit);
  }
  if (record.number("drop_length") > 0) rows.emplace_back("  drops", amount("drop_length") + unit);
  if (record.number("existing_length") > 0)
    rows.emplace_back("existing", amount("existing_length") + unit);
  if (record.has("farthest_site"))
    rows.emplace_back("farthest site",
                      fmt::format("{}, {}{} from its root", in_quotes(record.text("farthest_site")),
                                  amount("farthest_distance"), unit));
  rows.emplace_back(
      "time", fmt::format("read {}, solve {} ({})", readable_seconds(record.number("seconds.read")),
                          readable_seconds(record.number("seconds.solve")),
                          counted(static_cast<std::uint64_t>(record.number("threads")), "thread")));
  return fmt::format("{}: {}\n{}", graph.provenance.short_name(), record.text("result"),
                     aligned(rows));
}

void write_site_result(const SiteResult& result, OutputFile& file, const Observer& observer) {
  const OutputFormat& format = output_format_of(file.name());
  const std::string title =
      result.graph->provenance.short_name() + ": " + result.record.text("result");
  const bool is_map = is_any_of(format.name, {".html", ".svg"});
  if (is_walk(result) && !is_map) {
    const GraphData trip = as_travelled(result);
    return format.write({.graph = trip, .title = title, .observer = observer, .ids = result.edges},
                        file);
  }
  if (is_map) require_coordinates(*result.graph, "a map");
  const std::vector<MapMark> marks = is_map ? marks_of(result) : std::vector<MapMark>();
  format.write({.graph = *result.graph,
                .chosen = result.edges,
                .title = title,
                .chosen_name = std::string(result.kind->legend),
                .observer = observer,
                .marks = marks},
               file);
}

}  // namespace spanwise
