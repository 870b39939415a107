#include "matroid/algorithms/rank/rank_halving.hpp"

namespace spanwise {

void RankHalving::decide_by_runs(const std::function<bool(Position)>& is_expected) {
  std::vector<std::size_t> lengths;
  bool expected = !members_.empty() && is_expected(members_[0]);
  for (std::size_t end = 1; end <= members_.size(); ++end) {
    const bool last = end == members_.size();
    if (!last && is_expected(members_[end]) == expected) continue;
    expected = !expected;
    lengths.push_back(end);
    if (last || lengths.size() == session_.jobs()) decide_up_to(std::exchange(lengths, {}));
  }
}

void RankHalving::decide_given(std::uint32_t rank) {
  const Prefix all{members_.size(), rank};
  take(std::exchange(done_, all), all);
  halve_all();
}

void RankHalving::decide_up_to(const std::vector<std::size_t>& lengths) {
  session_.report_reached(members_[done_.length]);
  for (const std::size_t length : lengths) session_.post({Question::rank, members_[length - 1]});
  const auto ranks = session_.collect();
  for (std::size_t turn = 0; turn < ranks.size(); ++turn) {
    const Prefix run{lengths[turn], ranks[turn]};
    take(std::exchange(done_, run), run);
  }
  halve_all();
}

void RankHalving::take(Prefix from, Prefix to) {
  const std::size_t length = to.length - from.length;
  if (to.rank < from.rank || to.rank - from.rank > length) throw Contradiction();
  if (to.rank == from.rank || to.rank - from.rank == length) {
    std::fill_n(grows_.data() + from.length, length, to.rank == from.rank ? 0 : 1);
  } else {
    mixed_.emplace_back(from, to);
  }
}

void RankHalving::halve_all() {
  const auto half = [](const std::pair<Prefix, Prefix>& stretch) {
    return stretch.first.length + (stretch.second.length - stretch.first.length) / 2;
  };
  std::vector<std::pair<Prefix, Prefix>> asked;
  while (!mixed_.empty()) {
    const std::size_t count = std::min(mixed_.size(), session_.jobs());
    asked.assign(mixed_.end() - static_cast<std::ptrdiff_t>(count), mixed_.end());
    mixed_.resize(mixed_.size() - count);
    session_.report_reached(members_[asked.back().first.length]);
    for (const auto& stretch : asked) session_.post({Question::rank, members_[half(stretch) - 1]});
    const auto ranks = session_.collect();
    for (std::size_t turn = 0; turn < count; ++turn) {
      const Prefix middle{half(asked[turn]), ranks[turn]};
      take(middle, asked[turn].second);
      take(asked[turn].first, middle);
    }
  }
}

}  // namespace spanwise
