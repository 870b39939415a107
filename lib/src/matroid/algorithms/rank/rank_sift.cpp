// Rejections asked early. A rejected x is spanned from some prefix on, which usually ends long
// before x. So one rank question about a prefix, with all later rejections that it should span,
// proves them all. The prefixes are the fewest that serve every rejection.
#include "matroid/algorithms/rank/rank_halving.hpp"
#include "matroid/algorithms/rank/rank_run.hpp"

namespace spanwise {
namespace {

struct AskedGroup {
  Position prefix;
  std::span<const Position> members;
};

// Sorts `rejections` by group.
std::vector<AskedGroup> groups_of(Array<Position>& rejections,
                                  std::span<const Position> spanned_from) {
  std::vector<Position> prefixes;
  for (std::size_t at = 0; at < rejections.size(); ++at) {
    if (prefixes.empty() || spanned_from[at] > prefixes.back()) prefixes.push_back(rejections[at]);
  }
  Array<std::uint64_t> entries(rejections.size());
  parallel_for(entries.size(), [&](std::size_t at) {
    const auto first = std::lower_bound(prefixes.begin(), prefixes.end(), spanned_from[at]);
    entries[at] = static_cast<std::uint64_t>(first - prefixes.begin()) << 32 | rejections[at];
  });
  radix_sort(entries, bits_in(prefixes.size()), [](std::uint64_t entry) { return entry >> 32; });
  std::vector<AskedGroup> groups;
  for (std::size_t at = 0, begin = 0; at < entries.size(); ++at) {
    rejections[at] = static_cast<Position>(entries[at]);
    if (at + 1 < entries.size() && entries[at + 1] >> 32 == entries[at] >> 32) continue;
    groups.push_back({prefixes[entries[at] >> 32], {rejections.data() + begin, at + 1 - begin}});
    begin = at + 1;
  }
  return groups;
}

class Sieve {
 public:
  explicit Sieve(RankRun& run) : run_(run) {
    run.hold(0, [](Position) { return false; });
  }

  void sift(std::span<const AskedGroup> groups) {
    std::vector<std::uint32_t> expected;
    for (const AskedGroup& group : groups) {
      put_in(group);
      expected.push_back(predicted_held_);
      run_.session.post({Question::rank, group.members.back()});
      if (&group != &groups.back()) take_out(group);
    }
    run_.session.report_reached(groups[0].prefix);
    const auto ranks = run_.session.collect();
    for (std::size_t turn = groups.size(); turn-- > 0;) {
      if (ranks[turn] != expected[turn]) {
        search(groups[turn], ranks[turn], turn + 1 == groups.size());
      } else {
        for (const Position position : groups[turn].members) run_.decide(position, false);
      }
      take_out(groups[turn]);
    }
  }

 private:
  void put_in(const AskedGroup& group) {
    for (Position& end = run_.held_before; end != group.prefix;) {
      const bool growing = end < group.prefix;
      const Position position = growing ? end++ : --end;
      if (run_.forecast[position] != kPredicted) continue;
      run_.set.toggle(position);
      growing ? ++predicted_held_ : --predicted_held_;
    }
    for (const Position position : group.members) run_.set.add(position);
  }
  void take_out(const AskedGroup& group) {
    for (const Position position : group.members) run_.set.remove(position);
  }

  // Those at which the rank grows stay open, and are asked about at their own places.
  void search(const AskedGroup& group, std::uint32_t rank, bool is_still_in) {
    put_in(group);
    const std::uint64_t size = group.members.size();
    const std::uint64_t most_calls = std::min(size, (rank - predicted_held_) * lg(size));
    if (run_.budget.slack() <= most_calls + (is_still_in ? 0 : 1)) return;
    // A transcript's proof forgets the rank of a set that was edited since.
    if (!is_still_in && run_.set.rank(group.members.back()) != rank) throw Contradiction();
    RankHalving halving(run_.session, group.members, predicted_held_);
    halving.decide_given(rank);
    for (std::size_t at = 0; at < size; ++at) {
      if (halving.grows()[at] == 0) run_.decide(group.members[at], false);
    }
  }

  RankRun& run_;
  std::uint32_t predicted_held_ = 0;
};

}  // namespace

void sift_rejections(RankRun& run, Position end) {
  Array<Position> rejections = indices_where(end, [&](std::size_t at) {
    return run.fates[at] == RankRun::kOpen && run.forecast[static_cast<Position>(at)] == kRejected;
  });
  if (rejections.empty()) return;
  const std::vector<AskedGroup> groups =
      groups_of(rejections, run.forecast.spanned_from(rejections));
  Sieve sieve(run);
  for (std::span rest(groups); !rest.empty() && run.budget.slack() > 1;) {
    const std::size_t count = std::min(rest.size(), run.session.jobs());
    sieve.sift(rest.first(count));
    rest = rest.subspan(count);
  }
}

}  // namespace spanwise
