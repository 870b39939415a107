#include "report/maps/write_svg.hpp"

#include <algorithm>

#include "report/maps/map_grid.hpp"
#include "report/maps/small_components.hpp"
#include "support/parallel/bits.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// The page, in pixels.

constexpr double kMapMargin = 24;
constexpr double kNarrowestPage = 560;

struct MapLayer {
  std::string name;
  std::string_view colour;
  double weight;  // Of its line, against the forest's.
  bool marks_errors;
  bool dashed;
  Array<EdgeId> edges;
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
                    edges.marks.empty() ? 1 : 1.6, !edges.marks.empty(), false,
                    indices_of(chosen)});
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
    layers.push_back({legend, colour, 1.6, !edges.marks.empty(), false, std::move(marked)});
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

MapGrid fit_grid(const GraphData& graph, std::vector<MapLayer>& layers, std::size_t most_strokes) {
  for (int resolution = graph.edges.size() > 2 * most_strokes ? 1350 : 3600;;
       resolution = resolution * 3 / 4) {
    const MapGrid grid(graph, resolution);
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
                     MapMark::reached, 0});
  }
  return marks;
}

// With as many of their names as fit.
std::string dots_of(std::span<const MapMark> marks, const MapGrid& grid, double pixels_per_cell) {
  constexpr std::size_t kMostDots = 20'000;
  constexpr std::size_t kMostLabels = 600;
  constexpr std::string_view kColours[] = {"#1f3b4d", "#d62718", "#8a949c"};
  struct Label {
    double left, right, y;
  };
  std::vector<Label> taken;
  std::string svg;
  for (const MapMark& mark : marks.first(marks.size() > kMostDots ? 0 : marks.size())) {
    const auto cell = grid.cell_of(mark.place);
    const double x = cell.x * pixels_per_cell;
    const double y = cell.y * pixels_per_cell;
    svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}"/>)", x, y,
                       mark.kind == MapMark::root   ? 5
                       : marks.size() > kMostLabels ? 1
                                                    : 3,
                       kColours[mark.kind]);
    std::string name =
        parse<double>(mark.name) || (mark.number > 0 && marks.size() > 60) ? "" : mark.name;
    if (mark.number > 0) name = fmt::format("{}{}{}", mark.number, name.empty() ? "" : ". ", name);
    const double length = 6.5 * static_cast<double>(name.size());
    const bool leftward = cell.x > grid.width() * 3 / 4;
    const Label box = leftward ? Label{x - 6 - length, x - 6, y} : Label{x + 6, x + 6 + length, y};
    const auto overlaps = [&](const Label& other) {
      return std::abs(other.y - y) < 13 && other.left < box.right && box.left < other.right;
    };
    if (name.empty() || marks.size() > kMostLabels ||
        std::any_of(taken.begin(), taken.end(), overlaps))
      continue;
    taken.push_back(box);
    svg += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" font-size="11" text-anchor="{}">{}</text>)"
                       "\n",
                       leftward ? box.right : box.left, y - 4, leftward ? "end" : "start",
                       xml_escaped(name));
  }
  return svg;
}

}  // namespace

std::string draw_map(const Subgraph& edges, MapSize size) {
  const GraphData& graph = edges.graph;
  std::vector<MapLayer> layers = layers_of(edges);
  add_marks(edges, layers);
  const MapGrid grid = fit_grid(graph, layers, size.most_strokes);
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
    body += fmt::format(R"(<text x="{}" y="{}">total weight: {}</text>)", kMapMargin, y += 22,
                        edges.total_for_reading());
    y += 4;
  }
  std::string paths;
  for (std::size_t at = 0; at < layers.size(); ++at) {
    const MapLayer& layer = layers[at];
    const double x = kMapMargin + (at % 2 == 0 ? 0 : 250);
    if (at % 2 == 0) y += 20;
    body += fmt::format(R"(<path d="M{} {}h24" {}/><text x="{}" y="{}">{}: {}</text>)"
                        "\n",
                        x, y - 5, layer.pen(layer.marks_errors ? 3.5 : 2), x + 32, y,
                        xml_escaped(layer.name), grouped(layer.edges.size()));
    const double width = layer.weight * line_width(layer.marks_errors ? 8 * layer.edges.size() +
                                                                            graph.edges.size() / 4
                                                                      : graph.edges.size());

    paths += fmt::format("<path {} d=\"{}\"/>\n", layer.pen(width / pixels_per_cell),
                         MapGrid::path(layer.strokes));
  }
  if (!graph.near_misses.empty()) {
    y += 20;
    body += fmt::format(
        R"(<circle cx="{}" cy="{}" r="5" fill="none" stroke="#d62718" stroke-width="1.5"/>)"
        R"(<text x="{}" y="{}">ends that nearly meet a line: {}</text>)",
        kMapMargin + 12, y - 5, kMapMargin + 32, y, grouped(graph.near_misses.size()));
  }
  y += kMapMargin;
  body += fmt::format(
      "<g transform=\"translate({:.1f} {})\"><g transform=\"scale({:.6g})\">\n{}</g>{}</g>\n",
      (page_width - grid.width() * pixels_per_cell) / 2, y, pixels_per_cell, paths,
      dots_of(edges.marks.empty() ? vertex_marks(graph) : edges.marks, grid, pixels_per_cell) +
          near_miss_rings(graph, grid, pixels_per_cell));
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
