// Road files list edges roughly in the order of their vertices. So the edge list is cut into
// stretches, each with a window of vertex ids, and most edges lie inside their stretch's window.
// The rest are *outer*, and their ends are *border* vertices. A component without a border vertex
// has all its edges in one stretch, so its best edge there is its best edge anywhere. One thread
// can therefore run Borůvka on a stretch alone, with no atomics and in memory that it reuses, as
// long as components with a border vertex do not pick.
#include <algorithm>
#include <array>

#include "forest/contraction.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kLongestStretch = std::size_t{1} << 17;

struct Window {
  VertexId first = 0;
  VertexId size = 0;

  bool holds(VertexId a, VertexId b) const { return std::max(a - first, b - first) < size; }
};

struct Stretch {
  Block edges{};
  Window window;
  VertexId components = 0;  ///< After contraction.
  std::vector<Link> inner;  ///< What is left, between the stretch's own component numbers.
  std::vector<Link> outer;  ///< Between vertices.
};

// The vertex that the edge list has reached at `edge`. A median ignores stray long edges.
VertexId vertex_reached(std::span<const Edge> edges, std::size_t edge) {
  std::array<VertexId, 31> near{};
  for (std::size_t i = 0; i < near.size(); ++i) {
    const Edge sample = edges[std::min(edge + i, edges.size() - 1)];
    near[i] = sample.source / 2 + sample.target / 2;
  }
  std::nth_element(near.begin(), near.begin() + near.size() / 2, near.end());
  return near[near.size() / 2];
}

// Empty unless a sample says that most edges are inner.
std::vector<Stretch> plan_stretches(const ForestProblem& problem) {
  const std::size_t count = problem.edges.size();
  const std::size_t threads = ThreadCount::current();
  const std::size_t rounds = (count + threads * kLongestStretch - 1) / (threads * kLongestStretch);
  const Blocks blocks{count, std::max<std::size_t>(1 << 13, count / (rounds * threads) + 1)};
  std::vector<Stretch> stretches(blocks.count());
  VertexId first = 0;
  std::size_t sampled = 0;
  std::size_t inner = 0;
  for (std::size_t index = 0; index < stretches.size(); ++index) {
    const Block block = blocks[index];
    const VertexId end = block.end == count
                             ? problem.vertex_count
                             : std::max(first, vertex_reached(problem.edges, block.end));
    stretches[index].edges = block;
    if (end - first > 8 * kLongestStretch) return {};  // A thread's scratch would grow too large.
    stretches[index].window = {first, end - first};
    first = end;
    for (std::size_t edge = block.begin; edge < block.end; edge += blocks.size / 64) {
      const auto [source, target] = problem.edges[edge];
      inner += stretches[index].window.holds(source, target) ? 1U : 0U;
      ++sampled;
    }
  }
  if (inner * 3 < sampled * 2) stretches.clear();
  return stretches;
}

// Borůvka on one stretch. The loops over links and components have no branch that depends on data.
template <bool Coarse>
class StretchContractor {
 public:
  void contract(const ForestProblem& problem, InputLinks input, Stretch& stretch,
                const Flags& on_border, Array<VertexId>& border_labels, Flags& chosen) {
    const Window window = stretch.window;
    load(problem, input, stretch);
    border_.clear();
    for (VertexId vertex = 0; vertex < window.size; ++vertex) {
      if (on_border[window.first + vertex] != 0) border_.push_back(vertex);
    }
    frozen_ = border_;

    // Once few components merge, further rounds are cheaper among those of all stretches.
    for (bool worthwhile = true; worthwhile && link_count_ > 0;) {
      const VertexId before = components_;
      for (const VertexId component : frozen_) bids_[component] = kNoBid;
      pick(chosen.data());
      flatten();
      for (VertexId& component : frozen_) component = labels_[component];
      relabel(problem);
      worthwhile = components_ < before - before / 8;
    }
    stretch.components = components_;
    stretch.inner.assign(links_.data(), links_.data() + link_count_);
    for (std::size_t i = 0; i < border_.size(); ++i) {
      border_labels[window.first + border_[i]] = frozen_[i];
    }
  }

 private:
  static void offer(Bid& held, Bid bid, const Link* links, const ForestProblem& problem) {
    held = outbids<Coarse>(bid, held, links, problem) ? bid : held;
  }

  void load(const ForestProblem& problem, InputLinks input, const Stretch& stretch) {
    const Window window = stretch.window;
    const Block edges = stretch.edges;
    components_ = window.size;
    links_.resize(std::max(links_.size(), edges.end - edges.begin));
    for (auto* array : {&parents_, &labels_}) array->resize(components_);
    bids_.resize(components_);
    std::fill(bids_.begin(), bids_.end(), kNoBid);
    Link* links = links_.data();
    Bid* bids = bids_.data();
    std::size_t count = 0;
    for (std::size_t edge = edges.begin; edge < edges.end; ++edge) {
      Link link = input[edge];
      if (!window.holds(link.source, link.target) || link.source == link.target) continue;
      link.source -= window.first;
      link.target -= window.first;
      links[count] = link;
      const Bid bid = bid_of(link, count++);
      offer(bids[link.source], bid, links, problem);
      offer(bids[link.target], bid, links, problem);
    }
    link_count_ = count;
  }

  // Of two components that pick each other, the first becomes the root. Roots get new labels.
  void pick(std::uint8_t* chosen) {
    const Link* links = links_.data();
    const Bid* bids = bids_.data();
    VertexId* parents = parents_.data();
    VertexId* labels = labels_.data();
    const VertexId count = components_;
    VertexId roots = 0;
    for (VertexId component = 0; component < count; ++component) {
      const Bid bid = bids[component];
      VertexId parent = component;
      if (bid != kNoBid) {
        const Link link = links[index_in(bid)];
        const VertexId other = link.source ^ link.target ^ component;
        chosen[link.id] = 1;
        parent = bids[other] == bid ? std::min(component, other) : other;
      }
      parents[component] = parent;
      labels[component] = roots;
      roots += parent == component ? 1U : 0U;
    }
    roots_ = roots;
  }

  // Gives each component its root's label. Trees are shallow, so a fixed climb nearly always does.
  void flatten() {
    VertexId* parents = parents_.data();
    VertexId* labels = labels_.data();
    const VertexId count = components_;
    for (VertexId component = 0; component < count; ++component) {
      parents[component] = parents[parents[parents[component]]];
    }
    for (VertexId component = 0; component < count; ++component) {
      VertexId root = parents[parents[component]];
      while (parents[root] != root) root = parents[root] = parents[parents[root]];
      labels[component] = labels[root];
    }
    components_ = roots_;
  }

  // Drops the links inside a component, and collects the next round's bids.
  void relabel(const ForestProblem& problem) {
    Link* links = links_.data();
    const VertexId* labels = labels_.data();
    const std::size_t count = link_count_;
    std::size_t kept = 0;
    for (std::size_t index = 0; index < count; ++index) {
      Link link = links[index];
      link.source = labels[link.source];
      link.target = labels[link.target];
      links[kept] = link;
      kept += link.source != link.target ? 1U : 0U;
    }
    link_count_ = kept;
    Bid* bids = bids_.data();
    std::fill_n(bids, components_, kNoBid);
    for (std::size_t index = 0; index < kept; ++index) {
      const Link link = links[index];
      offer(bids[link.source], bid_of(link, index), links, problem);
      offer(bids[link.target], bid_of(link, index), links, problem);
    }
  }

  Array<Link> links_;
  Array<Bid> bids_;
  Array<VertexId> parents_;
  Array<VertexId> labels_;
  std::vector<VertexId> border_;
  std::vector<VertexId> frozen_;  ///< The component of each border vertex.
  std::size_t link_count_ = 0;
  VertexId components_ = 0;
  VertexId roots_ = 0;
};

// Numbers the components of all stretches together, and merges each stretch's links by id.
Remainder join_stretches(std::vector<Stretch>& stretches, const Flags& on_border,
                         Array<VertexId>& border_labels) {
  Remainder remainder;
  std::vector<VertexId> first_component;
  std::vector<std::size_t> first_link{0};
  for (const Stretch& stretch : stretches) {
    first_component.push_back(remainder.components);
    remainder.components += stretch.components;
    first_link.push_back(first_link.back() + stretch.inner.size() + stretch.outer.size());
  }
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    const Window window = stretches[index].window;
    for (VertexId vertex = window.first; vertex < window.first + window.size; ++vertex) {
      if (on_border[vertex] != 0) border_labels[vertex] += first_component[index];
    }
  });
  remainder.links.resize(first_link.back());
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    Stretch& stretch = stretches[index];
    for (Link& link : stretch.inner) {
      link.source += first_component[index];
      link.target += first_component[index];
    }
    for (Link& link : stretch.outer) {
      link.source = border_labels[link.source];
      link.target = border_labels[link.target];
    }
    std::merge(stretch.inner.begin(), stretch.inner.end(), stretch.outer.begin(),
               stretch.outer.end(), remainder.links.data() + first_link[index],
               [](const Link& a, const Link& b) { return a.id < b.id; });
  });
  return remainder;
}

}  // namespace

std::optional<Remainder> contract_locally(const ForestProblem& problem, InputLinks input,
                                          Flags& chosen) {
  std::vector<Stretch> stretches = plan_stretches(problem);
  if (stretches.empty()) return std::nullopt;

  Flags on_border = filled<std::uint8_t>(problem.vertex_count, 0);
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    const Window window = stretches[index].window;
    const Block block = stretches[index].edges;
    const Edge* edges = problem.edges.data();
    for (std::size_t edge = block.begin; edge < block.end; ++edge) {
      const auto [source, target] = edges[edge];
      if (window.holds(source, target) || source == target) continue;
      store_relaxed(on_border[source], 1);
      store_relaxed(on_border[target], 1);
      stretches[index].outer.push_back(input[edge]);
    }
  });

  Array<VertexId> border_labels(problem.vertex_count);
  const auto contract = [&](std::size_t index, auto& contractor) {
    contractor.contract(problem, input, stretches[index], on_border, border_labels, chosen);
  };
  if (input.coarse()) {
    parallel_tasks_with<StretchContractor<true>>(stretches.size(), contract);
  } else {
    parallel_tasks_with<StretchContractor<false>>(stretches.size(), contract);
  }
  return join_stretches(stretches, on_border, border_labels);
}

}  // namespace spanwise
