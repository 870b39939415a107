// Who waits for whom in a dual ascent, and whose prize pays for a cut.
//
// A site whose cut comes to hold another site reaches the root if that one does. So it *follows*
// it, and rests until the prize of their *leader* runs out. If the leader's cut also holds the
// follower, the two have the same cut for good. Either prize may pay for it, so the leader
// *inherits* the follower's. Otherwise each of them would have to find that cut anew.
#pragma once

#include <numeric>
#include <utility>
#include <vector>

#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

/// Sites go by their indices in the instance's list.
class SiteGroups {
 public:
  explicit SiteGroups(const Instance& instance)
      : heirs_(instance.sites.size()), followers_(instance.sites.size()) {
    std::iota(heirs_.begin(), heirs_.end(), 0U);
    leaders_ = heirs_;
    for (const VertexId vertex : instance.sites) prizes_left_.push_back(instance.prizes[vertex]);
  }

  double prize_left(VertexId site) const { return prizes_left_[site]; }
  void pay(VertexId site, double amount) { prizes_left_[site] -= amount; }

  /// The site itself, if it follows none. Saturated arcs lead from the leader to the site.
  VertexId leader_of(VertexId site) { return end_of_chain(leaders_, end_of_chain(heirs_, site)); }

  void follow(VertexId site, VertexId leader) {
    leaders_[site] = leader;
    followers_[leader].push_back(site);
  }

  void inherit(VertexId leader, VertexId follower) {
    prizes_left_[leader] += std::exchange(prizes_left_[follower], 0);
    heirs_[follower] = leader;
  }

  /// Frees all who follow the leader, directly or not. Calls wake(site) for those with a prize
  /// left.
  template <class Wake>
  void disband(VertexId leader, const Wake& wake) {
    std::vector<VertexId> freed = std::exchange(followers_[leader], {});
    while (!freed.empty()) {
      const VertexId site = freed.back();
      freed.pop_back();
      leaders_[site] = site;
      freed.insert(freed.end(), followers_[site].begin(), followers_[site].end());
      followers_[site].clear();
      if (prizes_left_[site] > 0) wake(site);
    }
  }

 private:
  // Halves the chain on the way.
  static VertexId end_of_chain(std::vector<VertexId>& next, VertexId site) {
    for (; next[site] != site; site = next[site]) next[site] = next[next[site]];
    return site;
  }

  std::vector<double> prizes_left_;
  std::vector<VertexId> heirs_;
  std::vector<VertexId> leaders_;
  std::vector<std::vector<VertexId>> followers_;
};

}  // namespace spanwise::steiner
