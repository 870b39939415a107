#include "report/maps/write_svg.hpp"

#include <algorithm>
#include <iterator>

#include "report/maps/legend.hpp"
#include "report/maps/map_grid.hpp"
#include "report/maps/small_components.hpp"
#include "report/table.hpp"
#include "support/parallel/bits.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// The page, in pixels.

constexpr double kMapMargin = 24;
constexpr double kNarrowestPage = 560;
// Against the usual line, so that the trunk can be several times as wide.
constexpr double kThinnestOfTree = 0.7;

// Among more, names would hide the map.
constexpr std::size_t kMostLabelledMarks = 600;

struct MapLayer {
  std::string name;
  std::string_view colour;
  double weight;  // Of its line, against the forest's.
  bool marks_errors;
  bool dashed;
  Array<EdgeId> edges;
  bool shows_demand = false;
  MapGrid::Strokes strokes{};

  std::string pen(double width) const {
    return fmt::format(
        R"(fill="none" stroke="{}" stroke-width="{:.3g}"{})", colour, width,
        dashed ? fmt::format(R"( stroke-dasharray="{:.3g} {:.3g}")", width * 0.6, width * 1.7)
               : "");
  }
};

// Additions and removals differ in colour, in lightness and in their line.
std::vector<MapLayer> layers_of(const Subgraph& edges) {
  const std::size_t count = edges.graph.edges.size();
  Flags chosen = filled<std::uint8_t>(count, 0);
  parallel_for(edges.size(), [&](std::size_t at) { chosen[edges[at]] = 1; });
  const auto where = [&](const auto& test) { return indices_where(count, test); };
  std::vector<MapLayer> layers;
  if (!edges.chosen) return {{"edges", "#1f3b4d", 1, false, false, indices_of(chosen)}};
  layers.push_back({"other edges", "#c3cad1", 0.8, false, false,
                    where([&](std::size_t e) { return chosen[e] == 0; })});
  layers.push_back({edges.chosen_name, edges.predicted.empty() ? "#1f3b4d" : "#66737e",
                    edges.marks().empty() ? 1 : 1.6, !edges.marks().empty(), false,
                    indices_of(chosen), true});
  if (edges.predicted.empty()) return layers;
  layers.push_back({"predicted, but removed", "#e07b00", 2.6, true, true,
                    where([&](std::size_t e) { return chosen[e] < edges.predicted[e]; })});
  layers.push_back({"not predicted, but added", "#0050c8", 2.6, true, false,
                    where([&](std::size_t e) { return chosen[e] > edges.predicted[e]; })});
  return layers;
}

void add_marks(const Subgraph& edges, std::vector<MapLayer>& layers) {
  const GraphData& graph = edges.graph;
  for (const auto& [name, legend, colour] :
       {std::tuple("existing", "existing", "#1a9463"), {"drop", "drops", "#e07b00"}}) {
    const Attribute* marks = find_attribute(graph.edge_attributes, name);
    if (marks == nullptr) continue;
    Array<EdgeId>& chosen = layers[edges.chosen ? 1 : 0].edges;
    const auto first = std::stable_partition(
        chosen.begin(), chosen.end(), [&](EdgeId edge) { return marks->values[edge] != "true"; });
    Array<EdgeId> marked(first, chosen.end());
    chosen.erase(first, chosen.end());
    layers.push_back({legend, colour, 1.6, !edges.marks().empty(), false, std::move(marked), true});
  }
  if (!graph.provenance.is_joined) return;
  Array<EdgeId> small = indices_of(in_small_components(graph));
  if (!small.empty())
    layers.push_back({"in small components", "#b5179e", 1.5, true, false, std::move(small)});
}

std::string near_miss_rings(const GraphData& graph, const MapGrid& grid, double pixels_per_cell) {
  constexpr std::size_t kMostRings = 5000;
  std::string svg;
  for (std::size_t at = 0; at < graph.near_misses.size();
       at += graph.near_misses.size() / kMostRings + 1) {
    const auto cell = grid.cell_of(graph.near_misses[at]);
    svg += fmt::format(
        R"(<circle cx="{:.1f}" cy="{:.1f}" r="5" fill="none" stroke="#d62718" stroke-width="1.5"/>)",
        cell.x * pixels_per_cell, cell.y * pixels_per_cell);
  }
  return svg;
}

MapGrid fit_grid(const Subgraph& edges, std::vector<MapLayer>& layers, std::size_t most_strokes) {
  const GraphData& graph = edges.graph;
  const std::span<const Point> sites =
      edges.plan != nullptr ? std::span(edges.plan->sites.places) : std::span<const Point>();
  for (int resolution = graph.edges.size() > 2 * most_strokes ? 1350 : 3600;;
       resolution = resolution * 3 / 4) {
    const MapGrid grid(graph, resolution, sites);
    std::size_t strokes = 0;
    for (MapLayer& layer : layers) {
      layer.strokes = grid.strokes(layer.edges, layer.marks_errors);
      strokes += layer.strokes.size();
    }
    if (strokes <= most_strokes || resolution < 300) return grid;
  }
}

std::string scale_bar(double metres_per_pixel, double y) {
  if (metres_per_pixel < 0.01) return {};
  double metres = std::pow(10, std::floor(std::log10(150 * metres_per_pixel)));
  const double room = 150 * metres_per_pixel / metres;
  if (room >= 2) metres *= room >= 5 ? 5 : 2;
  const double length = metres / metres_per_pixel;
  return fmt::format(
      R"(<path d="M{} {:.1f}v5h{:.1f}v-5" fill="none" stroke="#444"/><text x="{:.1f}" y="{:.1f}">{:g} {}</text>)",
      kMapMargin, y - 6, length, kMapMargin + length + 8, y,
      metres >= 1000 ? metres / 1000 : metres, metres >= 1000 ? "km" : "m");
}

// Where no sites were chosen, a small network shows its vertices.
std::vector<MapMark> vertex_marks(const GraphData& graph) {
  std::vector<MapMark> marks;
  if (graph.vertex_count > 200 || graph.provenance.is_joined) return marks;
  const Attribute* labels = find_attribute(graph.vertex_attributes, "label");
  for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (!graph.coordinates[vertex].known()) continue;
    marks.push_back({graph.coordinates[vertex],
                     labels != nullptr ? std::string(labels->values[vertex]) : graph.names[vertex],
                     MapMark::connected, 0});
  }
  return marks;
}

// As many names as fit. The roots have the first claim to room.
std::string labels_of(std::span<const MapMark> marks, const MapGrid& grid, double pixels_per_cell) {
  struct Label {
    double left, right, y;
  };
  const bool is_crowded = marks.size() > kMostLabelledMarks;
  std::vector<MapMark> roots_first(marks.begin(), marks.end());
  std::stable_partition(roots_first.begin(), roots_first.end(),
                        [](const MapMark& mark) { return mark.kind == MapMark::root; });
  std::vector<Label> taken;
  std::string labels;
  for (const MapMark& mark : roots_first) {
    const bool is_root = mark.kind == MapMark::root;
    if (is_crowded && !is_root) break;
    const auto cell = grid.cell_of(mark.place);
    if (!grid.holds(cell)) continue;
    const double x = cell.x * pixels_per_cell;
    const double y = cell.y * pixels_per_cell;
    std::string name =
        parse<double>(mark.name) || (mark.number > 0 && marks.size() > 60) ? "" : mark.name;
    if (mark.number > 0) name = fmt::format("{}{}{}", mark.number, name.empty() ? "" : ". ", name);
    const double length = 6.5 * static_cast<double>(name.size());
    const bool leftward = cell.x > grid.width() * 3 / 4;
    const Label box = leftward ? Label{x - 8 - length, x - 8, y} : Label{x + 8, x + 8 + length, y};
    const auto overlaps = [&](const Label& other) {
      return std::abs(other.y - y) < 13 && other.left < box.right && box.left < other.right;
    };
    if (name.empty() || std::any_of(taken.begin(), taken.end(), overlaps)) continue;
    taken.push_back(box);
    labels += fmt::format(
        R"(<text x="{:.1f}" y="{:.1f}" font-size="11" text-anchor="{}"{}>{}</text>)"
        "\n",
        leftward ? box.right : box.left, y - 4, leftward ? "end" : "start",
        is_root ? R"( font-weight="bold" stroke="#fff" stroke-width="3" paint-order="stroke")" : "",
        xml_escaped(name));
  }
  return labels;
}

// Where dots would hide the `trunk`, it is drawn over those of the connected sites.
std::string dots_of(std::span<const MapMark> marks, const MapGrid& grid, double pixels_per_cell,
                    const std::string& trunk) {
  constexpr std::size_t kMostDots = 20'000;
  const bool is_crowded = marks.size() > kMostLabelledMarks;
  std::string connected;
  std::string others;
  for (const MapMark& mark : marks) {
    const bool is_root = mark.kind == MapMark::root;
    const bool is_connected = mark.kind == MapMark::connected;
    const auto cell = grid.cell_of(mark.place);
    if (!grid.holds(cell) || (is_connected && marks.size() > kMostDots)) continue;
    const double crowded_radius = is_connected ? 0.8 : 2;
    (is_connected ? connected : others) += fmt::format(
        R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}"{}/>)", cell.x * pixels_per_cell,
        cell.y * pixels_per_cell,
        is_root      ? 7
        : is_crowded ? crowded_radius
                     : 3,
        kMarkStyles[mark.kind].colour, is_root ? R"( stroke="#fff" stroke-width="2")" : "");
  }
  return connected + (is_crowded ? trunk : "") + others + labels_of(marks, grid, pixels_per_cell);
}

// These two write below `y`, and move it down.
std::string bill_as_svg(std::span<const BillRow> bill, double& y) {
  constexpr double kLengthEnd = kMapMargin + 320;
  constexpr double kCostEnd = kMapMargin + 480;
  constexpr std::size_t kLongestClass = 26;
  std::string svg;
  for (const BillRow& row : bill) {
    y += &row == &bill.front() ? 26 : 18;
    svg += fmt::format(
        R"(<g font-weight="{0}"><text x="{1}" y="{2}">{3}</text><text x="{4}" y="{2}" text-anchor="end">{5}</text>)"
        R"(<text x="{6}" y="{2}" text-anchor="end">{7}</text></g>)"
        "\n",
        &row == &bill.back() ? "bold" : "normal", kMapMargin, y,
        xml_escaped(shortened(row.name, kLongestClass)), kLengthEnd, xml_escaped(row.length),
        kCostEnd, xml_escaped(row.cost));
  }
  if (!bill.empty()) y += 8;
  return svg;
}

std::string plan_legend_as_svg(std::span<const MapMark> marks, const DemandWidths& widths,
                               const MapGrid& grid, double& y) {
  std::string svg;
  if (!widths.steps.empty()) {
    y += 20;
    svg += fmt::format(R"(<path d="M{} {}l24-4v8z" fill="#1f3b4d"/><text x="{}" y="{}">{}</text>)",
                       kMapMargin, y - 5, kMapMargin + 32, y, widths.legend);
  }
  for (std::size_t kind = 0, entries = 0; kind < std::size(kMarkStyles); ++kind) {
    const std::string text = legend_of_marks(marks, static_cast<MapMark::Kind>(kind));
    if (text.empty()) continue;
    const bool starts_line = entries++ % 2 == 0;
    const double x = kMapMargin + (starts_line ? 0 : 250);
    if (starts_line) y += 20;
    svg += fmt::format(R"(<circle cx="{}" cy="{}" r="5" fill="{}"/><text x="{}" y="{}">{}</text>)",
                       x + 12, y - 5, kMarkStyles[kind].colour, x + 32, y, text);
  }
  const auto beyond = static_cast<std::uint64_t>(std::ranges::count_if(
      marks, [&](const MapMark& mark) { return !grid.holds(grid.cell_of(mark.place)); }));
  if (beyond > 0) {
    y += 20;
    svg += fmt::format(R"(<text x="{}" y="{}">{} beyond this map</text>)", kMapMargin + 32, y,
                       counted(beyond, "site lies", "sites lie"));
  }
  return svg;
}

// A path for each step of width from `first` on.
std::string paths_by_demand(const MapLayer& layer, const DemandWidths& widths, const MapGrid& grid,
                            double thinnest, std::size_t first) {
  std::string paths;
  for (std::size_t step = first; step < std::size(DemandWidths::kFactors); ++step) {
    std::vector<EdgeId> edges;
    std::copy_if(layer.edges.begin(), layer.edges.end(), std::back_inserter(edges),
                 [&](EdgeId edge) { return widths.steps[edge] == step; });
    if (edges.empty()) continue;
    paths +=
        fmt::format("<path {} d=\"{}\"/>\n", layer.pen(thinnest * DemandWidths::kFactors[step]),
                    MapGrid::path(grid.strokes(edges, true)));
  }
  return paths;
}

}  // namespace

std::string draw_map(const Subgraph& edges, MapSize size) {
  const GraphData& graph = edges.graph;
  std::vector<MapLayer> layers = layers_of(edges);
  add_marks(edges, layers);
  const MapGrid grid = fit_grid(edges, layers, size.most_strokes);
  const double pixels_per_cell = size.longer_side / std::max({grid.width(), grid.height(), 1});
  const double page_width =
      std::max(kNarrowestPage, grid.width() * pixels_per_cell + 2 * kMapMargin);
  const auto line_width = [](std::size_t count) {
    return std::clamp(14 / std::pow(static_cast<double>(count + 1), 0.28), 0.4, 2.2);
  };

  std::string body;
  double y = kMapMargin;
  if (!edges.title.empty()) {
    body += fmt::format(R"(<text x="{}" y="{}" font-size="{:.1f}" font-weight="bold">{}</text>)",
                        kMapMargin, y += 12,
                        std::min(18.0, (page_width - 2 * kMapMargin) /
                                           (0.62 * static_cast<double>(edges.title.size()))),
                        xml_escaped(edges.title));
    const bool has_price = edges.plan != nullptr && !edges.plan->total.empty();
    body += fmt::format(R"(<text x="{}" y="{}">total {}: {}</text>)", kMapMargin, y += 22,
                        has_price ? "cost" : "weight",
                        xml_escaped(has_price ? edges.plan->total : edges.total_for_reading()));
    y += 4;
  }
  if (edges.plan != nullptr) {
    y += 16;
    body += fmt::format(R"(<text x="{}" y="{}">{}</text>)", kMapMargin, y, edges.plan->coverage);
    body += bill_as_svg(edges.plan->bill, y);
  }
  const DemandWidths widths(edges);
  std::string trunk;
  std::string paths;
  for (std::size_t at = 0; at < layers.size(); ++at) {
    const MapLayer& layer = layers[at];
    const double x = kMapMargin + (at % 2 == 0 ? 0 : 250);
    if (at % 2 == 0) y += 20;
    body += fmt::format(R"(<path d="M{} {}h24" {}/><text x="{}" y="{}">{}: {}</text>)"
                        "\n",
                        x, y - 5, layer.pen(layer.marks_errors ? 3.5 : 2), x + 32, y,
                        xml_escaped(layer.name), extent_of_edges(graph, layer.edges));
    if (layer.shows_demand && !widths.steps.empty()) {
      const double thinnest =
          kThinnestOfTree * std::max(1.0, line_width(graph.edges.size())) / pixels_per_cell;
      paths += paths_by_demand(layer, widths, grid, thinnest, 0);
      trunk += paths_by_demand(layer, widths, grid, thinnest, 1);
      continue;
    }
    const double width = layer.weight * line_width(layer.marks_errors ? 8 * layer.edges.size() +
                                                                            graph.edges.size() / 4
                                                                      : graph.edges.size());

    paths += fmt::format("<path {} d=\"{}\"/>\n", layer.pen(width / pixels_per_cell),
                         MapGrid::path(layer.strokes));
  }
  body += plan_legend_as_svg(edges.marks(), widths, grid, y);
  if (!graph.near_misses.empty()) {
    y += 20;
    body += fmt::format(
        R"(<circle cx="{}" cy="{}" r="5" fill="none" stroke="#d62718" stroke-width="1.5"/>)"
        R"(<text x="{}" y="{}">ends that nearly meet a line: {}</text>)",
        kMapMargin + 12, y - 5, kMapMargin + 32, y, grouped(graph.near_misses.size()));
  }
  y += kMapMargin;
  trunk = fmt::format("<g transform=\"scale({:.6g})\">{}</g>", pixels_per_cell, trunk);
  const std::vector<MapMark> vertices = vertex_marks(graph);
  body += fmt::format(
      "<g transform=\"translate({:.1f} {})\"><g transform=\"scale({:.6g})\">\n{}</g>{}</g>\n",
      (page_width - grid.width() * pixels_per_cell) / 2, y, pixels_per_cell, paths,
      near_miss_rings(graph, grid, pixels_per_cell) +
          dots_of(edges.marks().empty() ? std::span<const MapMark>(vertices) : edges.marks(), grid,
                  pixels_per_cell, trunk));
  y += std::round(grid.height() * pixels_per_cell) + 30;
  body += scale_bar(grid.metres_per_cell() / pixels_per_cell, y);
  body += fmt::format(R"(<text x="{:.0f}" y="{}" text-anchor="end" font-size="12">{}</text>)",
                      page_width - kMapMargin, y, xml_escaped(graph.provenance.credit));
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0:.0f}" height="{1}" viewBox="0 0 {0:.0f} {1}" )"
      R"(font-family="sans-serif" font-size="14" fill="#222" stroke-linecap="round" stroke-linejoin="round">)"
      "\n<title>{2}</title><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{3}\n</svg>\n",
      page_width, y + 16, xml_escaped(edges.title.empty() ? "Map" : edges.title), body);
}

void write_svg(const Subgraph& edges, OutputFile& file) {
  file.write(draw_map(edges, {300'000, 900}));
}

}  // namespace spanwise
