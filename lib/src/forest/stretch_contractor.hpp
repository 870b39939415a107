// One thread's work in the kernel's first stage, which local_contraction.cpp explains.
#pragma once

#include <functional>

#include "forest/stretch.hpp"
#include "forest/stretch_links.hpp"
#include "support/simd.hpp"

namespace spanwise {

/// Borůvka's rounds on the links of one stretch that lie in its window. Call start(), then load()
/// and freeze(), then contract().
class StretchContractor {
 public:
  /// Components are numbered from here: after contract(), the frozen ones first and in order.
  static constexpr Local kFirstComponent = 2;

  /// The links that are left are `outer` if they leave the window, and otherwise `inner`.
  enum class Fate : std::uint8_t { dropped, picked, outer, inner };
  /// Whether the link at one place is better than that at another, when their grades are equal.
  using TieBreak = std::function<bool(Local, Local)>;

  // Not the default constructor, which would zero every column.
  StretchContractor() : link_count_(0) {}
  static void* operator new(std::size_t bytes) { return allocate_pages(bytes); }
  static void operator delete(void* memory) { free_pages(memory); }

  /// `tie_break` is empty if links of equal grade go by their places.
  void start(Window window, TieBreak tie_break);

  /// Gives the links the next places.
  template <class Links>
  void load(Links links) {
    for (std::size_t first = 0; first < links.size(); first += kBatch) {
      const std::size_t count = std::min(kBatch, links.size() - first);
      vectorised([=, window = window_, place = link_count_, sources = &links_.sources[link_count_],
                  targets = &links_.targets[link_count_], places = &links_.places[link_count_],
                  grades = &links_.grades[link_count_], fates = &fates_[link_count_]] {
        for (std::size_t at = 0; at < count; ++at) {
          const VertexId source = links[first + at].source - window.first;
          const VertexId target = links[first + at].target - window.first;
          const bool inner = std::max(source, target) < window.size;
          const bool loop = source == target;
          sources[at] = static_cast<Local>(both(inner, !loop) ? source + kFirstComponent : kSink);
          targets[at] = static_cast<Local>(both(inner, !loop) ? target + kFirstComponent : kSink);
          fates[at] = both(!inner, !loop) ? Fate::outer : Fate::dropped;
        }
        for (std::size_t at = 0; at < count; ++at) grades[at] = links[first + at].grade;
        std::iota(places, places + count, static_cast<Local>(place));
      });
      bid(link_count_, link_count_ + count);
      link_count_ += count;
    }
  }

  /// The component of the vertex at this offset in the window will pick no link. Offsets ascend.
  void freeze(std::size_t offset) {
    frozen_.push_back(static_cast<Local>(offset + kFirstComponent));
  }

  /// Runs until at most `most` components are frozen or have a link.
  void contract(VertexId most);

  /// By place. Those that are `inner` are in inner_links(), in the same order.
  const Fate* fates() const { return fates_.data(); }
  const StretchLinks& inner_links() const { return links_; }
  std::size_t inner_link_count() const { return link_count_; }

 private:
  static constexpr std::size_t kBatch = 512;  // Links go through several loops while in L1.
  static constexpr Local kUnlabelled = 0;
  // Takes whatever is out of play: loops, links that leave the window, and whole trees.
  static constexpr Local kSink = 1;

  void settle_below(std::size_t first_free);
  void clear_bids();
  void bid(std::size_t begin, std::size_t end);
  void pick();
  void label_roots();
  void label_trees(std::size_t end);
  void relabel_links(bool bidding);

  alignas(64) StretchLinks links_;
  Column<Fate> fates_;
  std::size_t link_count_;

  // By component. Those below `first_free_` keep their numbers, and need no work.
  alignas(64) Column<double> bids_;
  Column<Local> picks_;
  Column<Local> parents_;
  Column<Local> labels_;
  std::size_t first_free_ = 0;
  std::size_t end_ = 0;

  Window window_;
  TieBreak tie_break_;
  std::vector<Local> frozen_;  // Until the first round has numbered them.
};

}  // namespace spanwise
