#include "report/maps/legend.hpp"

#include <algorithm>
#include <cmath>

#include "report/amounts.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {

std::string legend_of_marks(std::span<const MapMark> marks, MapMark::Kind kind) {
  const auto count = static_cast<std::uint64_t>(std::ranges::count(marks, kind, &MapMark::kind));
  if (count == 0) return "";
  const bool is_trip =
      std::ranges::any_of(marks, [](const MapMark& mark) { return mark.number > 0; });
  std::string_view name = kMarkStyles[kind].name;
  if (is_trip && kind == MapMark::root) name = "start";
  if (is_trip && kind == MapMark::connected) name = "visited";
  return fmt::format("{}: {}", name, counted(count, "site"));
}

std::string extent_of_edges(const GraphData& graph, std::span<const EdgeId> edges) {
  if (!has_lengths(graph)) return counted(edges.size(), "edge");
  const bool in_degrees = is_in_degrees(graph);
  const Blocks blocks{edges.size()};
  std::vector<double> parts(blocks.count(), 0);
  parallel_blocks(blocks, [&](Block block) {
    double part = 0;
    for (const EdgeId edge : edges.subspan(block.begin, block.size())) {
      const std::vector<Point> course = graph.course(edge);
      if (!course.empty()) part += length_of(course, in_degrees);
    }
    parts[block.index] = part;
  });
  double length = 0;
  for (const double part : parts) length += part;
  const std::string_view suffix = length_suffix(graph);
  if (suffix.empty()) return readable_amount(length) + " units";
  constexpr double kLongestInMetres = 10'000;
  if (suffix == " m" && length >= kLongestInMetres)
    return grouped_digits(fmt::format("{:.1f}", length / 1000)) + " km";
  return grouped_digits(fmt::format("{:.0f}", length)).append(suffix);
}

DemandWidths::DemandWidths(const Subgraph& edges) {
  if (edges.plan == nullptr || edges.plan->demand == nullptr) return;
  const auto demand_of = [&](std::size_t at) {
    return parse<double>(edges.plan->demand->values[edges[at]]).value_or(0);
  };
  double largest = 0;
  for (std::size_t at = 0; at < edges.size(); ++at) largest = std::max(largest, demand_of(at));
  if (!(largest > 0) || std::isinf(largest)) return;
  steps.assign(edges.graph.edges.size(), 0);
  // Most lines carry a tiny share of the trunk's demand, and a root keeps them apart.
  constexpr auto kLastStep = static_cast<double>(std::size(kFactors) - 1);
  for (std::size_t at = 0; at < edges.size(); ++at)
    steps[edges[at]] =
        static_cast<std::uint8_t>(std::lround(kLastStep * std::cbrt(demand_of(at) / largest)));
  legend = "width: demand served, up to " + readable_amount(largest);
}

}  // namespace spanwise
