// Takes one stretch, and gives the places of its forest links, and the links that are left.
//
// Nearly every step is a short loop without a branch that depends on data. Lookups have loops of
// their own, because they must stay scalar, and the compiler can then vectorise all that lies
// between.
#include "forest/local/stretch_contractor.hpp"

#include <bit>

#include "support/parallel/simd.hpp"

namespace spanwise {
namespace {

// A bid is a link in one word, such that the lower word is the better link:
//
//     bits 63 to 32    bits 31 to 16    bits 15 to 0
//     grade            place            source XOR target, which leads from either end to the other
//
// These bits are kept as a positive normal double. It sorts as they do, and the smaller of two
// doubles takes one instruction. What is added to the grade to make the double normal is even, so
// an odd grade stays odd.
constexpr double local_bid(std::uint32_t grade, Local place, Local ends) {
  constexpr std::uint32_t kSmallestNormal = 1 << 20;
  return std::bit_cast<double>(std::uint64_t{grade + kSmallestNormal} << 32 |
                               (std::uint32_t{place} << 16 | ends));
}
constexpr std::uint64_t bits_of(double bid) { return std::bit_cast<std::uint64_t>(bid); }
constexpr unsigned kGradeShift = 32;
constexpr std::uint64_t kLowestGradeBit = std::uint64_t{1} << kGradeShift;
constexpr Local place_in(double bid) { return static_cast<Local>(bits_of(bid) >> 16); }
constexpr Local ends_in(double bid) { return static_cast<Local>(bits_of(bid)); }

// Worse than any real bid, and for a place that no link has. It leads from `from` to `to`.
constexpr double empty_bid(Local from, Local to) {
  return local_bid(1U << kGradeBits, UINT16_MAX, from ^ to);
}

// to[i] = table[from[i]].
[[gnu::always_inline]] inline void look_up(const Local* table, const Local* from, Local* to,
                                           std::size_t count) {
#pragma GCC unroll 8
  for (std::size_t at = 0; at < count; ++at) to[at] = table[from[at]];
}

}  // namespace

template <class Links>
void StretchContractor::load(const Stretch<Links>& stretch, const Border& border,
                             TieBreak tie_break) {
  tie_break_ = std::move(tie_break);
  link_count_ = 0;
  next_ghost_ = kFirstGhost;
  first_own_ = kFirstGhost + stretch.ghosts;
  end_ = first_own_ + stretch.window.size;
  std::fill_n(picked_.begin(), stretch.link_count() + 64, false);  // They are read 64 at a time.
  vectorised([&] {
    settle_below(first_own_);
    clear_bids();
    for (const Links& part : stretch.parts) {
      const Blocks batches{part.size(), kBatch};
      for (std::size_t index = 0; index < batches.count(); ++index) {
        load_batch(slice_of(part, batches[index]), stretch.window, border);
        const std::size_t count = batches[index].size();
        // The next batch comes in from memory while this one bids.
        const std::size_t next = batches[index].end;
        bid(link_count_, link_count_ + count,
            [part, next](std::size_t at) { prefetch_eight(part, next + at); });
        link_count_ += count;
      }
    }
    border_.clear();
    border.for_each(stretch.window, [&](std::size_t offset) {
      border_.push_back(static_cast<Local>(first_own_ + offset));
    });
  });
}

// Numbers the ends as if all were in the window, which vectorises. The few that are not then get a
// ghost each.
template <class Links>
[[gnu::always_inline]] inline void StretchContractor::load_batch(Links links, Window window,
                                                                 const Border& border) {
  const std::size_t count = links.size();
  Local* sources = &links_.sources[link_count_];
  Local* targets = &links_.targets[link_count_];
  std::uint32_t* grades = &links_.grades[link_count_];
  const VertexId shift = static_cast<VertexId>(first_own_) - window.first;
  std::array<bool, kBatch> outer{};
  for (std::size_t at = 0; at < count; ++at) {
    const VertexId source = links[at].source;
    const VertexId target = links[at].target;
    sources[at] = static_cast<Local>(source == target ? kSink : source + shift);
    targets[at] = static_cast<Local>(source == target ? kSink : target + shift);
    outer[at] = window.is_left_by(source, target);
  }
  for (std::size_t at = 0; at < count; ++at) grades[at] = links[at].grade;
  std::iota(&links_.places[link_count_], &links_.places[link_count_ + count],
            static_cast<Local>(link_count_));

  const auto use_ghost = [&](VertexId vertex, Local& end) {
    if (window.holds(vertex)) return;
    next_numbers_[next_ghost_] = border.number_of(vertex);
    end = static_cast<Local>(next_ghost_++);
  };
  for_each_true(outer.data(), count, [&](std::size_t at) {
    use_ghost(links[at].source, sources[at]);
    use_ghost(links[at].target, targets[at]);
  });
}

template void StretchContractor::load(const Stretch<InputLinks>&, const Border&, TieBreak);
template void StretchContractor::load(const Stretch<StoredLinks>&, const Border&, TieBreak);

// Each round starts with all bids placed, and with no link inside a component but in the first.
void StretchContractor::contract(Window next) {
  vectorised([&] {
    // A border vertex may have a better link in another stretch, so it picks itself.
    for (const Local component : border_) bids_[component] = empty_bid(component, component);
    for (bool more = true; more;) {
      const std::size_t end = end_;
      pick();
      label_roots();
      label_trees(end);
      more = end_ - first_own_ > next.size;
      if (more) clear_bids();
      relabel_links(more);
      if (!border_.empty()) settle_below(first_own_ + border_.size());
      border_.clear();
    }
    std::iota(&next_numbers_[first_own_], &next_numbers_[end_], next.first);
  });
}

[[gnu::always_inline]] inline void StretchContractor::settle_below(std::size_t first_free) {
  first_free_ = first_free;
  for (StretchArray<Local>* column : {&picks_, &parents_, &labels_})
    std::iota(column->begin(), column->begin() + first_free, Local{0});
}

// A component that gets no bid is a whole tree, and falls into the sink.
[[gnu::always_inline]] inline void StretchContractor::clear_bids() {
  Local component = 0;
  for (double& bid : std::span(bids_).first(end_)) bid = empty_bid(component++, kSink);
}

// Afterwards each component holds the best of all the bids that it was offered in this round.
template <class Aside>
[[gnu::always_inline]] inline void StretchContractor::bid(std::size_t begin, std::size_t end,
                                                          const Aside& aside) {
  const std::size_t count = end - begin;
  const Local* sources = &links_.sources[begin];
  const Local* targets = &links_.targets[begin];
  const Local* places = &links_.places[begin];
  const std::uint32_t* grades = &links_.grades[begin];
  alignas(64) std::array<double, kBatch> offers;
  for (std::size_t at = 0; at < count; ++at)
    offers[at] = local_bid(grades[at], places[at], sources[at] ^ targets[at]);

  const auto place_bids =
      [&, bids = bids_.data() ](const auto& better_of) __attribute__((always_inline)) {
    const auto place = [&](std::size_t at) {
      const double offer = offers[at];
      const std::size_t source = sources[at];
      const std::size_t target = targets[at];
      bids[source] = better_of(offer, bids[source]);
      bids[target] = better_of(offer, bids[target]);
    };
    // Neighbours often share a component, and would wait for each other. Far links go between: the
    // batch is cut into eight lanes, and a row takes one link of each.
    const std::size_t rows = count / 8;
    for (std::size_t row = 0; row < rows; ++row) {
      aside(8 * row);
#pragma GCC unroll 8
      for (std::size_t lane = 0; lane < 8; ++lane) place(lane * rows + row);
    }
    for (std::size_t at = 8 * rows; at < count; ++at) place(at);
  };
  // Where no grade hides different weights, the bids alone give the order.
  if (!tie_break_) return place_bids([](double a, double b) { return a < b ? a : b; });
  place_bids([this](double a, double b) {
    // Different grades sort as their weights do. An even grade stands for one exact weight, so two
    // equal ones are a true tie, which the places in the bids break. But an odd grade was rounded,
    // and two equal ones may stand for different weights. Only they need the full weights, which
    // are slow to fetch.
    //
    // Both conditions are folded into one test, as this runs twice for each link. It is written out
    // here, since GCC lays the loop out with more jumps when it comes from a function.
    const std::uint64_t differing_bits = bits_of(a) ^ bits_of(b);
    const std::uint64_t set_if_even = ~bits_of(a) & kLowestGradeBit;
    const bool same_odd_grade = (differing_bits | set_if_even) >> kGradeShift == 0;
    // A loop bids twice at the sink, and need not be compared with itself.
    if (same_odd_grade && bits_of(a) != bits_of(b)) [[unlikely]]
      return tie_break_(place_in(a), place_in(b)) ? a : b;
    return std::bit_cast<double>(std::min(bits_of(a), bits_of(b)));
  });
}

// Notes where each component's best link leads, and that the link is in the forest.
[[gnu::always_inline]] inline void StretchContractor::pick() {
  for (std::size_t first = first_free_; first < end_; first += kBatch) {
    const std::size_t count = std::min(kBatch, end_ - first);
    const double* bids = &bids_[first];
    Local* picks = &picks_[first];
    std::array<Local, kBatch> places;
    auto component = static_cast<Local>(first);
    for (std::size_t at = 0; at < count; ++at) {
      places[at] = place_in(bids[at]);
      picks[at] = ends_in(bids[at]) ^ component++;
    }
#pragma GCC unroll 8
    for (std::size_t at = 0; at < count; ++at) picked_[places[at]] = true;
  }
}

// Each tree of picks ends in a pair that picked each other, or in one that picked itself. The
// first of them is its root. The others get their grandparents as parents.
[[gnu::always_inline]] inline void StretchContractor::label_roots() {
  const std::size_t first = first_free_;
  const std::size_t end = end_;
  Local* labels = labels_.data();
  look_up(picks_.data(), &picks_[first], &parents_[first], end - first);
  auto component = static_cast<Local>(first);
  for (std::size_t at = first; at < end; ++at, ++component) {
    const Local first_of_pair = std::min(component, Local{picks_[at]});
    const Local grandparent = parents_[at];
    // With ?:, GCC makes a branch of this, and can then vectorise it only for AVX-512.
    const Local parent = select(grandparent == component, first_of_pair, grandparent);
    parents_[at] = parent;
    needs_label_[at] = parent == component ? 1 : 0;
  }
  for (const Local vertex : border_) needs_label_[vertex] = 0;
  // Border vertices take the first labels, and a running sum numbers the other roots after them.
  const Local* needs_label = needs_label_.data();
  auto last = static_cast<Local>(first + border_.size() - 1);
#pragma omp simd reduction(inscan, + : last)
  for (std::size_t at = first; at < end; ++at) {
    last += needs_label[at];
#pragma omp scan inclusive(last)
    labels[at] = needs_label[at] != 0 ? last : kUnlabelled;
  }
  end_ = std::size_t{last} + 1;
  for (auto label = static_cast<Local>(first); const Local vertex : border_)
    labels[vertex] = label++;
}

// Trees are shallow, so a fixed climb nearly always reaches a component that has its label.
[[gnu::always_inline]] inline void StretchContractor::label_trees(std::size_t end) {
  Local* parents = parents_.data();
  Local* labels = labels_.data();
  const auto climb = [=](std::size_t at) {
    Local above = parents[at];
    while (labels[above] == kUnlabelled) {
      const Local grandparent = parents[parents[above]];
      parents[above] = grandparent;  // Path halving.
      above = grandparent;
    }
    return labels[above];
  };
#pragma GCC unroll 4
  for (std::size_t at = first_free_; at < end; ++at) {
    const Local label = labels[parents[parents[at]]];
    labels[at] = __builtin_expect(label != kUnlabelled, 1) ? label : climb(at);
  }
}

// Drops the links inside a component, and lets the others bid for the next round.
[[gnu::always_inline]] inline void StretchContractor::relabel_links(bool bidding) {
  std::size_t kept = 0;
  for (std::size_t begin = 0; begin < link_count_; begin += kBatch) {
    const std::size_t end = std::min(begin + kBatch, link_count_);
    for (Local* ends : {&links_.sources[begin], &links_.targets[begin]})
      look_up(labels_.data(), ends, ends, end - begin);
    const std::size_t first_kept = kept;
    kept = links_.drop_loops(begin, end, kept);
    if (bidding) bid(first_kept, kept, [](std::size_t /*at*/) {});
  }
  link_count_ = kept;
}

}  // namespace spanwise
