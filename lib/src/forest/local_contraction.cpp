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

constexpr std::size_t kLongestStretch = std::size_t{1} << 18;

// Marks the border vertices, and later finds their components, in little over a byte a vertex: a
// mark becomes the vertex's place among the border vertices of its group, counted from 1.
struct Border {
  static constexpr VertexId kGroup = 128;  // Windows start at multiples of this.

  explicit Border(VertexId vertices)
      : marks(filled<std::uint8_t>(std::size_t{vertices} + kGroup, 0)),
        groups(vertices / kGroup + 1) {}

  VertexId component_of(VertexId vertex) const {
    return groups[vertex / kGroup][marks[vertex] - 1];
  }

  Flags marks;
  Array<const VertexId*> groups;  // Each points into a stretch's `frozen`.
};

struct Window {
  VertexId first = 0;
  VertexId size = 0;

  bool holds(VertexId a, VertexId b) const { return std::max(a - first, b - first) < size; }
};

struct Stretch {
  Block edges{};
  Window window;
  VertexId components = 0;       ///< After contraction.
  std::vector<VertexId> frozen;  ///< The component of each border vertex of the window.
  std::vector<Link> inner;       ///< What is left, between the stretch's own component numbers.
  std::vector<Link> outer;       ///< Between vertices.
};

// The vertex that the edge list has reached at `edge`. A median ignores stray long edges.
VertexId vertex_reached(std::span<const Edge> edges, std::size_t edge) {
  std::array<VertexId, 31> near{};
  for (std::size_t i = 0; i < near.size(); ++i) {
    const Edge sample = edges[std::min(edge + i, edges.size() - 1)];
    near[i] = sample.source / 2 + sample.target / 2;
  }
  std::nth_element(near.begin(), near.begin() + near.size() / 2, near.end());
  return near[near.size() / 2] / Border::kGroup * Border::kGroup;
}

// Empty unless a sample says that most edges are inner.
std::vector<Stretch> plan_stretches(const ForestProblem& problem) {
  const std::size_t count = problem.edges.size();
  const std::size_t threads = ThreadCount::current();
  const std::size_t rounds = count / (threads * kLongestStretch) + 2;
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
    if (end - first > 4 * kLongestStretch) return {};  // A thread's scratch would grow too large.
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

// Calls use(i, fetch(i)) for each i below count, but fetches several before it uses any. Virtual
// machines often forbid a load to pass a store whose address is not yet known, and a plain loop
// then waits out every chain of loads on its own.
template <class Fetch, class Use>
[[gnu::always_inline]] inline void in_batches(std::size_t count, const Fetch& fetch,
                                              const Use& use) {
  std::size_t at = 0;
  for (; at + 4 <= count; at += 4) {
    const auto first = fetch(at);
    const auto second = fetch(at + 1);
    const auto third = fetch(at + 2);
    const auto fourth = fetch(at + 3);
    use(at, first);
    use(at + 1, second);
    use(at + 2, third);
    use(at + 3, fourth);
  }
  for (; at < count; ++at) use(at, fetch(at));
}

// Borůvka on one stretch. The loops over links and components have no branch that depends on data.
template <bool Coarse>
class StretchContractor {
 public:
  void contract(const ForestProblem& problem, InputLinks input, Stretch& stretch, Border& border,
                Flags& chosen) {
    load(problem, input, stretch);
    list_border(stretch, border);

    // Once few components merge, further rounds are cheaper among those of all stretches.
    for (bool worthwhile = true; worthwhile && link_count_ > 0;) {
      const VertexId before = components_;
      for (const VertexId component : stretch.frozen) bids_[component] = kNoBid;
      pick(chosen.data());
      flatten();
      for (VertexId& component : stretch.frozen) component = labels_[component];
      relabel(problem);
      worthwhile = components_ < before - before / 8;
    }
    stretch.components = components_;
    stretch.inner.assign(links_.data(), links_.data() + link_count_);
  }

 private:
  static void offer(Bid& held, Bid bid, const Link* links, const ForestProblem& problem) {
    const Bid before = held;
    held = Coarse ? select(outbids<Coarse>(bid, before, links, problem), bid, before)
                  : std::min(bid, before);
  }

  static void list_border(Stretch& stretch, Border& border) {
    const Window window = stretch.window;
    std::uint8_t* marks = border.marks.data() + window.first;
    stretch.frozen.resize(static_cast<std::size_t>(std::count(marks, marks + window.size, 1)) + 1);
    VertexId* next = stretch.frozen.data();
    for (VertexId first = 0; first < window.size; first += Border::kGroup) {
      static constexpr std::array<std::uint8_t, Border::kGroup> kUnmarked{};
      if (std::equal(kUnmarked.begin(), kUnmarked.end(), marks + first)) continue;
      const VertexId* group = border.groups[(window.first + first) / Border::kGroup] = next;
      for (VertexId vertex = first; vertex < first + Border::kGroup; ++vertex) {
        *next = vertex;
        next += marks[vertex];
        marks[vertex] = static_cast<std::uint8_t>(next - group);
      }
    }
    stretch.frozen.pop_back();
  }

  void load(const ForestProblem& problem, InputLinks input, const Stretch& stretch) {
    const Window window = stretch.window;
    const Block edges = stretch.edges;
    components_ = window.size;
    links_.resize(std::max(links_.size(), edges.end - edges.begin));
    for (auto* array : {&parents_, &labels_}) array->resize(components_);
    bids_.resize(components_);
    picked_.resize(components_);
    Link* links = links_.data();
    std::size_t count = 0;
    for (std::size_t edge = edges.begin; edge < edges.end; ++edge) {
      const Link link = input[edge];
      if (!window.holds(link.source, link.target) || link.source == link.target) [[unlikely]]
        continue;
      links[count++] = {link.source - window.first, link.target - window.first, link.grade,
                        link.id};
    }
    link_count_ = count;
    collect_bids(problem);
  }

  void collect_bids(const ForestProblem& problem) {
    const Link* links = links_.data();
    Bid* bids = bids_.data();
    std::fill_n(bids, components_, kNoBid);
    in_batches(
        link_count_,
        [links](std::size_t index) {
          return Edge{links[index].source, links[index].target};
        },
        [&, links, bids](std::size_t index, Edge ends) {
          const Bid bid = bid_of(links[index], index);
          offer(bids[ends.source], bid, links, problem);
          offer(bids[ends.target], bid, links, problem);
        });
  }

  // Of two components that pick each other, the first becomes the root. Roots get new labels.
  void pick(std::uint8_t* chosen) {
    const Link* links = links_.data();
    const Bid* bids = bids_.data();
    VertexId* parents = parents_.data();
    VertexId* labels = labels_.data();
    const VertexId count = components_;
    EdgeId* picked = picked_.data();
    VertexId roots = 0;
    for (VertexId component = 0; component < count; ++component) {
      const Bid bid = bids[component];
      VertexId parent = component;
      if (bid != kNoBid) {
        const Link link = links[index_in(bid)];
        const VertexId other = link.source ^ link.target ^ component;
        *picked++ = link.id;
        parent = select(both(bids[other] == bid, component < other), component, other);
      }
      parents[component] = parent;
      labels[component] = roots;
      roots += parent == component ? 1U : 0U;
    }
    roots_ = roots;
    in_batches(
        static_cast<std::size_t>(picked - picked_.data()),
        [ids = picked_.data()](std::size_t at) { return ids[at]; },
        [chosen](std::size_t /*at*/, EdgeId edge) { chosen[edge] = 1; });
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
      VertexId root = parents[parents[parents[component]]];
      while (parents[root] != root) root = parents[root] = parents[parents[root]];
      labels[component] = labels[root];
    }
    components_ = roots_;
  }

  // Drops the links inside a component, and collects the next round's bids.
  void relabel(const ForestProblem& problem) {
    Link* links = links_.data();
    const VertexId* labels = labels_.data();
    std::size_t kept = 0;
    in_batches(
        link_count_,
        [links, labels](std::size_t index) {
          return Edge{labels[links[index].source], labels[links[index].target]};
        },
        [links, &kept](std::size_t index, Edge ends) {
          links[kept] = links[index];
          links[kept].source = ends.source;
          links[kept].target = ends.target;
          kept += ends.source != ends.target ? 1U : 0U;
        });
    link_count_ = kept;
    collect_bids(problem);
  }

  Array<EdgeId> picked_;
  Array<Link> links_;
  Array<Bid> bids_;
  Array<VertexId> parents_;
  Array<VertexId> labels_;

  std::size_t link_count_ = 0;
  VertexId components_ = 0;
  VertexId roots_ = 0;
};

// Numbers the components of all stretches together, and merges each stretch's links by id.
Remainder join_stretches(std::vector<Stretch>& stretches, const Border& border) {
  Remainder remainder;
  std::vector<VertexId> first_component;
  std::vector<std::size_t> first_link{0};
  for (const Stretch& stretch : stretches) {
    first_component.push_back(remainder.components);
    remainder.components += stretch.components;
    first_link.push_back(first_link.back() + stretch.inner.size() + stretch.outer.size());
  }
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    for (VertexId& component : stretches[index].frozen) component += first_component[index];
  });
  remainder.links.resize(first_link.back());
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    Stretch& stretch = stretches[index];
    for (Link& link : stretch.inner) {
      link.source += first_component[index];
      link.target += first_component[index];
    }
    for (Link& link : stretch.outer) {
      link.source = border.component_of(link.source);
      link.target = border.component_of(link.target);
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

  Border border(problem.vertex_count);
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    const Window window = stretches[index].window;
    const Block block = stretches[index].edges;
    const Edge* edges = problem.edges.data();
    for (std::size_t edge = block.begin; edge < block.end; ++edge) {
      const auto [source, target] = edges[edge];
      if (window.holds(source, target) || source == target) continue;
      store_relaxed(border.marks[source], 1);
      store_relaxed(border.marks[target], 1);
      stretches[index].outer.push_back(input[edge]);
    }
  });

  const auto contract = [&](std::size_t index, auto& contractor) {
    contractor.contract(problem, input, stretches[index], border, chosen);
  };
  if (input.coarse()) {
    parallel_tasks_with<StretchContractor<true>>(stretches.size(), contract);
  } else {
    parallel_tasks_with<StretchContractor<false>>(stretches.size(), contract);
  }
  return join_stretches(stretches, border);
}

}  // namespace spanwise
