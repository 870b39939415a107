// Every step is a short loop without a branch that depends on data. Lookups have loops of their
// own, because they must stay scalar, and the compiler can then vectorise all that lies between.
#include "forest/stretch_contractor.hpp"

#include <bit>

namespace spanwise {
namespace {

// A bid holds a link's grade, its place, and the XOR of its ends, which leads from either end to
// the other. These bits are kept as a positive normal double. It sorts as they do, and the
// smaller of two doubles takes one instruction.
constexpr double local_bid(std::uint32_t grade, Local place, Local ends) {
  constexpr std::uint32_t kSmallestNormal = 1 << 20;
  return std::bit_cast<double>(std::uint64_t{grade + kSmallestNormal} << 32 |
                               (std::uint32_t{place} << 16 | ends));
}
constexpr std::uint64_t bits_of(double bid) { return std::bit_cast<std::uint64_t>(bid); }
constexpr Local place_in(double bid) { return static_cast<Local>(bits_of(bid) >> 16); }
constexpr Local ends_in(double bid) { return static_cast<Local>(bits_of(bid)); }

// Worse than any real bid, and for a place that no link has. It leads from `from` to `to`.
constexpr double empty_bid(Local from, Local to) {
  return local_bid(1U << kGradeBits, UINT16_MAX, from ^ to);
}

// to[i] = table[from[i]].
void look_up(const Local* table, const Local* from, Local* to, std::size_t count) {
#pragma GCC unroll 8
  for (std::size_t at = 0; at < count; ++at) to[at] = table[from[at]];
}

}  // namespace

void StretchContractor::start(Window window, TieBreak tie_break) {
  window_ = window;
  tie_break_ = std::move(tie_break);
  link_count_ = 0;
  frozen_.clear();
  end_ = kFirstComponent + window.size;
  settle_below(kFirstComponent);
  clear_bids();
}

void StretchContractor::contract(VertexId most) {
  for (const Local component : frozen_) bids_[component] = empty_bid(component, component);
  for (bool more = true; more;) {
    const std::size_t end = end_;
    pick();
    label_roots();
    label_trees(end);
    more = end_ - kFirstComponent > most;
    if (more) clear_bids();
    relabel_links(more);
    if (!frozen_.empty()) settle_below(kFirstComponent + frozen_.size());
    frozen_.clear();
  }
  for (std::size_t at = 0; at < link_count_; ++at) fates_[links_.places[at]] = Fate::inner;
}

void StretchContractor::settle_below(std::size_t first_free) {
  first_free_ = first_free;
  for (Column<Local>* column : {&picks_, &parents_, &labels_})
    std::iota(column->begin(), column->begin() + first_free, Local{0});
}

// A component that gets no bid is a whole tree, and falls into the sink.
void StretchContractor::clear_bids() {
  vectorised([bids = bids_.data(), end = end_] {
    Local component = 0;
    for (std::size_t at = 0; at < end; ++at) bids[at] = empty_bid(component++, kSink);
  });
}

void StretchContractor::bid(std::size_t begin, std::size_t end) {
  const std::size_t count = end - begin;
  const Local* sources = &links_.sources[begin];
  const Local* targets = &links_.targets[begin];
  alignas(64) std::array<double, kBatch> offers;
  vectorised(
      [=, offer = offers.data(), grades = &links_.grades[begin], places = &links_.places[begin]] {
#pragma omp simd
        for (std::size_t at = 0; at < count; ++at)
          offer[at] = local_bid(grades[at], places[at], sources[at] ^ targets[at]);
      });

  const auto place_bids = [&, bids = bids_.data()](const auto& better_of) {
#pragma GCC unroll 8
    for (std::size_t at = 0; at < count; ++at) {
      const double offer = offers[at];
      const std::size_t source = sources[at];
      const std::size_t target = targets[at];
      bids[source] = better_of(bids[source], offer);
      bids[target] = better_of(bids[target], offer);
    }
  };
  if (!tie_break_) return place_bids([](double a, double b) { return a < b ? a : b; });
  place_bids([this](double a, double b) {
    if ((bits_of(a) ^ bits_of(b)) >> 32 == 0 && bits_of(a) != bits_of(b)) [[unlikely]]
      return tie_break_(place_in(a), place_in(b)) ? a : b;
    return std::bit_cast<double>(std::min(bits_of(a), bits_of(b)));
  });
}

void StretchContractor::pick() {
  const std::size_t first = first_free_;
  const std::size_t end = end_;
  Local* places = labels_.data();  // Not needed again until the roots are known.
  vectorised([=, bids = bids_.data(), picks = picks_.data()] {
    auto component = static_cast<Local>(first);
    for (std::size_t at = first; at < end; ++at) {
      places[at] = place_in(bids[at]);
      picks[at] = ends_in(bids[at]) ^ component++;
    }
  });
  Fate* fates = fates_.data();
#pragma GCC unroll 8
  for (std::size_t at = first; at < end; ++at) fates[places[at]] = Fate::picked;
}

// Each tree of picks ends in a pair that picked each other, or in one that picked itself. The
// first of them is its root. The others get their grandparents as parents.
void StretchContractor::label_roots() {
  const std::size_t first = first_free_;
  const std::size_t end = end_;
  const Local* picks = picks_.data();
  Local* parents = parents_.data();
  Local* labels = labels_.data();
  look_up(picks, picks + first, parents + first, end - first);
  vectorised([=] {
    auto component = static_cast<Local>(first);
    for (std::size_t at = first; at < end; ++at, ++component) {
      const Local first_of_pair = std::min(component, Local{picks[at]});
      const Local grandparent = parents[at];
      const Local parent = grandparent == component ? first_of_pair : grandparent;
      parents[at] = parent;
      labels[at] = parent == component ? 1 : 0;
    }
  });
  for (const Local component : frozen_) labels[component] = 0;
  end_ = 1 + vectorised([=, frozen = frozen_.size()] {
           auto last = static_cast<Local>(first + frozen - 1);
#pragma omp simd reduction(inscan, + : last)
           for (std::size_t at = first; at < end; ++at) {
             last += labels[at];
#pragma omp scan inclusive(last)
             labels[at] = labels[at] != 0 ? last : kUnlabelled;
           }
           return std::size_t{last};
         });
  for (Local label = kFirstComponent; const Local component : frozen_) labels[component] = label++;
}

// Trees are shallow, so a fixed climb nearly always reaches a component that has its label.
void StretchContractor::label_trees(std::size_t end) {
  Local* parents = parents_.data();
  Local* labels = labels_.data();
  const auto climb = [=](std::size_t at) {
    Local above = parents[at];
    while (labels[above] == kUnlabelled) above = parents[above] = parents[parents[above]];
    return labels[above];
  };
#pragma GCC unroll 4
  for (std::size_t at = first_free_; at < end; ++at) {
    const Local label = labels[parents[parents[at]]];
    labels[at] = __builtin_expect(label != kUnlabelled, 1) ? label : climb(at);
  }
}

// Drops the links inside a component, and lets the others bid for the next round.
void StretchContractor::relabel_links(bool bidding) {
  std::size_t kept = 0;
  for (std::size_t begin = 0; begin < link_count_; begin += kBatch) {
    const std::size_t end = std::min(begin + kBatch, link_count_);
    for (Local* ends : {&links_.sources[begin], &links_.targets[begin]})
      look_up(labels_.data(), ends, ends, end - begin);
    const std::size_t first_kept = std::exchange(kept, links_.drop_loops(begin, end, kept));
    if (bidding) bid(first_kept, kept);
  }
  link_count_ = kept;
}

}  // namespace spanwise
