// An element is in the greedy basis exactly when the rank of the prefix grows at it. So if the rank
// grows over a stretch by its length, or not at all, the whole stretch is decided. Any other
// stretch is halved.
#pragma once

#include <span>
#include <vector>

#include "matroid/algorithm.hpp"

namespace spanwise {

/// `members` are the last of the working set. It asks at most once at each of them.
class RankHalving {
 public:
  RankHalving(CleanSession& session, std::span<const Position> members, std::uint32_t rank_before)
      : session_(session), members_(members), grows_(members.size()), done_{0, rank_before} {}

  /// Decides all, asking first wherever `is_expected` changes from one member to the next.
  void decide_by_runs(const std::function<bool(Position)>& is_expected);
  /// Decides all, given the rank at the last member.
  void decide_given(std::uint32_t rank);

  /// A flag for each member.
  Flags& grows() { return grows_; }
  std::uint32_t rank() const { return done_.rank; }

 private:
  struct Prefix {
    std::size_t length;  // In members.
    std::uint32_t rank;
  };

  void decide_up_to(const std::vector<std::size_t>& lengths);
  void take(Prefix from, Prefix to);
  void halve_all();

  CleanSession& session_;
  std::span<const Position> members_;
  Flags grows_;
  Prefix done_;
  std::vector<std::pair<Prefix, Prefix>> mixed_;
};

}  // namespace spanwise
