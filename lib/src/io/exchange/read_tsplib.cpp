// TSPLIB: points with one of its metrics, which all round to whole numbers, or a matrix.
#include "forest/points/point_forest.hpp"
#include "io/draft/numbered.hpp"
#include "io/readers.hpp"
#include "support/parallel/parallel.hpp"
#include "support/system/stopwatch.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// TSPLIB's own, which is not the true one.
constexpr double kTsplibPi = 3.141592;

struct TsplibMetric {
  std::string_view name;
  Norm norm;
  std::size_t dimensions;
  double (*round)(double);
};

double to_nearest(double value) { return std::floor(value + 0.5); }

constexpr TsplibMetric kTsplibMetrics[] = {
    {"euc_2d", Norm::euclidean, 2, to_nearest},
    {"euc_3d", Norm::euclidean, 3, to_nearest},
    {"man_2d", Norm::manhattan, 2, to_nearest},
    {"man_3d", Norm::manhattan, 3, to_nearest},
    {"max_2d", Norm::maximum, 2, to_nearest},
    {"max_3d", Norm::maximum, 3, to_nearest},
    {"ceil_2d", Norm::euclidean, 2, [](double value) { return std::ceil(value); }},
    {"att", Norm::euclidean, 2, [](double value) { return std::ceil(value); }},
    {"geo", Norm::euclidean, 2, [](double value) { return std::floor(value + 1); }},
    {"geom", Norm::euclidean, 2, [](double value) { return std::floor(value + 1); }}};

// GEO has degrees and minutes, as in 38.24, and GEOM plain degrees. Both put the latitude first.
Point degrees_of(const PointInSpace& point, bool has_minutes) {
  const auto angle = [=](double value) {
    return has_minutes ? (std::trunc(value) + 5 * (value - std::trunc(value)) / 3) *
                             (kTsplibPi / std::numbers::pi)
                       : value;
  };
  return {angle(point[1]), angle(point[0])};
}

double tsplib_distance(const TsplibMetric& metric, const PointInSpace& a, const PointInSpace& b) {
  if (metric.name.starts_with("geo")) {
    const bool has_minutes = metric.name == "geo";
    const double radians = haversine(degrees_of(a, has_minutes), degrees_of(b, has_minutes)) /
                           haversine({0, 0}, {1, 0}) * kRadiansPerDegree;
    return metric.round((has_minutes ? 6378.388 : 6378388.0) * radians);
  }
  const PointInSpace steps{std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])};
  if (metric.norm == Norm::manhattan) return metric.round(steps[0] + steps[1] + steps[2]);
  if (metric.norm == Norm::maximum) return metric.round(std::max({steps[0], steps[1], steps[2]}));
  const double square = steps[0] * steps[0] + steps[1] * steps[1] + steps[2] * steps[2];
  return metric.round(std::sqrt(metric.name == "att" ? square / 10 : square));
}

class TsplibReader {
 public:
  explicit TsplibReader(const InputFile& input) : lines_(input) {}

  Draft read() {
    while (lines_.next_content("")) {
      const std::string_view line = trim(lines_.line());
      const std::size_t end = std::min(line.size(), line.find_first_of(": \t"));
      const std::string key = lower(line.substr(0, end));
      const std::string value =
          lower(trim(line.substr(std::min(line.size(), line.find_first_not_of(": \t", end)))));
      if (key == "dimension" && graph_.vertex_count == 0) {
        const std::uint64_t count = parse_count(lines_, value, "points");
        check_size(lines_, count, count);
        graph_.vertex_count = static_cast<VertexId>(count);
      }
      if (key == "edge_weight_type") type_ = value;
      if (key == "edge_weight_format") order_ = value;
      if (key == "node_coord_section" || (key == "display_data_section" && points_.empty()))
        read_points();
      if (key == "edge_weight_section") read_matrix();
      if (key == "eof") break;
      if (key.starts_with("edge_data") || key == "tour_section")
        lines_.fail("of TSPLIB's files, those with points or a matrix of weights are read");
      if (!key.empty() && is_digit(key[0]) && !in_other_section_)
        lines_.fail("there are more numbers than DIMENSION promises");
      if (key.ends_with("_section"))
        in_other_section_ = !is_any_of(key, {"node_coord_section", "edge_weight_section"});
    }
    if (type_ == "explicit" ? graph_.provenance.weight_source.empty() : points_.empty())
      lines_.fail("the file has no points or weights; it may be cut short");
    const bool on_earth = type_.starts_with("geo");
    for (const PointInSpace& point : points_)
      graph_.coordinates.push_back(on_earth ? degrees_of(point, type_ == "geo")
                                            : Point{point[0], point[1]});
    if (!on_earth) graph_.crs.kind = CoordinateSystem::Kind::plane;
    if (type_ != "explicit") connect();
    return std::move(draft_);
  }

 private:
  const TsplibMetric& metric() const {
    for (const TsplibMetric& metric : kTsplibMetrics) {
      if (metric.name == type_) return metric;
    }
    lines_.fail(fmt::format("the EDGE_WEIGHT_TYPE {} is not read; these are: explicit, {}",
                            in_quotes(type_), join(names_in(kTsplibMetrics))));
  }

  void read_points() {
    const std::size_t dimensions = type_ == "explicit" ? 2 : metric().dimensions;
    const std::uint64_t header_line = lines_.number();
    std::vector<std::pair<VertexId, PointInSpace>> found;
    while (found.size() < graph_.vertex_count && lines_.next_content("") &&
           lower(trim(lines_.line())) != "eof") {
      auto words = words_of(lines_.line());
      const auto vertex = parse_vertex(words[0], graph_.vertex_count);
      if (!vertex) lines_.fail(vertex_fault(words[0], graph_.vertex_count));
      PointInSpace& point = found.emplace_back(*vertex, PointInSpace{}).second;
      for (std::size_t axis = 0; axis < dimensions; ++axis) {
        point[axis] =
            words.size() == dimensions + 1 ? parse<double>(words[axis + 1]).value_or(NAN) : NAN;
        if (!(std::abs(point[axis]) < 1e15))
          lines_.fail(fmt::format("expected a point's number and {} coordinates, found {}",
                                  dimensions, in_quotes(lines_.line())));
      }
    }
    check_count(lines_, header_line, graph_.vertex_count, found.size(), "point");
    points_.assign(found.size(), {NAN});
    for (const auto& [vertex, point] : found) {
      if (!std::isnan(std::exchange(points_[vertex], point)[0]))
        lines_.input().fail(0, fmt::format("point {} is listed twice", vertex + 1));
    }
  }

  // By symmetry, the columns of one triangle are the rows of the other.
  void read_matrix() {
    const bool full = order_ == "full_matrix";
    if (!full && !((order_.starts_with("upper_") || order_.starts_with("lower_")) &&
                   (order_.ends_with("_row") || order_.ends_with("_col"))))
      lines_.fail(fmt::format("the EDGE_WEIGHT_FORMAT {} is not known", in_quotes(order_)));
    const bool upper = order_.starts_with("upper") == order_.ends_with("row");
    const VertexId skipped = order_.find("diag") == std::string::npos ? 1 : 0;
    const VertexId size = graph_.vertex_count;
    std::string_view rest;
    for (VertexId row = 0; row < size; ++row) {
      const VertexId end = full || upper ? size : row + 1 - skipped;
      for (VertexId column = !full && upper ? row + skipped : 0; column < end; ++column) {
        while (trim(rest).empty() && lines_.next_content("")) rest = lines_.line();
        const std::string_view word = take_word(rest);
        const auto weight = parse_weight(word);
        if (!weight)
          lines_.fail(fmt::format("expected a weight, found {}; the file may be cut short",
                                  in_quotes(word)));
        if (row == column) continue;
        graph_.edges.push_back({row, column});
        graph_.weights.push_back(*weight);
        draft_.kinds.push_back(full ? EntryKind::arc : EntryKind::edge);
      }
    }
    if (!trim(rest).empty()) lines_.fail("there are more numbers than DIMENSION promises");
    graph_.provenance.weight_source = "the matrix's values";
  }

  void connect() {
    const Stopwatch watch;
    const TsplibMetric& chosen = metric();
    graph_.edges = type_.starts_with("geo") ? tree_on_sphere(graph_.coordinates)
                   : chosen.norm == Norm::euclidean && chosen.dimensions == 2
                       ? tree_on_plane(graph_.coordinates)
                       : tree_in_space(points_, chosen.norm);
    graph_.point_metric = type_;
    graph_.metric_points = std::move(points_);
    measure_as_tsplib(graph_);
    draft_.kinds.clear();
    graph_.weights = {};
    for (const Edge edge : graph_.edges)
      graph_.weights.push_back(graph_.point_distance(edge.source, edge.target));
    graph_.provenance.weight_source = fmt::format("TSPLIB's distance {}", type_);
    graph_.provenance.tree_seconds = watch.seconds();
  }

  LineReader lines_;
  Draft draft_;
  GraphData& graph_ = draft_.graph;
  std::string type_;
  std::string order_;
  std::vector<PointInSpace> points_;
  bool in_other_section_ = false;
};

}  // namespace

void measure_as_tsplib(GraphData& graph) {
  graph.point_distance = [metric = row_named(kTsplibMetrics, graph.point_metric, "metric"),
                          points = std::make_shared<const std::vector<PointInSpace>>(
                              graph.metric_points)](VertexId a, VertexId b) {
    return Weight{static_cast<WeightKey>(tsplib_distance(metric, (*points)[a], (*points)[b]))};
  };
}

bool is_tsplib(const InputFile& input) {
  const std::string head = lower(input.head().substr(0, 4000));
  const std::string_view first = first_content(head, "");
  return is_any_of(trim(first.substr(0, first.find(':'))),
                   {"name", "type", "comment", "dimension"}) &&
         first.find(':') != std::string_view::npos && head.find("dimension") != std::string::npos;
}

Draft read_tsplib(const InputFile& input, const ReadSettings& /*settings*/) {
  return TsplibReader(input).read();
}

}  // namespace spanwise
