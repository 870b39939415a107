#include "design/model/built_lines.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "design/model/added_names.hpp"

namespace spanwise {
namespace {

constexpr auto kAnyStreet = [](EdgeId) { return true; };

// What one name in an earlier plan stands for today.
struct PlanEnd {
  VertexId vertex = kNoVertex;             // One of the graph's own,
  std::optional<StreetPlace> on_street{};  // or a place at which a street was cut,
  std::optional<std::size_t> tip_of{};     // or the site at the end of a drop.
};

class PlanPlacer {
 public:
  PlanPlacer(const GraphData& graph, const StreetIndex& streets, std::span<const std::string> names,
             std::span<Landing> landings)
      : graph_(graph),
        streets_(streets),
        landings_(landings),
        in_degrees_(is_in_degrees(graph)),
        same_place_(kSamePlaceShare * graph.streets.reach),
        find_vertex_(graph.names, graph.vertex_count) {
    for (std::size_t site = 0; site < names.size(); ++site) {
      if (!landings[site].on_street) continue;
      const StreetPlace& landing = *landings[site].on_street;
      // GraphExtension calls it "site 7" where the graph has a vertex 7.
      const bool is_taken = find_vertex_(names[site]) != kNoVertex;
      PlanEnd& own = ends_[is_taken ? "site " + names[site] : names[site]];
      if (landing.distance > 0) {
        own.tip_of = site;
      } else {
        own.on_street = landing;
      }
      ends_[name_of_foot(names[site])].on_street = landing;
    }
  }

  PlacedPlan place() && {
    for (const NamedEdge& edge : graph_.streets.named_edges) {
      PlanEnd first = end_named(edge.source);
      PlanEnd second = end_named(edge.target);
      if (second.tip_of || (!first.tip_of && !first.on_street)) std::swap(first, second);
      if (first.tip_of) {
        drops_.emplace_back(*first.tip_of, second);
      } else if (!first.on_street || !place_piece(*first.on_street, second)) {
        ++plan_.unplaced;
      }
    }
    place_pieces_of_loops();
    std::vector<std::size_t> with_built_drops;
    for (const auto& [site, foot] : drops_) {
      if (is_built_foot_of(site, foot)) with_built_drops.push_back(site);
    }
    plan_.unplaced += drops_.size() - with_built_drops.size();
    // If most names mean something else today, those that seem to fit do so by chance.
    const std::size_t edges = graph_.streets.named_edges.size();
    if (2 * plan_.unplaced > edges) return {{}, edges};
    for (const std::size_t site : with_built_drops) landings_[site].drop_is_built = true;
    return std::move(plan_);
  }

 private:
  PlanEnd end_named(const std::string& name) const {
    if (const VertexId vertex = find_vertex_(name); vertex != kNoVertex) return {.vertex = vertex};
    if (const auto found = ends_.find(name); found != ends_.end()) return found->second;
    const auto place = place_named(name);
    return {.on_street = place ? streets_.nearest(*place, kAnyStreet, same_place_) : std::nullopt};
  }

  MeasuredCourse course_of(EdgeId edge) const { return {graph_.course(edge), in_degrees_}; }

  // False unless both ends are on one street.
  bool place_piece(const StreetPlace& cut, const PlanEnd& other) {
    const MeasuredCourse course = course_of(cut.edge);
    const Edge ends = graph_.edges[cut.edge];
    const double offset = course.offset_of(cut.point);
    if (other.on_street && other.on_street->edge == cut.edge) {
      add_stretch(cut.edge, offset, course.offset_of(other.on_street->point));
    } else if (other.vertex == ends.source && other.vertex == ends.target) {
      from_loop_vertex_[cut.edge].push_back(offset);
    } else if (other.vertex == ends.source || other.vertex == ends.target) {
      add_stretch(cut.edge, offset, other.vertex == ends.source ? 0 : course.length());
    } else {
      return false;
    }
    return true;
  }

  void add_stretch(EdgeId edge, double one_end, double other_end) {
    plan_.stretches[edge].push_back({std::min(one_end, other_end), std::max(one_end, other_end)});
    cuts_.emplace(edge, one_end);
    cuts_.emplace(edge, other_end);
  }

  // A piece from a loop's vertex may go either way round. It passes no other cut, and where both
  // ways are clear a cheap plan took the shorter.
  void place_pieces_of_loops() {
    for (const auto& [loop, offsets] : from_loop_vertex_) {
      for (const double offset : offsets) cuts_.emplace(loop, offset);
      const double first = cuts_.lower_bound({loop, 0})->second;
      const double last = std::prev(cuts_.upper_bound({loop, kEndless}))->second;
      const double length = course_of(loop).length();
      for (const double offset : offsets) {
        const bool goes_back = first == last ? offset <= length / 2 : offset == first;
        add_stretch(loop, offset, goes_back ? 0 : length);
      }
    }
  }

  // A name alone is weak evidence, since a list in another order may give it to another home. So
  // the drop must start where the site lands today, and there the plan's own streets must be.
  bool is_built_foot_of(std::size_t site, const PlanEnd& foot) const {
    const Point landing = landings_[site].on_street->point.place;
    const auto is_landing = [&](Point place) {
      return distance_between(place, landing, in_degrees_) <= same_place_;
    };
    if (foot.vertex != kNoVertex) return is_landing(graph_.coordinates[foot.vertex]);
    if (!foot.on_street || !is_landing(foot.on_street->point.place)) return false;
    const EdgeId edge = foot.on_street->edge;
    const bool has_no_streets = cuts_.empty() && plan_.unplaced == 0;
    return has_no_streets ||
           cuts_.contains({edge, course_of(edge).offset_of(foot.on_street->point)});
  }

  const GraphData& graph_;
  const StreetIndex& streets_;
  std::span<Landing> landings_;
  bool in_degrees_;
  double same_place_;
  VertexFinder find_vertex_;
  std::unordered_map<std::string, PlanEnd> ends_;

  PlacedPlan plan_;
  std::set<std::pair<EdgeId, double>> cuts_;  // The ends of the pieces that are placed.
  std::map<EdgeId, std::vector<double>> from_loop_vertex_;
  std::vector<std::pair<std::size_t, PlanEnd>> drops_;
};

}  // namespace

void land_on_built_drops(const GraphData& graph, const StreetIndex& streets,
                         std::span<const ChosenSite> sites, std::span<Landing> landings) {
  const std::vector<BuiltSpur>& spurs = graph.streets.spurs;
  if (spurs.empty()) return;
  const bool in_degrees = is_in_degrees(graph);
  const double reach = graph.streets.reach;
  Lines tips;
  for (const BuiltSpur& spur : spurs) tips.add(std::array{spur.tip, spur.tip});
  const SegmentIndex index(tips, in_degrees);
  std::vector<std::optional<Foot>> nearest_tips(sites.size());
  parallel_tasks(sites.size(), [&](std::size_t site) {
    if (sites[site].vertex == kNoVertex)
      nearest_tips[site] = index.nearest(sites[site].place, kAnyStreet, reach);
  });
  // A spur serves the site that is nearest to its tip, and no new one beside that.
  std::vector<double> least_gaps(spurs.size(), kEndless);
  for (const std::optional<Foot>& tip : nearest_tips) {
    if (!tip) continue;
    double& least = least_gaps[index.line_of(tip->segment)];
    least = std::min(least, tip->gap);
  }
  parallel_tasks(sites.size(), [&](std::size_t site) {
    const std::optional<Foot>& tip = nearest_tips[site];
    if (!tip || tip->gap > least_gaps[index.line_of(tip->segment)]) return;
    const Point foot = spurs[index.line_of(tip->segment)].foot;
    Landing& landing = landings[site];
    // Today's landing is kept if it is that foot, as it has not been rounded by a file.
    if (!landing.on_street || distance_between(landing.on_street->point.place, foot, in_degrees) >
                                  kSamePlaceShare * reach) {
      std::optional<StreetPlace> place = streets.nearest(foot, kAnyStreet, reach);
      if (!place) return;
      place->distance = distance_between(place->point.place, sites[site].place, in_degrees);
      landing.on_street = place;
    }
    landing.drop_is_built = true;
  });
}

PlacedPlan place_named_edges(const GraphData& graph, const StreetIndex& streets,
                             std::span<const std::string> names, std::span<Landing> landings) {
  if (graph.streets.named_edges.empty()) return {};
  return PlanPlacer(graph, streets, names, landings).place();
}

}  // namespace spanwise
