#include "design/steiner/dual_ascent.hpp"
#include "paths/frontier.hpp"

namespace spanwise::steiner {
namespace {

// Sites take turns, the one whose set has the fewest arcs first. A turn is Dijkstra's algorithm
// backwards from the site, and raises all the sets that it passes through at once.
class Climber {
 public:
  Climber(const Instance& instance, const AscentPlan& plan, Ascent& ascent)
      : network_(instance.network),
        plan_(plan),
        ascent_(ascent),
        sites_(instance.sites.size()),
        marks_(network_.size()) {
    for (VertexId at = 0; at < sites_.size(); ++at) {
      const VertexId vertex = instance.sites[at];
      sites_[at].vertex = vertex;
      sites_[at].prize_left = instance.prizes[vertex];
      if (plan.root == kNoVertex) ascent.tolls[vertex] = plan.toll;
      if (vertex != plan.root) wake(at);
    }
    if (plan.root != kNoVertex) ascent.tolls[plan.root] = 0;
    if (plan.guide != nullptr) direct_guide();
  }

  void run(const SearchBudget& budget) {
    for (std::uint64_t next_look = 0; !turns_.empty();) {
      if (ascent_.work >= next_look && budget.is_over()) return;
      if (ascent_.work >= next_look) next_look = ascent_.work + (1 << 18);
      take_turn(turns_.pop().vertex);
    }
  }

 private:
  struct Site {
    VertexId vertex = 0;
    double prize_left = 0;
    std::vector<VertexId> followers;  // They reached it, and wait to see whether it gives up.
  };
  struct Mark {
    double distance = kEndless;
    VertexId active_site = kNoVertex;
    EdgeId guide_edge = kNoWay;  // By which the guide comes here.
    bool is_inside = false;
  };

  void wake(VertexId site) {
    marks_[sites_[site].vertex].active_site = site;
    turns_.push(static_cast<double>(network_.around(sites_[site].vertex).size()), site);
  }

  void direct_guide() {
    const Tree& tree = *plan_.guide;
    for (std::size_t at = 0; at < tree.edges.size(); ++at)
      marks_[tree.vertices[at + 1]].guide_edge = tree.edges[at];
    EdgeId from_below = kNoWay;
    for (VertexId vertex = plan_.root; vertex != kNoVertex;) {
      from_below = std::exchange(marks_[vertex].guide_edge, from_below);
      vertex = from_below == kNoWay ? kNoVertex : network_.across(from_below, vertex);
    }
  }

  double score() const {
    return static_cast<double>(arcs_in_) +
           static_cast<double>(std::max(guide_arcs_in_ - 1, 0)) * network_.size();
  }

  void reach(VertexId vertex, double distance, double radius) {
    if (marks_[vertex].distance == kEndless) touched_.push_back(vertex);
    marks_[vertex].distance = distance;
    distance == radius ? at_hand_.push_back(vertex) : frontier_.push(distance, vertex);
  }

  void take_in(VertexId vertex, double radius) {
    Mark& mark = marks_[vertex];
    mark.is_inside = true;
    inside_.push_back(vertex);
    for (const auto [from, edge] : network_.around(vertex)) {
      const Mark& other = marks_[from];
      arcs_in_ += other.is_inside ? -1 : 1;
      if (edge == (other.is_inside ? other : mark).guide_edge)
        guide_arcs_in_ += other.is_inside ? -1 : 1;
      const double distance = radius + ascent_.slacks[Ascent::arc(edge, from, vertex)];
      if (distance < other.distance) reach(from, distance, radius);
    }
    ascent_.work += 2 + network_.around(vertex).size() / 2;
  }

  void take_turn(VertexId turn) {
    Site& site = sites_[turn];
    const double rival = turns_.least_distance();
    double radius = 0;
    double to_root = kEndless;
    std::size_t least_size = 0;
    VertexId leader = kNoVertex;
    bool waits = false;
    arcs_in_ = guide_arcs_in_ = 0;
    for (reach(site.vertex, 0, 0);
         leader == kNoVertex && radius < std::min(to_root, site.prize_left);) {
      if (!at_hand_.empty()) {
        const VertexId vertex = at_hand_.back();
        at_hand_.pop_back();
        if (marks_[vertex].is_inside) continue;
        take_in(vertex, radius);
        to_root = std::min(to_root, radius + ascent_.tolls[vertex]);
        if (marks_[vertex].active_site != turn) leader = marks_[vertex].active_site;
        continue;
      }
      if (radius == 0) {
        waits = score() > rival * (1.1 + plan_.haste);
        least_size = inside_.size() +
                     static_cast<std::size_t>(plan_.haste * static_cast<double>(inside_.size()));
      } else {
        waits = score() > rival && inside_.size() > least_size;
      }
      if (waits) break;
      while (!frontier_.empty() && marks_[frontier_.nearest().vertex].is_inside) frontier_.pop();
      radius = std::min({frontier_.least_distance(), to_root, site.prize_left});
      while (!frontier_.empty() && frontier_.nearest().distance <= radius)
        at_hand_.push_back(frontier_.pop().vertex);
    }
    raise(radius);
    site.prize_left -= radius;
    if (waits) return turns_.push(score(), turn);
    marks_[site.vertex].active_site = kNoVertex;
    if (radius >= to_root) {
      ascent_.tolls[site.vertex] = 0;
    } else if (site.prize_left > 0) {
      sites_[leader].followers.push_back(turn);
    } else {
      for (const VertexId follower : std::exchange(site.followers, {})) wake(follower);
    }
  }

  void raise(double radius) {
    ascent_.bound += radius;
    for (const VertexId vertex : inside_) {
      const double distance = marks_[vertex].distance;
      if (distance >= radius) break;
      ascent_.tolls[vertex] = std::max(0.0, distance + ascent_.tolls[vertex] - radius);
      for (const auto [from, edge] : network_.around(vertex)) {
        const double until = std::min(marks_[from].distance, radius);
        double& slack = ascent_.slacks[Ascent::arc(edge, from, vertex)];
        if (until > distance) slack = std::max(0.0, distance + slack - until);
      }
    }
    for (const VertexId vertex : touched_) {
      marks_[vertex].distance = kEndless;
      marks_[vertex].is_inside = false;
    }
    touched_.clear();
    inside_.clear();
    at_hand_.clear();
    frontier_.clear();
  }

  const Network& network_;
  const AscentPlan& plan_;
  Ascent& ascent_;
  std::vector<Site> sites_;
  Array<Mark> marks_;
  Frontier turns_;
  Frontier frontier_;
  std::vector<VertexId> touched_;
  std::vector<VertexId> inside_;
  std::vector<VertexId> at_hand_;
  std::int64_t arcs_in_ = 0;
  int guide_arcs_in_ = 0;
};

// Lowers each distance to that of the cheapest way in slacks, to or from a vertex that has one.
void spread(const Network& network, const Ascent& ascent, bool forwards, Array<double>& distances,
            double limit) {
  Frontier frontier;
  for (VertexId vertex = 0; vertex < network.size(); ++vertex) {
    if (distances[vertex] < limit) frontier.push(distances[vertex], vertex);
  }
  while (!frontier.empty()) {
    const auto [distance, vertex] = frontier.pop();
    if (distance > distances[vertex]) continue;
    for (const auto [to, edge] : network.around(vertex)) {
      const double onward =
          distance + ascent.slacks[Ascent::arc(edge, vertex, to) ^ (forwards ? 0 : 1)];
      if (onward < std::min(distances[to], limit)) frontier.push(distances[to] = onward, to);
    }
  }
}

}  // namespace

Ascent::Ascent(const Instance& instance, const AscentPlan& plan, const SearchBudget& budget)
    : bound(-plan.toll),
      work(instance.network.bulk() / 4),
      slacks(2 * instance.network.edges.size()),
      tolls(instance.network.size(), kEndless) {
  for (std::size_t at = 0; at < slacks.size(); ++at) slacks[at] = instance.network.costs[at / 2];
  Climber(instance, plan, *this).run(budget);
}

// A tree with an arc pays the bound, and the slacks from the root over that arc to a site.
void Ascent::rule_out(const Instance& instance, double objective, Flags& keep) const {
  const Network& network = instance.network;
  const double limit = objective * (1 + 1e-11) - bound;
  Array<double> from_root = tolls;
  Array<double> to_site(network.size(), kEndless);
  for (const VertexId site : instance.sites) to_site[site] = 0;
  spread(network, *this, true, from_root, limit);
  spread(network, *this, false, to_site, limit);
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    const auto over = [&](VertexId from, VertexId to) {
      return from_root[from] + slacks[arc(edge, from, to)] + to_site[to];
    };
    const auto [source, target] = network.edges[edge];
    if (std::min(over(source, target), over(target, source)) >= limit) keep[edge] = 0;
  }
}

}  // namespace spanwise::steiner
