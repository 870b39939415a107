#include "design/steiner/attempt.hpp"

#include "design/steiner/dual_ascent.hpp"
#include "design/steiner/moves/move.hpp"
#include "design/steiner/reductions/reductions.hpp"

namespace spanwise::steiner {
namespace {

unsigned usual_passes(const Instance& instance) {
  return instance.network.size() > 500'000 ? 3 : 8;
}

}  // namespace

VertexId Attempt::any_root() {
  return instance_
      .sites[dice_.below(instance_.required > 0 ? instance_.required : instance_.sites.size())];
}

// Factors belong to vertices, so that a whole fork becomes cheap or dear. A few are very low.
Array<double> Attempt::disturbed_costs(double strength) {
  const Network& network = instance_.network;
  const double rare = std::log2(network.size() + 2.0) / network.size();
  Array<double> factors(network.size());
  for (double& factor : factors) {
    const double draw = dice_.unit();
    factor = draw < rare ? draw / rare : 1 + strength * (draw - 0.5);
  }
  Array<double> costs(network.costs.size());
  for (std::size_t edge = 0; edge < costs.size(); ++edge) {
    const auto [source, target] = network.edges[edge];
    costs[edge] = network.costs[edge] * (factors[source] + factors[target]) / 2;
  }
  return costs;
}

Tree Attempt::improved(Tree start, Costs costs, unsigned passes) {
  const auto respanned = [&](Flags members) {
    return span_and_prune(instance_, costs, std::move(members),
                          instance_.required > 0 ? any_root() : start.vertices[0]);
  };
  start = respanned(members_of(instance_, start.vertices));
  for (unsigned pass = 0; pass < passes && !budget_.is_over(); ++pass) {
    work += 3 * instance_.network.bulk();
    Tree next = insert_vertices(instance_, costs, exchange_paths(instance_, costs, start));
    if (instance_.has_prizes()) {
      work += instance_.network.bulk();
      Tree wider = respanned(grow_to_sites(instance_, costs, next.vertices));
      if (wider.beats(next)) next = std::move(wider);
    }
    if (!next.beats(start)) break;
    start = std::move(next);
  }
  return start;
}

Tree Attempt::grown(Costs costs, VertexId root) {
  work += 2 * instance_.network.bulk();
  return span_and_prune(instance_, instance_.network.costs,
                        grow_to_sites(instance_, costs, std::span(&root, 1)), root);
}

void Attempt::polish(Tree start, unsigned passes) {
  tree = improved(std::move(start), instance_.network.costs, passes);
}

void Attempt::follow(const Flags& edges) {
  Array<double> costs = instance_.network.costs;
  for (std::size_t edge = 0; edge < costs.size(); ++edge)
    costs[edge] *= edges[edge] != 0 ? 1e-6 : 1;
  polish(grown(costs, any_root()), usual_passes(instance_) + 2);
}

void Attempt::restart() {
  const Array<double> costs = disturbed_costs(0.1 + 0.6 * dice_.unit());
  polish(improved(grown(costs, any_root()), costs, 1), usual_passes(instance_));
}

void Attempt::shake(const Tree& start) {
  const double strength = dice_.unit();
  polish(improved(start, disturbed_costs(0.05 + 1.2 * strength * strength), 2),
         usual_passes(instance_));
}

void Attempt::ascend(const Tree& best, double objective_to_beat, bool is_first) {
  const Network& network = instance_.network;
  const VertexId root = any_root();
  AscentPlan plan{instance_.required > 0 ? root : kNoVertex};
  if (instance_.required == 0) {
    double worth = -objective_to_beat;
    for (const VertexId site : instance_.sites) worth += instance_.prizes[site];
    plan.toll = std::max(worth, 0.0) * (is_first ? 1 : std::pow(0.01, dice_.unit()));
  }
  if (!is_first && dice_.below(3) != 0) plan.guide = &best;
  plan.haste = std::clamp(network.size() / 1e6, 0.02, 1.0);
  const Ascent ascent(instance_, plan, budget_);
  work += ascent.work + network.bulk();
  bound = ascent.bound;
  if (budget_.is_over() || network.size() > 500'000) return;
  useful.assign(network.edges.size(), 1);
  ascent.rule_out(instance_, objective_to_beat, useful);
  Array<double> costs = disturbed_costs(is_first ? 0 : 0.1);
  for (std::size_t edge = 0; edge < costs.size(); ++edge)
    costs[edge] += 10 * std::min(ascent.slacks[2 * edge], ascent.slacks[2 * edge + 1]);
  polish(grown(costs, root), usual_passes(instance_));
}

void Attempt::recombine(std::span<const Tree* const> parents) {
  Flags fates(instance_.network.edges.size(), 0);
  for (const Tree* parent : parents) {
    for (const EdgeId edge : parent->edges) ++fates[edge];
  }
  for (std::uint8_t& fate : fates) fate = fate == parents.size() ? kFix : fate > 0 ? kKeep : kDrop;
  Reductions united(instance_);
  united.shrink(std::move(fates));
  const Instance& small = united.smallest();
  const SearchBudget inner{.seconds = budget_.seconds,
                           .seed = dice_.bits(),
                           .enough = budget_.enough,
                           .clock = budget_.clock};
  Attempt first(small, inner, 0);
  first.follow(united.traces_of(*parents[0]));
  work += united.work() + first.work;
  const double steps = std::min(600 * static_cast<double>(small.network.bulk()),
                                60 * static_cast<double>(instance_.network.bulk()));
  polish(united.lifted(search(small, {first.tree}, inner, steps, false, work).tree),
         usual_passes(instance_));
}

}  // namespace spanwise::steiner
