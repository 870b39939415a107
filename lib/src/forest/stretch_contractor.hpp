// One thread's work in the kernel's first stage, which local_contraction.cpp explains.
#pragma once

#include <algorithm>
#include <array>

#include "forest/contraction.hpp"

namespace spanwise {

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

}  // namespace spanwise
