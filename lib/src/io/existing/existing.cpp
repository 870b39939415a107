// A result of ours names the ends of its edges, and those that are edges of the graph are matched
// so. All other lines are matched by where they lie. What has neither a match nor a geometry may
// still be part of a plan, whose ends only the sites can place.
#include "io/existing/existing.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/joining.hpp"
#include "io/existing/coverage.hpp"
#include "io/existing/whole_edges.hpp"
#include "io/layer/crs.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// A line that runs along streets for less than this share of its length is taken for a spur.
constexpr double kMostOfSpurOnStreets = 0.5;

std::pair<VertexId, VertexId> unordered(Edge edge) { return std::minmax(edge.source, edge.target); }

// In the graph's vertices, with kNoVertex for a name that it lacks.
std::vector<Edge> ends_by_name(const GraphData& graph, const GraphData& existing) {
  const VertexFinder find_vertex(graph.names, graph.vertex_count);
  std::vector<Edge> edges;
  for (const Edge edge : existing.edges) {
    edges.push_back(
        {find_vertex(existing.names[edge.source]), find_vertex(existing.names[edge.target])});
  }
  return edges;
}

bool are_mostly_known(std::span<const Edge> edges) {
  const auto is_known = [](Edge edge) { return unordered(edge).second != kNoVertex; };
  return 2 * static_cast<std::size_t>(std::count_if(edges.begin(), edges.end(), is_known)) >
         edges.size();
}

// Of parallel edges, it is the one with the id that a result of ours gives, or else the lightest.
// Gives the rows that match none.
std::vector<EdgeId> mark_by_ends(const GraphData& graph, const GraphData& existing,
                                 std::span<const Edge> wanted, Flags& covered) {
  std::vector<EdgeId> by_ends(graph.edges.size());
  std::iota(by_ends.begin(), by_ends.end(), EdgeId{0});
  const auto key_of = [&](EdgeId edge) {
    return std::tuple(unordered(graph.edges[edge]), graph.weights.keys[edge], edge);
  };
  std::sort(by_ends.begin(), by_ends.end(),
            [&](EdgeId a, EdgeId b) { return key_of(a) < key_of(b); });
  const Attribute* ids = find_attribute(existing.edge_attributes, "edge");
  std::vector<EdgeId> unmatched;
  for (EdgeId row = 0; row < wanted.size(); ++row) {
    const auto ends = unordered(wanted[row]);
    const auto fits = [&](EdgeId edge) {
      return edge < graph.edges.size() && unordered(graph.edges[edge]) == ends;
    };
    const auto first = std::partition_point(by_ends.begin(), by_ends.end(), [&](EdgeId edge) {
      return unordered(graph.edges[edge]) < ends;
    });
    EdgeId edge =
        ids == nullptr ? UINT32_MAX : parse<EdgeId>(ids->values[row]).value_or(UINT32_MAX);
    if (!fits(edge) && first != by_ends.end()) edge = *first;
    if (fits(edge)) {
      covered[edge] = 1;
    } else {
      unmatched.push_back(row);
    }
  }
  return unmatched;
}

void add_between_points(GraphData& graph, std::span<const Edge> wanted) {
  std::vector<std::pair<VertexId, VertexId>> held(graph.edges.size());
  std::transform(graph.edges.begin(), graph.edges.end(), held.begin(), unordered);
  for (const Edge edge : wanted) {
    if (unordered(edge).second == kNoVertex ||
        std::binary_search(held.begin(), held.end(), unordered(edge)))
      continue;
    graph.edges.push_back(edge);
    graph.weights.push_back(graph.point_distance(edge.source, edge.target));
  }
}

GraphData read_existing(const InputFile& file, const ReadSettings& settings) {
  ReadSettings reading;
  reading.weight = "unit";
  reading.network = settings.network;
  reading.is_beside_graph = true;
  try {
    return load_graph(file.without_notes(), reading);
  } catch (const InputError& fault) {
    // A reader's remedy may be a flag, which here would change how the graph is read instead.
    const std::string place = InputError(fault.file(), fault.line(), "").what();
    const std::string cause = std::string(fault.what()).substr(place.size());
    if (cause.find(" --") == std::string::npos) throw;
    throw InputError(fault.file(), fault.line(),
                     cause +
                         ". Flags do not reach the file of --existing, so give them to "
                         "`spanwise convert`, and name its output here");
  }
}

class ExistingFinder {
 public:
  ExistingFinder(GraphData& graph, const ReadSettings& settings)
      : graph_(graph),
        settings_(settings),
        snap_(parse<double>(settings.snap).value_or(0)),
        is_placed_(has_coordinates(graph) && !graph.point_distance),
        covered_(graph.edges.size(), 0) {}

  void add_file(const InputFile& file) {
    GraphData existing = read_existing(file, settings_);
    if (existing.point_distance)
      file.fail(0, "--existing takes lines or a result, and these are points");
    if (!settings_.as_version_0_2) restore_loops(existing);
    const bool both_placed = is_placed_ && has_coordinates(existing);
    const std::vector<EdgeId> rest = match_by_names(existing, both_placed);
    if (rest.empty()) return;
    if (!both_placed) return keep_names(existing, rest, file);
    const std::string remedy = bring_to_own_system(existing);
    if (!match_by_geometry(existing, rest) && rest.size() == existing.edges.size())
      file.warn(0, "it covers no edge; " + remedy);
  }

  Flags finish() && {
    if (!coverage_) return std::move(covered_);
    const bool in_degrees = is_in_degrees(graph_);
    for (auto& [edge, stretches] : coverage_->stretches()) {
      const double length = MeasuredCourse(graph_.course(edge), in_degrees).length();
      if (stretches[0].from == 0 && stretches[0].to == length) covered_[edge] = 1;
      if (covered_[edge] == 0)
        graph_.streets.partly_built.push_back({edge, graph_.weights[edge].value(), stretches});
    }
    return std::move(covered_);
  }

 private:
  // Gives the rows that are left. Another layer's ids may be the graph's numbers by chance, so only
  // a result of ours, or a file without geometry, goes by names.
  std::vector<EdgeId> match_by_names(const GraphData& existing, bool both_placed) {
    const std::vector<Edge> wanted = ends_by_name(graph_, existing);
    const bool is_result = find_attribute(existing.edge_attributes, "edge") != nullptr;
    if (both_placed && !(is_result && are_mostly_known(wanted))) {
      std::vector<EdgeId> all(wanted.size());
      std::iota(all.begin(), all.end(), EdgeId{0});
      return all;
    }
    if (graph_.point_distance) add_between_points(graph_, wanted);
    covered_.resize(graph_.edges.size(), 0);
    return mark_by_ends(graph_, existing, wanted, covered_);
  }

  void keep_names(const GraphData& existing, std::span<const EdgeId> rows, const InputFile& file) {
    bool is_plan = false;
    std::vector<NamedEdge> named;
    for (const EdgeId row : rows) {
      named.push_back(
          {existing.names[existing.edges[row].source], existing.names[existing.edges[row].target]});
      is_plan = is_plan || named.back().source.starts_with("to ");
    }
    is_plan = is_plan || find_attribute(existing.edge_attributes, "drop") != nullptr ||
              find_attribute(existing.edge_attributes, "demand") != nullptr;
    const std::string count = counted(rows.size(), "of its edges is", "of its edges are");
    if (!is_plan || !is_placed_)
      return file.warn(0, count + " not in the graph, by the ids of their ends");
    file.note(count + " named after sites, and so of use only to `connect` with those sites");
    index_streets();
    std::vector<NamedEdge>& all = graph_.streets.named_edges;
    all.insert(all.end(), named.begin(), named.end());
  }

  // Gives what to advise if the lines then cover nothing.
  std::string bring_to_own_system(GraphData& existing) const {
    const CoordinateSystem own =
        graph_.crs.definition.empty() && is_in_degrees(graph_) ? crs_of_degrees() : graph_.crs;
    const bool has_system =
        !existing.crs.definition.empty() || (!existing.crs.is_plane() && is_in_degrees(existing));
    if (!own.definition.empty() && has_system) reproject(existing, own);
    if (own.definition.empty() && has_system)
      return "the graph's coordinate system is not known, and --crs names it";
    if (!own.definition.empty() && !has_system)
      return "it names no coordinate system, and was taken to be in the graph's";
    return settings_.snap.empty() ? "--snap says how far its lines may lie from the graph's"
                                  : "none runs within " + settings_.snap + " of its lines";
  }

  void index_streets() {
    if (streets_) return;
    streets_.emplace(graph_);
    CoordinateSystem crs = graph_.crs;
    crs.kind =
        is_in_degrees(graph_) ? CoordinateSystem::Kind::degrees : CoordinateSystem::Kind::plane;
    graph_.streets.reach = negligible_distance(streets_->lines(), crs);
    coverage_.emplace(graph_, *streets_, std::max(snap_, graph_.streets.reach));
  }

  // Whether any of the rows is a drop, or runs along a street.
  bool match_by_geometry(const GraphData& existing, std::span<const EdgeId> rows) {
    if (settings_.as_version_0_2) {
      mark_whole_edges(graph_, existing, snap_, covered_);
      return true;
    }
    index_streets();
    const bool in_degrees = is_in_degrees(graph_);
    const Attribute* drops = find_attribute(existing.edge_attributes, "drop");
    bool is_of_use = false;
    for (const EdgeId row : rows) {
      const std::vector<Point> course = existing.course(row);
      if (course.empty()) continue;
      const bool is_drop = drops != nullptr && is_any_of(drops->values[row], {"true", "1", "t"});
      const double on_streets = is_drop ? 0 : coverage_->add(course);
      is_of_use = is_of_use || is_drop || on_streets > 0;
      if (on_streets > kMostOfSpurOnStreets * length_of(course, in_degrees)) continue;
      // Either end may be the one at the site.
      graph_.streets.spurs.push_back({course.back(), course.front()});
      graph_.streets.spurs.push_back({course.front(), course.back()});
    }
    return is_of_use;
  }

  GraphData& graph_;
  const ReadSettings& settings_;
  double snap_;
  bool is_placed_;
  Flags covered_;
  std::optional<StreetIndex> streets_;
  std::optional<Coverage> coverage_;
};

}  // namespace

std::vector<std::string> existing_files(const ReadOptions& options) {
  std::vector<std::string> files = options.more_existing;
  if (!options.existing.empty()) files.insert(files.begin(), options.existing);
  return files;
}

Flags find_existing(GraphData& graph, const InputFile& input, const ReadSettings& settings) {
  ExistingFinder finder(graph, settings);
  for (const std::string& path : existing_files(settings))
    finder.add_file(InputFile(path, input.observer()));
  return std::move(finder).finish();
}

}  // namespace spanwise
