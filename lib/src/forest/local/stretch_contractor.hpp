// One thread's work in the kernel's first stage, which local_contraction.cpp explains.
#pragma once

#include <functional>

#include "forest/local/border.hpp"
#include "forest/local/stretch_links.hpp"

namespace spanwise {

/// Borůvka's rounds on one stretch. In a round, each link *bids* at both of its components, and
/// each component *picks* the link of its lowest bid. The picks form trees, and each tree gets a
/// *label*, which is its number as a component of the next round. A link's *place* is its index in
/// the stretch.
///
/// The components are numbered in this order: two that are
/// reserved, the ghosts, the border vertices of the window (after the first round), and the rest.
class StretchContractor {
 public:
  /// Whether the link at one place is better than that at another, when they have one odd grade.
  using TieBreak = std::function<bool(Local, Local)>;

  // Not the default constructor, which would zero every column.
  StretchContractor() : link_count_(0) {}
  static void* operator new(std::size_t bytes) { return allocate_pages(bytes); }
  static void operator delete(void* memory) { free_pages(memory, sizeof(StretchContractor)); }

  /// Takes in the links. `tie_break` is empty if those of equal grade go by their places.
  template <class Links>
  void load(const Stretch<Links>& stretch, const Border& border, TieBreak tie_break);

  /// Runs until the components that are left, ghosts aside, fit into `next`.
  void contract(Window next);

  /// For each place, whether its link joined the forest.
  const bool* picked() const { return picked_.data(); }
  /// The links that are left.
  const StretchLinks& links() const { return links_; }
  std::size_t link_count() const { return link_count_; }
  /// For each of their ends, its vertex in the next level.
  const VertexId* next_numbers() const { return next_numbers_.data(); }

 private:
  static constexpr std::size_t kBatch = 512;  // Links go through several loops while in L1.
  static constexpr Local kUnlabelled = 0;
  static constexpr Local kSink = 1;  // Takes what is out of play: loops, and whole trees.
  static constexpr Local kFirstGhost = 2;

  template <class Links>
  void load_batch(Links links, Window window, const Border& border);
  /// Takes the components below `first_free` out of the rounds: each stays its own root and label.
  void settle_below(std::size_t first_free);
  void clear_bids();
  /// Calls aside(i) before every eighth link, the i-th from `begin`.
  template <class Aside>
  void bid(std::size_t begin, std::size_t end, const Aside& aside);
  void pick();
  void label_roots();
  void label_trees(std::size_t end);
  void relabel_links(bool bidding);

  alignas(64) StretchLinks links_;
  StretchArray<bool> picked_;
  std::size_t link_count_;

  // By component. Those below `first_free_` never pick and keep their numbers, so need no work.
  alignas(64) StretchArray<double> bids_;
  StretchArray<Local> picks_;
  StretchArray<Local> parents_;
  StretchArray<Local> needs_label_;  // 1 for a root that is no border vertex.
  StretchArray<Local> labels_;
  StretchArray<VertexId> next_numbers_;
  std::size_t next_ghost_ = 0;
  std::size_t first_own_ = 0;  // The first that is no ghost.
  std::size_t first_free_ = 0;
  std::size_t end_ = 0;  // One past the last component.

  TieBreak tie_break_;
  std::vector<Local> border_;  // The window's border vertices, until the first round is over.
};

}  // namespace spanwise
