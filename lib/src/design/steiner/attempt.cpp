#include "design/steiner/attempt.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "design/steiner/construction.hpp"
#include "design/steiner/dual_ascent.hpp"
#include "design/steiner/moves/move.hpp"
#include "design/steiner/reductions/reduced_costs.hpp"
#include "design/steiner/reductions/reductions.hpp"
#include "design/steiner/search.hpp"

namespace spanwise::steiner {
namespace {

// Fixes the edges that all the trees have, and drops those that none has.
Fates fates_in_union(const Network& network, std::span<const Tree* const> trees) {
  Fates fates(network.edges.size(), 0);  // At first, how many of the trees have each edge.
  for (const Tree* tree : trees) {
    for (const EdgeId edge : tree->edges) ++fates[edge];
  }
  for (std::uint8_t& fate : fates) {
    const std::size_t uses = fate;
    const Fate unless_common = uses > 0 ? kKeep : kDrop;
    fate = uses == trees.size() ? kFix : unless_common;
  }
  return fates;
}

}  // namespace

void Attempt::polish(Tree start) {
  tree = local_search(std::move(start), instance_.network.costs, usual_passes());
}

void Attempt::rebuild(const Flags& edges) {
  Array<double> costs = instance_.network.costs;
  for (std::size_t edge = 0; edge < costs.size(); ++edge)
    costs[edge] *= edges[edge] != 0 ? tuning::kRebuildDiscount : 1;
  tree = local_search(construct(costs, draw_root()), instance_.network.costs,
                      usual_passes() + tuning::kExtraPassesAfterRebuilding);
}

void Attempt::restart() {
  const double draw = dice_.unit();
  const Array<double> costs =
      perturbed_costs(tuning::kLeastRestartStrength + tuning::kRestartStrengthRange * draw);
  polish(local_search(construct(costs, draw_root()), costs, tuning::kPerturbedPassesOfNewTree));
}

void Attempt::perturb(const Tree& start) {
  const double draw = dice_.unit();
  const Array<double> costs =
      perturbed_costs(tuning::kLeastPerturbStrength + tuning::kPerturbStrengthRange * draw * draw);
  polish(local_search(start, costs, tuning::kPerturbedPassesOfOldTree));
}

void Attempt::raise_bound(const Tree* guide, double objective_to_beat, bool is_first) {
  const Network& network = instance_.network;
  const VertexId root = draw_root();
  AscentPlan plan;
  if (instance_.has_required_sites()) {
    plan.root = root;
  } else {
    plan.root_arc_cost = draw_root_arc_cost(objective_to_beat, is_first);
  }
  if (!is_first && dice_.below(tuning::kUnguidedOneIn) != 0) plan.guide = guide;
  plan.cut_growth = std::clamp(network.size() / tuning::kVerticesForMostCutGrowth,
                               tuning::kLeastCutGrowth, tuning::kMostCutGrowth);
  const Ascent ascent = dual_ascent(instance_, plan, budget_);
  work += ascent.work + network.bulk();
  bound = ascent.bound;
  if (budget_.is_over() || instance_.is_huge()) return;

  fates = reduced_cost_test(instance_, ascent, objective_to_beat);
  Array<double> costs = perturbed_costs(is_first ? 0 : tuning::kAscentStrength);
  for (std::size_t edge = 0; edge < costs.size(); ++edge) {
    const double of_cheaper_arc =
        std::min(ascent.reduced_costs[2 * edge], ascent.reduced_costs[2 * edge + 1]);
    costs[edge] += tuning::kReducedCostWeight * of_cheaper_arc;
  }
  polish(construct(costs, root));
}

void Attempt::recombine(std::span<const Tree* const> parents) {
  Reductions reductions(instance_);
  reductions.reduce(fates_in_union(instance_.network, parents), budget_);
  if (budget_.is_over()) return;
  const Instance& united = reductions.smallest();
  const SearchBudget inner_budget{.seconds = budget_.seconds,
                                  .seed = dice_.bits(),
                                  .enough = budget_.enough,
                                  .clock = budget_.clock};
  Attempt first(united, inner_budget, 0);
  first.rebuild(reductions.trace_of(*parents[0]));
  const double steps =
      std::min(tuning::kPassesOverUnion * static_cast<double>(united.network.bulk()),
               tuning::kMostPassesPerRecombination * static_cast<double>(instance_.network.bulk()));
  const SearchResult found =
      search(united, {first.tree}, inner_budget, steps, Scope::recombination);
  work += reductions.work() + first.work + found.work;
  polish(reductions.lifted(found.best.tree));
}

unsigned Attempt::usual_passes() const {
  return instance_.is_huge() ? tuning::kHugePasses : tuning::kPasses;
}

// A required site, if there is one.
VertexId Attempt::draw_root() {
  const std::size_t choices =
      instance_.has_required_sites() ? instance_.required_count : instance_.sites.size();
  return instance_.sites[dice_.below(choices)];
}

// Cheap arcs from the artificial root let the relaxation serve the sites with several trees, which
// weakens the bound. The best tree's net worth is about what a further tree could gain.
double Attempt::draw_root_arc_cost(double objective_to_beat, bool is_first) {
  double net_worth = -objective_to_beat;
  for (const VertexId site : instance_.sites) net_worth += instance_.prizes[site];
  const double share = is_first ? 1 : std::pow(tuning::kLeastRootArcShare, dice_.unit());
  return std::max(net_worth, 0.0) * share;
}

// Factors belong to vertices, so that all edges at one become cheap or dear together. About
// log2(n) of the n vertices get a factor between 0 and 1, which draws the tree to new places.
Array<double> Attempt::perturbed_costs(double strength) {
  const Network& network = instance_.network;
  const double low_share = std::log2(network.size() + 2.0) / network.size();
  Array<double> factors(network.size());
  for (double& factor : factors) {
    const double draw = dice_.unit();
    factor = draw < low_share ? draw / low_share : 1 + strength * (draw - 0.5);
  }
  Array<double> costs(network.costs.size());
  for (std::size_t edge = 0; edge < costs.size(); ++edge) {
    const auto [source, target] = network.edges[edge];
    costs[edge] = network.costs[edge] * (factors[source] + factors[target]) / 2;
  }
  return costs;
}

// `costs` choose the vertices, and the true costs span them.
Tree Attempt::construct(Costs costs, VertexId root) {
  work += tuning::kPassesPerConstruction * instance_.network.bulk();
  return span_and_prune(instance_, instance_.network.costs,
                        grow_to_sites(instance_, costs, std::span(&root, 1)), root);
}

Tree Attempt::local_search(Tree current, Costs costs, unsigned passes) {
  // The root decides the order in which the moves are tried, so each spanning draws another.
  const auto spanned = [&](Flags members) {
    const VertexId root = instance_.has_required_sites() ? draw_root() : current.vertices[0];
    return span_and_prune(instance_, costs, std::move(members), root);
  };
  current = spanned(members_of(instance_, current.vertices));
  for (unsigned pass = 0; pass < passes && !budget_.is_over(); ++pass) {
    work += tuning::kPassesPerLocalSearch * instance_.network.bulk();
    Tree next =
        insert_vertices(instance_, costs, eliminate_and_exchange(instance_, costs, current));
    if (instance_.has_optional_sites() && !budget_.is_over()) {
      // Sites may pay together for a path that none pays for alone: join all, and prune again.
      work += instance_.network.bulk();
      Tree wider = spanned(grow_to_sites(instance_, costs, next.vertices));
      if (wider.beats(next)) next = std::move(wider);
    }
    if (!next.beats(current)) break;
    current = std::move(next);
  }
  return current;
}

}  // namespace spanwise::steiner
