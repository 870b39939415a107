// One pass from the leaves to the root. Taking a key path or a fork out leaves *parts*, and the
// cheapest ways between those are bridges between the regions of the tree's vertices. Only the
// regions of the vertices that went must be shared out anew.
#include "design/steiner/moves/boundary_heaps.hpp"
#include "design/steiner/moves/move.hpp"
#include "graph/disjoint_sets.hpp"
#include "paths/frontier.hpp"
#include "paths/regions.hpp"

namespace spanwise::steiner {
namespace {

// The tree in preorder, so that a subtree, and the inside of a key path, is a range of *places*.
struct Preorder {
  Preorder(const Instance& instance, Costs costs, const Tree& tree) {
    const Network& network = instance.network;
    const auto size = static_cast<VertexId>(tree.vertices.size());
    Array<VertexId> index_of(network.size());
    std::vector<VertexId> parents(size, 0);
    std::vector<VertexId> sizes(size, 1);
    std::vector<VertexId> children(size, 0);
    for (VertexId at = 0; at < size; ++at) index_of[tree.vertices[at]] = at;
    for (VertexId at = size; at-- > 1;) {
      parents[at] = index_of[network.across(tree.edges[at - 1], tree.vertices[at])];
      sizes[parents[at]] += sizes[at];
      ++children[parents[at]];
    }
    vertices.resize(size);
    nodes.resize(size);
    std::vector<VertexId> free_place(size, 0);
    for (VertexId at = 0; at < size; ++at) {
      const VertexId place = free_place[parents[at]];
      free_place[parents[at]] += sizes[at];
      free_place[at] = place + 1;
      vertices[place] = tree.vertices[at];
      Node& node = nodes[place];
      node = {at == 0 ? 0 : costs[tree.edges[at - 1]], place, place + sizes[at],
              at == 0 || children[at] != 1 || instance.prizes[vertices[place]] > 0};
      if (at == 0 || children[parents[at]] != 1 || nodes[place - 1].is_key) continue;
      node.path_cost += nodes[place - 1].path_cost;
      node.path_start = nodes[place - 1].path_start;
    }
  }

  struct Node {
    double path_cost;     // Up to the next key vertex.
    VertexId path_start;  // The place just below that one.
    VertexId end;
    bool is_key;
    bool is_moved = false;   // Its subtree hangs elsewhere, so nothing more may lean on it.
    bool is_pinned = false;  // A new way ends here.
  };
  std::vector<VertexId> vertices;
  std::vector<Node> nodes;
};

class PathExchange {
 public:
  PathExchange(const Instance& instance, Costs costs, const Tree& tree)
      : instance_(instance),
        network_(instance.network),
        costs_(costs),
        least_gain_(1e-12 * tree.objective),
        tree_(instance, costs, tree),
        regions_(network_, costs, tree_.vertices),
        repairs_(network_.size()),
        first_in_region_(tree_.nodes.size(), kNoVertex),
        next_in_region_(network_.size()),
        heaps_of_(tree_.nodes.size(), BridgeHeaps::kEmpty),
        members_(members_of(instance, tree.vertices)) {
    for (VertexId vertex = 0; vertex < network_.size(); ++vertex) {
      if (regions_[vertex].source != kNoVertex)
        next_in_region_[vertex] = std::exchange(first_in_region_[regions_[vertex].source], vertex);
    }
    for_each_item({0, 0, network_.edges.size()}, [&](std::size_t id) {
      const Edge edge = network_.edges[id];
      if (!regions_.is_boundary(edge)) return;
      const double length = regions_.length_over(edge, costs[id]);
      const VertexId a = regions_[edge.source].source;
      const VertexId b = regions_[edge.target].source;
      // A bridge to a vertex above on the same key path leaves no part.
      if (tree_.nodes[a].path_start == tree_.nodes[b].path_start) return;
      heaps_.push(heaps_of_[a], {length, static_cast<EdgeId>(id), b});
      heaps_.push(heaps_of_[b], {length, static_cast<EdgeId>(id), a});
    });
  }

  // The vertices of a better tree, or nothing.
  Flags run() && {
    for (auto place = static_cast<VertexId>(tree_.nodes.size()); place-- > 1;) {
      throw_if_stopped(place);
      if (tree_.nodes[place].is_key) visit(place);
    }
    if (!has_moved_) return {};
    for (const VertexId vertex : added_) members_[vertex] = 1;
    return std::move(members_);
  }

 private:
  static constexpr VertexId kGone = kNoVertex - 1;

  struct Offer {
    double length;
    EdgeId edge;
    Edge parts;
  };

  void visit(VertexId key) {
    const Preorder::Node node = tree_.nodes[key];
    whole_ = {0, node.path_start, node.end};
    parts_.clear();
    double saving = node.path_cost - instance_.prizes[tree_.vertices[key]];
    bool is_whole = true;
    for (VertexId child = key + 1; child < node.end; child = tree_.nodes[child].end) {
      VertexId below = child;
      while (!tree_.nodes[below].is_key) ++below;
      is_whole = is_whole && !tree_.nodes[child].is_moved;
      if (!tree_.nodes[child].is_moved) parts_.push_back(below);
      saving += tree_.nodes[below].path_cost;
    }
    if (is_whole && !parts_.empty() && rejoin(saving)) return;
    for (const VertexId below : parts_) {
      for (VertexId place = tree_.nodes[below].path_start; place <= below; ++place)
        heaps_of_[key] = heaps_.merged(heaps_of_[key], heaps_of_[place]);
    }
    parts_.assign(1, key);
    rejoin(node.path_cost);
  }

  // 0 is the part above. kNoVertex is none that may be used.
  VertexId part_of(VertexId place) const {
    if (tree_.nodes[place].is_moved) return kNoVertex;
    if (!whole_.holds(place)) return 0;
    const auto after = std::upper_bound(parts_.begin(), parts_.end(), place);
    const bool inside = after != parts_.begin() && place < tree_.nodes[after[-1]].end;
    return inside ? static_cast<VertexId>(after - parts_.begin()) : kGone;
  }

  template <class Visit>
  void for_each_gone(const Visit& visit) const {
    auto place = static_cast<VertexId>(whole_.begin);
    for (const VertexId part : parts_) {
      for (; place < part; ++place) visit(place);
      place = tree_.nodes[part].end;
    }
  }

  // Joins the parts without what lies between them, if that takes less than `saving`.
  bool rejoin(double saving) {
    saving -= least_gain_;
    bool is_pinned = false;
    for_each_gone([&](VertexId place) { is_pinned = is_pinned || tree_.nodes[place].is_pinned; });
    if (saving <= 0 || is_pinned) return false;
    offers_.clear();
    for (VertexId part = 1; part <= parts_.size(); ++part) offer_bridges(part, saving);
    offer_repaired_bridges(saving);
    if (offers_.size() < parts_.size()) return false;
    std::sort(offers_.begin(), offers_.end(), [](const Offer& a, const Offer& b) {
      return std::pair(a.length, a.edge) < std::pair(b.length, b.edge);
    });
    if (parts_.size() == 1) {
      offers_.resize(1);
    } else {
      DisjointSets joined(static_cast<VertexId>(parts_.size() + 1));
      std::erase_if(offers_, [&](const Offer& offer) { return !joined.unite(offer.parts); });
    }
    for (const Offer& offer : offers_) saving -= offer.length;
    if (offers_.size() < parts_.size() || saving <= 0) return false;
    move();
    return true;
  }

  // Up to the first that leads to the part above. Those before it are of no use further up.
  void offer_bridges(VertexId part, double limit) {
    for (BridgeHeaps::Heap& heap = heaps_of_[parts_[part - 1]];
         heap != BridgeHeaps::kEmpty && heaps_.top(heap).length < limit; heaps_.pop(heap)) {
      const BridgeHeaps::Bridge bridge = heaps_.top(heap);
      const VertexId far = part_of(bridge.far);
      if (far < kGone && far != part) offers_.push_back({bridge.length, bridge.edge, {part, far}});
      if (far == 0) return;
    }
  }

  // Here a vertex's `source` is its part.
  void offer_repaired_bridges(double limit) {
    const auto for_each_orphan = [&](const auto& visit) {
      for_each_gone([&](VertexId place) {
        for (VertexId vertex = first_in_region_[place]; vertex != kNoVertex;
             vertex = next_in_region_[vertex])
          visit(vertex);
      });
    };
    for_each_orphan([&](VertexId vertex) {
      Regions::Reach& repair = repairs_[vertex] = {limit, kNoVertex, kNoWay};
      for (const auto [to, edge] : network_.around(vertex)) {
        const double distance = regions_[to].distance + costs_[edge];
        if (distance >= repair.distance) continue;
        if (const VertexId part = part_of(regions_[to].source); part < kGone)
          repair = {distance, part, edge};
      }
      if (repair.via != kNoWay) frontier_.push(repair.distance, vertex);
    });
    while (!frontier_.empty()) {
      const auto [distance, vertex] = frontier_.pop();
      if (distance > repairs_[vertex].distance) continue;
      const VertexId own = repairs_[vertex].source;
      for (const auto [to, edge] : network_.around(vertex)) {
        const VertexId part = part_of(regions_[to].source);
        const double onward = distance + costs_[edge];
        const Regions::Reach far =
            part == kGone ? repairs_[to] : Regions::Reach{regions_[to].distance, part, kNoWay};
        const bool is_final = part != kGone || far.distance <= distance;
        if (is_final && far.source < kGone && far.source != own && onward + far.distance < limit)
          offers_.push_back({onward + far.distance, edge, {own, far.source}});
        if (is_final || onward >= far.distance) continue;
        repairs_[to] = {onward, own, edge};
        frontier_.push(onward, to);
      }
    }
  }

  void move() {
    for (const Offer& offer : offers_) {
      for (VertexId vertex :
           {network_.edges[offer.edge].source, network_.edges[offer.edge].target}) {
        for (; part_of(regions_[vertex].source) == kGone;
             vertex = network_.across(repairs_[vertex].via, vertex))
          added_.push_back(vertex);
        for (; regions_[vertex].via != kNoWay;
             vertex = network_.across(regions_[vertex].via, vertex))
          added_.push_back(vertex);
        tree_.nodes[regions_[vertex].source].is_pinned = true;
      }
    }
    for_each_gone([&](VertexId place) { members_[tree_.vertices[place]] = 0; });
    for (std::size_t place = whole_.begin; place < whole_.end;) {
      Preorder::Node& node = tree_.nodes[place];
      place = std::exchange(node.is_moved, true) ? node.end : place + 1;
    }
    has_moved_ = true;
  }

  const Instance& instance_;
  const Network& network_;
  Costs costs_;
  double least_gain_;
  Preorder tree_;
  Regions regions_;
  Array<Regions::Reach> repairs_;
  std::vector<VertexId> first_in_region_;
  Array<VertexId> next_in_region_;
  BridgeHeaps heaps_;
  std::vector<BridgeHeaps::Heap> heaps_of_;
  Frontier frontier_;

  Block whole_{};                // The places that the present move is about.
  std::vector<VertexId> parts_;  // The tops of the subtrees among them that stay.
  std::vector<Offer> offers_;

  Flags members_;
  std::vector<VertexId> added_;
  bool has_moved_ = false;
};

}  // namespace

Tree exchange_paths(const Instance& instance, Costs costs, const Tree& tree) {
  Flags members = PathExchange(instance, costs, tree).run();
  if (members.empty()) return tree;
  Tree next = span_and_prune(instance, costs, std::move(members), tree.vertices[0]);
  return next.beats(tree) ? next : tree;
}

}  // namespace spanwise::steiner
