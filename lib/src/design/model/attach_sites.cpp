#include "design/model/attach_sites.hpp"

#include <algorithm>
#include <map>

#include "design/model/added_names.hpp"
#include "design/model/built_lines.hpp"
#include "design/model/landings.hpp"
#include "graph/graph_extension.hpp"

namespace spanwise {
namespace {

// All that happens along one edge.
struct StreetWork {
  std::vector<std::size_t> sites;  // That land on it.
  std::vector<EdgeStretch> built;
  std::optional<double> full_weight;  // If the graph has only that of the part to build.
};

struct StreetCut {
  LinePoint point;
  std::optional<std::size_t> site;  // Nothing where an existing line ends.
};

class SiteAttacher {
 public:
  SiteAttacher(GraphData& graph, std::span<ChosenSite> sites, const Attaching& attaching)
      : graph_(graph),
        sites_(sites),
        attaching_(attaching),
        in_degrees_(is_in_degrees(graph)),
        same_place_(kSamePlaceShare * graph.streets.reach),
        names_(distinct_names(sites)),
        feet_(sites.size(), kNoVertex) {
    const EdgeKinds kinds(graph);
    for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) exists_.push_back(kinds.exists(edge));
  }

  Attached attach() && {
    find_work();
    GraphExtension extension(graph_, in_degrees_);
    for (auto& [edge, work] : work_) cut_street(extension, edge, work);
    const std::size_t first_drop = graph_.edges.size();
    add_drops(extension);
    std::move(extension).finish();
    mark_edges(first_drop);
    graph_.streets = {};
    return std::move(result_);
  }

 private:
  void find_work() {
    using Parts = StreetIndex::Parts;
    const StreetIndex streets(graph_, attaching_.to_vertices ? Parts::ends : Parts::courses);
    landings_ = find_landings(graph_, streets, sites_, attaching_);
    PlacedPlan plan = place_named_edges(graph_, streets, names_, landings_);
    result_.unplaced_edges = plan.unplaced;

    for (std::size_t site = 0; site < sites_.size(); ++site) {
      if (landings_[site].on_street) work_[landings_[site].on_street->edge].sites.push_back(site);
    }
    for (auto& [edge, stretches] : plan.stretches) work_[edge].built = std::move(stretches);
    for (const PartlyBuiltEdge& partly : graph_.streets.partly_built) {
      StreetWork& work = work_[partly.edge];
      work.built.insert(work.built.end(), partly.built.begin(), partly.built.end());
      work.full_weight = partly.full_weight;
    }
  }

  // At the landings, and where a built stretch ends. A stored plan ends at the landings of its
  // sites but for rounding, and a second cut there would leave a sliver to build.
  std::vector<StreetCut> cuts_for(const StreetWork& work, const MeasuredCourse& course) const {
    std::vector<StreetCut> cuts;
    std::vector<double> taken{0, course.length()};
    for (const std::size_t site : work.sites) {
      cuts.push_back({landings_[site].on_street->point, site});
      taken.push_back(course.offset_of(cuts.back().point));
    }
    std::sort(taken.begin(), taken.end());
    for (const EdgeStretch& stretch : work.built) {
      for (const double offset : {stretch.from, stretch.to}) {
        const auto near = std::lower_bound(taken.begin(), taken.end(), offset - same_place_);
        if (near != taken.end() && *near > offset + same_place_)
          cuts.push_back({course.point_at(offset), std::nullopt});
      }
    }
    std::stable_sort(cuts.begin(), cuts.end(),
                     [](const StreetCut& a, const StreetCut& b) { return a.point < b.point; });
    return cuts;
  }

  std::string name_of(const StreetCut& cut) const {
    if (!cut.site) return name_of_place(cut.point.place);
    const bool is_the_site = landings_[*cut.site].on_street->distance == 0;
    return is_the_site ? names_[*cut.site] : name_of_foot(names_[*cut.site]);
  }

  void cut_street(GraphExtension& extension, EdgeId edge, StreetWork& work) {
    const MeasuredCourse course(graph_.course(edge), in_degrees_);
    merge_stretches(work.built, same_place_);
    const std::vector<StreetCut> cuts = cuts_for(work, course);
    std::vector<LinePoint> points(cuts.size());
    for (std::size_t at = 0; at < cuts.size(); ++at) points[at] = cuts[at].point;
    if (work.full_weight) graph_.weights.keys[edge] = key_of_real(*work.full_weight);
    const GraphExtension::Cut cut =
        extension.cut(edge, points, [&](std::size_t at) { return name_of(cuts[at]); });
    for (std::size_t at = 0; at < cuts.size(); ++at) {
      if (cuts[at].site) feet_[*cuts[at].site] = cut.vertices[at];
    }

    const bool whole_exists = exists_[edge];
    exists_.resize(graph_.edges.size());
    double start = 0;
    for (const GraphExtension::Piece& piece : cut.pieces) {
      const double end = piece.end ? course.offset_of(*piece.end) : course.length();
      const auto covers_it = [&](const EdgeStretch& stretch) {
        return stretch.from - same_place_ <= start && end <= stretch.to + same_place_;
      };
      exists_[piece.edge] =
          whole_exists || std::any_of(work.built.begin(), work.built.end(), covers_it);
      if (exists_[piece.edge]) graph_.weights.keys[piece.edge] = key_of_real(0);
      start = end;
    }
  }

  void add_drops(GraphExtension& extension) {
    result_.drop_lengths.assign(sites_.size(), NAN);
    std::map<std::pair<double, double>, VertexId> tip_at;  // Sites at one place share a drop.
    for (std::size_t at = 0; at < sites_.size(); ++at) {
      if (!landings_[at].on_street) continue;
      ChosenSite& site = sites_[at];
      const StreetPlace& landing = *landings_[at].on_street;
      result_.drop_lengths[at] = landing.distance;
      site.vertex = feet_[at];
      if (landing.distance == 0) continue;
      const auto [tip, is_new] = tip_at.try_emplace({site.place.longitude, site.place.latitude});
      if (is_new) {
        const bool is_built = landings_[at].drop_is_built;
        tip->second = extension.add_vertex(site.place, names_[at]);
        extension.add_edge({feet_[at], tip->second},
                           is_built ? 0 : attaching_.drop_price * landing.distance);
        exists_.push_back(is_built);
      }
      site.vertex = tip->second;
    }
  }

  template <class Test>
  TextColumn marks_where(const Test& test) const {
    TextColumn marks;
    for (std::size_t edge = 0; edge < graph_.edges.size(); ++edge)
      marks.push_back(test(edge) ? "true" : "false");
    return marks;
  }

  void mark_edges(std::size_t first_drop) {
    const bool has_existing = !graph_.provenance.options.existing.empty();
    for (Attribute& attribute : graph_.edge_attributes) {
      if (has_existing && attribute.name == "existing")
        attribute.values = marks_where([&](std::size_t edge) { return exists_[edge]; });
    }
    if (first_drop == graph_.edges.size()) return;
    add_own_attribute(graph_.edge_attributes,
                      {"drop", marks_where([&](std::size_t edge) { return edge >= first_drop; }),
                       ValueType::boolean});
  }

  GraphData& graph_;
  std::span<ChosenSite> sites_;
  const Attaching& attaching_;
  bool in_degrees_;
  double same_place_;
  std::vector<std::string> names_;

  std::vector<Landing> landings_;
  std::map<EdgeId, StreetWork> work_;
  std::vector<VertexId> feet_;  // For each site, the vertex at its landing.
  std::vector<bool> exists_;    // For each edge.
  Attached result_;
};

}  // namespace

Attached attach_sites(GraphData& graph, std::span<ChosenSite> sites, const Attaching& attaching) {
  return SiteAttacher(graph, sites, attaching).attach();
}

EdgeKinds::EdgeKinds(const GraphData& graph)
    : drops_(find_attribute(graph.edge_attributes, "drop")),
      existing_(graph.provenance.options.existing.empty()
                    ? nullptr
                    : find_attribute(graph.edge_attributes, "existing")) {}

}  // namespace spanwise
