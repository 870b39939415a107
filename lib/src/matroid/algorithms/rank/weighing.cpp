// What a set's rank lacks of its size is the number of its loops, and those numbers add up. So when
// a dozen piles are each to be halved, one question can weigh the first halves of several together.
// Six such sums tell all twelve numbers, where halving one pile at a time takes twelve questions.
#include "matroid/algorithms/rank/weighing.hpp"

#include <algorithm>
#include <array>

#include "support/parallel/random.hpp"

namespace spanwise {
namespace {

struct Pile {
  std::span<const Position> first_half() const { return members.first(members.size() / 2); }
  std::span<const Position> second_half() const { return members.subspan(members.size() / 2); }
  // What the first half can hold.
  std::size_t least() const { return loops - std::min(loops, second_half().size()); }
  std::size_t choices() const { return std::min(loops, first_half().size()) - least() + 1; }

  std::span<const Position> members;
  std::size_t loops;
};

// Some piles, and the ways in which their loops may still be split. A split has four bits for each
// pile: what its first half holds above the least. A selection has all four set for each pile in
// it.
class Scale {
 public:
  static constexpr std::size_t kMostPiles = 12;

  bool take(Pile pile) {
    constexpr std::size_t kMostSplits = std::size_t{1} << kMostPiles;
    constexpr std::size_t kMostChoices = 4;
    // The count of a rich pile tells enough alone.
    if (!piles_.empty() && (std::max(pile.choices(), piles_[0].choices()) > kMostChoices ||
                            splits_.size() * pile.choices() > kMostSplits))
      return false;
    const std::size_t before = splits_.size();
    for (std::uint64_t choice = 1; choice < pile.choices(); ++choice) {
      for (std::size_t at = 0; at < before; ++at)
        splits_.push_back(splits_[at] | choice << 4 * piles_.size());
    }
    piles_.push_back(pile);
    return true;
  }

  std::size_t size() const { return piles_.size(); }
  bool is_done() const { return splits_.size() == 1; }

  void post(WorkingSet& set, CleanSession& session) {
    selection_ = weighings_++ == 0 ? UINT64_MAX : most_telling_selection();
    Position last = 0;
    for_each_selected([&](const Pile& pile) {
      for (const Position position : pile.first_half()) set.add(position);
      last = std::max(last, pile.first_half().back());
    });
    session.post({Question::rank, last});
    for_each_selected([&](const Pile& pile) {
      for (const Position position : pile.first_half()) set.remove(position);
    });
  }

  // False if no split gives this rank.
  bool hear(std::uint64_t rank) {
    std::uint64_t most = 0;
    for_each_selected([&](const Pile& pile) { most += pile.first_half().size() - pile.least(); });
    std::erase_if(splits_,
                  [&](std::uint64_t split) { return sum(split & selection_) + rank != most; });
    return !splits_.empty();
  }

  template <class Visit>
  void for_each_half(const Visit& visit) const {
    for (std::size_t at = 0; at < piles_.size(); ++at) {
      const Pile& pile = piles_[at];
      const std::size_t first = pile.least() + sum(splits_[0] & only(at));
      visit(Pile{pile.first_half(), first});
      visit(Pile{pile.second_half(), pile.loops - first});
    }
  }

 private:
  // A pile that is alone has all the bits.
  std::uint64_t only(std::size_t at) const {
    return piles_.size() == 1 ? UINT64_MAX : std::uint64_t{0xf} << 4 * at;
  }
  std::uint64_t sum(std::uint64_t split) const {
    constexpr std::uint64_t kEachByte = UINT64_MAX / 0xff;
    if (piles_.size() == 1) return split;
    return ((split + (split >> 4)) & 0xf * kEachByte) * kEachByte >> 56;
  }

  template <class Visit>
  void for_each_selected(const Visit& visit) const {
    for (std::size_t at = 0; at < piles_.size(); ++at) {
      if ((selection_ & only(at)) != 0) visit(piles_[at]);
    }
  }

  // Of a few random selections, the one under which the fewest pairs of splits weigh the same.
  // The first that is tried parts two splits for certain.
  std::uint64_t most_telling_selection() const {
    constexpr std::uint64_t kTries = 12;
    std::size_t differing = 0;
    while (((splits_[0] ^ splits_[1]) & only(differing)) == 0) ++differing;
    std::pair<std::uint64_t, std::uint64_t> best{UINT64_MAX, 0};
    for (std::uint64_t turn = 0; turn < kTries; ++turn) {
      const std::uint64_t selection =
          turn == 0 ? only(differing) : (Random(weighings_, 0).bits(turn) & UINT64_MAX / 0xf) * 0xf;
      std::array<std::uint64_t, 4 * kMostPiles> alike{};
      std::uint64_t pairs = 0;
      for (const std::uint64_t split : splits_) pairs += alike[sum(split & selection)]++;
      best = std::min(best, {pairs, selection});
    }
    return best.second;
  }

  std::vector<Pile> piles_;
  std::vector<std::uint64_t> splits_{0};
  std::uint64_t selection_ = 0;
  std::uint64_t weighings_ = 0;
};

// Each job gets a scale, and each scale as many piles as it takes.
std::vector<Scale> scales_for(std::vector<Pile> piles, std::size_t jobs) {
  std::stable_sort(piles.begin(), piles.end(),
                   [](const Pile& a, const Pile& b) { return a.choices() < b.choices(); });
  const std::size_t most = (piles.size() + jobs - 1) / jobs;
  std::vector<Scale> scales;
  for (const Pile& pile : piles) {
    if (scales.empty() || scales.back().size() == most || !scales.back().take(pile))
      scales.emplace_back().take(pile);
  }
  return scales;
}

}  // namespace

std::optional<std::vector<Position>> weigh_for_loops(std::span<const Position> group,
                                                     WorkingSet& set, CleanSession& session,
                                                     const Budget& budget, std::uint64_t reserve) {
  std::vector<Position> loops;
  std::vector<Pile> mixed;
  const auto sort_out = [&](Pile pile) {
    if (pile.loops == pile.members.size()) {
      loops.insert(loops.end(), pile.members.begin(), pile.members.end());
    } else if (pile.loops > 0) {
      mixed.push_back(pile);
    }
  };
  if (group.empty()) return loops;
  if (budget.slack() <= reserve) return std::nullopt;
  for (const Position position : group) set.add(position);
  sort_out({group, group.size() - set.rank(group.back())});
  for (const Position position : group) set.remove(position);

  while (!mixed.empty()) {
    std::vector<Scale> scales = scales_for(std::exchange(mixed, {}), session.jobs());
    while (!scales.empty()) {
      if (budget.slack() <= reserve) return std::nullopt;
      const auto busy = std::span(scales).last(std::min(scales.size(), session.jobs()));
      for (Scale& scale : busy) scale.post(set, session);
      const auto ranks = session.collect();
      for (std::size_t turn = 0; turn < busy.size(); ++turn) {
        if (!busy[turn].hear(ranks[turn])) return std::nullopt;
        if (busy[turn].is_done()) busy[turn].for_each_half(sort_out);
      }
      std::erase_if(scales, [](const Scale& scale) { return scale.is_done(); });
    }
  }
  std::sort(loops.begin(), loops.end());
  return loops;
}

}  // namespace spanwise
