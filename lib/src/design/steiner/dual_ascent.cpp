// The idea. A site's cut is the set of vertices from which saturated arcs lead to it. Raising the
// cut saturates its cheapest entering arc, which makes the cut larger, until it holds the root.
// Raising a cut of few arcs uses up the least cost for what it adds to the bound. So the sites take
// turns, and the one whose cut has the fewest entering arcs goes first.
//
// The invariant, between turns. No reduced cost is negative, and each arc's cost is its reduced
// cost plus the amounts of all raised cuts that it enters. The bound is the sum of those amounts,
// less the cost of one arc from an artificial root.
#include "design/steiner/dual_ascent.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "design/steiner/site_groups.hpp"
#include "paths/frontier.hpp"

namespace spanwise::steiner {
namespace {

class CutRaiser {
 public:
  CutRaiser(const Instance& instance, const AscentPlan& plan, Ascent& ascent)
      : network_(instance.network),
        plan_(plan),
        ascent_(ascent),
        sites_(instance.sites),
        has_prizes_(instance.has_optional_sites()),
        groups_(instance),
        is_active_(sites_.size(), 0),
        labels_(network_.size()) {
    for (VertexId site = 0; site < sites_.size(); ++site) {
      labels_[sites_[site]].site = site;
      if (sites_[site] != plan.root) activate(site);
    }
    if (plan.guide != nullptr) direct_guide(*plan.guide);
  }

  void run(const SearchBudget& budget) {
    std::uint64_t next_clock_check = 0;
    while (!turns_.empty()) {
      if (ascent_.work >= next_clock_check) {
        if (budget.is_over()) return;
        next_clock_check = ascent_.work + tuning::kStepsBetweenClockChecks;
      }
      take_turn(turns_.pop().vertex);
    }
  }

 private:
  struct Label {
    double distance = kEndless;  // To the site whose turn it is, in reduced costs.
    VertexId site = kNoVertex;   // An index into sites_.
    EdgeId guide_edge = kNoWay;  // By which the guide enters this vertex.
    bool is_in_cut = false;
  };
  // How far a turn got, and why it ended.
  struct Growth {
    double radius = 0;
    double root_distance = kEndless;
    VertexId met_site = kNoVertex;  // Another leader, from which saturated arcs lead to the cut.
    bool yields = false;            // Another site's cut is now the better one to raise.
  };

  void activate(VertexId site) {
    is_active_[site] = 1;
    turns_.push(static_cast<double>(network_.around(sites_[site]).size()), site);
  }

  // The guide has a root of its own, so the edges on the path from there to ours turn round.
  void direct_guide(const Tree& guide) {
    for (std::size_t at = 0; at < guide.edges.size(); ++at)
      labels_[guide.vertices[at + 1]].guide_edge = guide.edges[at];
    if (plan_.root == kNoVertex) return;
    VertexId vertex = plan_.root;
    EdgeId edge_up = labels_[vertex].guide_edge;
    labels_[vertex].guide_edge = kNoWay;
    while (edge_up != kNoWay) {
      vertex = network_.across(edge_up, vertex);
      std::swap(edge_up, labels_[vertex].guide_edge);
    }
  }

  // A turn raises many nested cuts at once. Once the site's cuts have been raised by r in all, its
  // cut is the ball of radius r around it, in the reduced costs that the turn began with. So the
  // turn first grows that ball, and then lowers each arc once, for all the cuts that it entered.
  void take_turn(VertexId site) {
    const Growth growth = grow_cut(site);
    raise_cuts(growth.radius);
    forget_cut();
    groups_.pay(site, growth.radius);
    if (growth.yields) {
      turns_.push(score(), site);
      return;
    }
    is_active_[site] = 0;
    if (growth.radius >= growth.root_distance) {
      ascent_.root_arcs[sites_[site]] = 0;  // Later turns can stop here, short of the root.
    } else if (growth.met_site != kNoVertex) {
      groups_.follow(site, growth.met_site);
    } else {
      groups_.disband(site, [this](VertexId follower) { activate(follower); });
    }
  }

  // Takes note of a site that has joined the cut of `site`. Without a root, or far from it, groups
  // grow large, and a turn must not search through one for its leader.
  void meet(VertexId site, VertexId other, Growth& growth) {
    const VertexId leader = has_prizes_ ? groups_.leader_of(other) : other;
    if (leader == site) {
      if (other != site) groups_.inherit(site, other);
    } else if (is_active_[leader] != 0) {
      growth.met_site = leader;
    } else if (has_prizes_ && ascent_.root_arcs[sites_[leader]] == 0) {
      growth.root_distance = growth.radius;
    }
  }

  // The ball grows a whole distance at a time, since only a complete cut can be scored. Most of
  // its vertices are joined by saturated arcs, and those wait on a stack and never enter the heap.
  // That is why this search is not run_dijkstra, which takes each vertex from the heap.
  Growth grow_cut(VertexId site) {
    const double rival_score = turns_.least_distance();
    std::size_t least_size = 0;
    Growth growth;
    entering_arcs_ = 0;
    entering_guide_arcs_ = 0;
    label(sites_[site], 0, 0);
    while (growth.met_site == kNoVertex && growth.radius < growth.root_distance) {
      if (!at_radius_.empty()) {
        const VertexId vertex = at_radius_.back();
        at_radius_.pop_back();
        if (labels_[vertex].is_in_cut) continue;
        add_to_cut(vertex, growth.radius);
        growth.root_distance =
            std::min(growth.root_distance, growth.radius + ascent_.root_arcs[vertex]);
        if (labels_[vertex].site != kNoVertex) meet(site, labels_[vertex].site, growth);
        continue;
      }
      if (growth.radius >= groups_.prize_left(site)) break;
      if (growth.radius == 0) {
        // This is the cut as the turn found it, which other turns may have grown.
        growth.yields = score() > rival_score * (tuning::kStaleScoreFactor + plan_.cut_growth);
        least_size = cut_.size() +
                     static_cast<std::size_t>(plan_.cut_growth * static_cast<double>(cut_.size()));
      } else {
        growth.yields = score() > rival_score && cut_.size() > least_size;
      }
      if (growth.yields) break;
      growth.radius = widen(std::min(growth.root_distance, groups_.prize_left(site)));
    }
    return growth;
  }

  // Gives the next radius, which is at most `limit`, and stacks the vertices that lie at it.
  double widen(double limit) {
    while (!frontier_.empty() && labels_[frontier_.nearest().vertex].is_in_cut) frontier_.pop();
    const double radius = std::min(frontier_.least_distance(), limit);
    while (!frontier_.empty() && frontier_.nearest().distance <= radius)
      at_radius_.push_back(frontier_.pop().vertex);
    return radius;
  }

  // Lower is better. A second entry of the guide counts as many arcs as there are vertices.
  double score() const {
    const int extra_entries = std::max(entering_guide_arcs_ - 1, 0);
    return static_cast<double>(entering_arcs_) +
           static_cast<double>(extra_entries) * network_.size();
  }

  void label(VertexId vertex, double distance, double radius) {
    if (labels_[vertex].distance == kEndless) labelled_.push_back(vertex);
    labels_[vertex].distance = distance;
    if (distance == radius) {
      at_radius_.push_back(vertex);
    } else {
      frontier_.push(distance, vertex);
    }
  }

  void add_to_cut(VertexId vertex, double radius) {
    Label& own = labels_[vertex];
    own.is_in_cut = true;
    cut_.push_back(vertex);
    const auto steps = network_.around(vertex);
    for (const auto [from, edge] : steps) {
      // The arc to a neighbour inside enters the cut no more. The arc from one outside now does.
      const Label& neighbour = labels_[from];
      const int change = neighbour.is_in_cut ? -1 : 1;
      const Label& head = neighbour.is_in_cut ? neighbour : own;
      entering_arcs_ += change;
      if (edge == head.guide_edge) entering_guide_arcs_ += change;
      const double distance = radius + ascent_.reduced_costs[Ascent::arc(edge, from, vertex)];
      if (distance < neighbour.distance) label(from, distance, radius);
    }
    ascent_.work += tuning::kAscentStepsPerVertex + steps.size() / tuning::kAscentArcsPerStep;
  }

  // An arc entered the cuts from when its head joined the ball until its tail did. The difference
  // of those distances is at most its reduced cost, which only rounding could take below 0.
  void raise_cuts(double radius) {
    ascent_.bound += radius;
    for (const VertexId head : cut_) {
      const double since = labels_[head].distance;
      if (since >= radius) break;
      ascent_.root_arcs[head] = std::max(0.0, since + ascent_.root_arcs[head] - radius);
      for (const auto [tail, edge] : network_.around(head)) {
        const double until = std::min(labels_[tail].distance, radius);
        double& reduced_cost = ascent_.reduced_costs[Ascent::arc(edge, tail, head)];
        if (until > since) reduced_cost = std::max(0.0, since + reduced_cost - until);
      }
    }
  }

  void forget_cut() {
    for (const VertexId vertex : labelled_) {
      labels_[vertex].distance = kEndless;
      labels_[vertex].is_in_cut = false;
    }
    labelled_.clear();
    cut_.clear();
    at_radius_.clear();
    frontier_.clear();
  }

  const Network& network_;
  const AscentPlan& plan_;
  Ascent& ascent_;
  const std::vector<VertexId>& sites_;
  bool has_prizes_;
  SiteGroups groups_;
  Flags is_active_;  // By site: whether it takes turns.
  Array<Label> labels_;
  Frontier turns_;  // The active sites, by their last score.

  // Of the present turn.
  Frontier frontier_;
  std::vector<VertexId> labelled_;
  std::vector<VertexId> cut_;        // In order of distance.
  std::vector<VertexId> at_radius_;  // On the rim of the ball, and not yet in the cut.
  std::int64_t entering_arcs_ = 0;
  int entering_guide_arcs_ = 0;
};

}  // namespace

Ascent dual_ascent(const Instance& instance, const AscentPlan& plan, const SearchBudget& budget) {
  const Network& network = instance.network;
  Ascent ascent{.bound = -plan.root_arc_cost,
                .work = network.bulk() / tuning::kAscentSetupsPerPass,
                .reduced_costs = Array<double>(2 * network.edges.size()),
                .root_arcs = Array<double>(network.size(), kEndless)};
  for (std::size_t arc = 0; arc < ascent.reduced_costs.size(); ++arc)
    ascent.reduced_costs[arc] = network.costs[arc / 2];
  if (plan.root == kNoVertex) {
    for (const VertexId site : instance.sites) ascent.root_arcs[site] = plan.root_arc_cost;
  } else {
    ascent.root_arcs[plan.root] = 0;
  }
  CutRaiser(instance, plan, ascent).run(budget);
  return ascent;
}

}  // namespace spanwise::steiner
