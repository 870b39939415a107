// Takes links with no locality, and marks their forest in `chosen`.
//
// This is Kruskal's algorithm. One pass deals the links into buckets, and threads sort a bucket
// each. They then take short pieces, and lift their links to the roots, which is nearly all of the
// waiting for memory. Only the uniting goes in turns.
#include <algorithm>

#include "forest/sorted/buckets.hpp"
#include "forest/sorted/shared_sets.hpp"
#include "forest/tuning.hpp"
#include "support/parallel/turns.hpp"

namespace spanwise {
namespace {

class SortedKruskal {
 public:
  SortedKruskal(const ForestProblem& problem, const Grading& grading, VertexId components,
                Bits& chosen)
      : coarse_(grading.is_coarse() ? &problem : nullptr),
        has_one_grade_(grading.has_one_grade()),
        sets_(components),
        chosen_(chosen) {}

  template <class Links>
  void run(const Links& links) {
    if (links.size() == 0) return;
    if (has_one_grade_) return unite_in_order(links);
    if (links.size() < kernel_tuning::kDenseForSorting * sets_.count() + kWorthFiltering)
      return unite_by_weight(links);
    // The lightest few links connect nearly all, and then most of the others need no sorting.
    const std::uint32_t pivot =
        grade_below(links, kernel_tuning::kLightLinksPerComponent.of(sets_.count()));
    Array<Link> some = links_where(links, [=](Link link) { return link.grade <= pivot; });
    unite_by_weight(StoredLinks(some));
    const Bits giant = largest_set(links);
    some = links_where(links, [pivot, words = giant.words().data()](Link link) {
      // The lowest bit of each says whether that end is in the largest set.
      const std::uint64_t source_bits = words[link.source / 64] >> (link.source % 64);
      const std::uint64_t target_bits = words[link.target / 64] >> (link.target % 64);
      const std::uint64_t both_inside = source_bits & target_bits;
      return both(link.grade > pivot, both_inside % 2 == 0);
    });
    unite_by_weight(StoredLinks(some));
  }

 private:
  // Fewer links are sorted in the cache, faster than they could be filtered.
  static constexpr std::size_t kWorthFiltering = 1 << 14;

  // By a sample, the grade below which about `count` links lie.
  template <class Links>
  static std::uint32_t grade_below(const Links& links, std::size_t count) {
    std::array<std::uint32_t, 1024> grades;
    for (std::size_t at = 0; at < grades.size(); ++at)
      grades[at] = links[at * links.size() / grades.size()].grade;
    std::uint32_t* pivot = &grades[grades.size() * count / links.size()];
    std::nth_element(grades.data(), pivot, grades.data() + grades.size());
    return *pivot;
  }

  template <class Links, class Test>
  static Array<Link> links_where(const Links& links, const Test& test) {
    Bits passed(links.size());
    parallel_blocks({links.size()}, [&, links, test](Block block) {
      Bits::Writer writer(passed);
      for (std::size_t first = block.begin; first < block.end; first += 64) {
        std::uint64_t mask = 0;
        for (std::size_t at = first; at < std::min(first + 64, block.end); ++at)
          mask |= std::uint64_t{test(links[at])} << at % 64;
        writer.add_run(first, mask);
      }
    });
    const Array<std::uint32_t> places = indices_of(passed);
    Array<Link> kept(places.size());
    parallel_for(kept.size(), [links, out = kept.data(), place = places.data()](std::size_t at) {
      out[at] = links[place[at]];
    });
    return kept;
  }

  // By a sample of the links' ends. A set that holds over half of them holds their median.
  template <class Links>
  Bits largest_set(const Links& links) const {
    std::array<VertexId, 63> roots;
    for (std::size_t at = 0; at < roots.size(); ++at)
      roots[at] = sets_.root_of(links[at * links.size() / roots.size()].source);
    std::sort(roots.begin(), roots.end());
    const VertexId largest = roots[roots.size() / 2];
    Bits members(sets_.count());
    parallel_blocks({sets_.count()}, [&](Block block) {
      Bits::Writer writer(members);
      for (std::size_t vertex = block.begin; vertex < block.end; ++vertex) {
        if (sets_.root_of(static_cast<VertexId>(vertex)) == largest) writer.add(vertex);
      }
    });
    return members;
  }

  template <class Links>
  void unite_by_weight(const Links& links) {
    if (links.size() == 0 || sets_.is_one_set()) return;
    Array<Link> dealt(links.size());
    const std::vector<std::size_t> starts = BucketTable(links).deal(links, dealt.data());
    std::vector<Array<Link>> spares(ThreadCount::current());
    parallel_tasks_by_thread(starts.size() - 1, [&](std::size_t index, std::size_t thread) {
      sort_bucket(slice_of(StoredLinks(dealt), {index, starts[index], starts[index + 1]}),
                  spares[thread], coarse_);
    });
    unite_in_order(StoredLinks(dealt));
  }

  template <class Links>
  void unite_in_order(Links links) {
    const ThreadCount threads(sets_.count() <= kernel_tuning::kMostVerticesForOneCore ? 1 : 0);
    using Piece = std::array<Link, SharedSets::kPiece>;
    const Blocks pieces{links.size(), SharedSets::kPiece};
    take_turns<Piece>(
        pieces.count(),
        [&](std::size_t index, Piece& room) {
          const Links part = slice_of(links, pieces[index]);
          for (std::size_t at = 0; at < part.size(); ++at) room[at] = part[at];
          return sets_.lift({room.data(), part.size()});
        },
        [&](StoredLinks piece) {
          for (const Link& link : sets_.unite(piece)) chosen_.add_alone(link.id);
          return !sets_.is_one_set();
        });
  }

  const ForestProblem* coarse_;
  bool has_one_grade_;
  SharedSets sets_;
  Bits& chosen_;
};

}  // namespace

void solve_by_sorting(const ForestProblem& problem, InputLinks input, Bits& chosen) {
  SortedKruskal(problem, input.grading(), problem.vertex_count, chosen).run(input);
}

// Rem's union-find: both ends climb in step, and the one that is behind takes the other's parent
// (Patwary, Blair and Manne, "Experiments on union-find algorithms for the disjoint-set data
// structure", 2010). If that one was a root, the edge has joined two sets.
void solve_equal_weights(const ForestProblem& problem, Bits& chosen) {
  Array<VertexId> parents(problem.vertex_count);
  std::iota(parents.begin(), parents.end(), VertexId{0});
  const Blocks words{problem.edges.size(), 64};
  Bits::Writer writer(chosen);
  for_each_item({0, 0, words.count()}, [&, parent = parents.data()](std::size_t word) {
    std::uint64_t mask = 0;
    for (std::size_t edge = words[word].begin; edge < words[word].end; ++edge) {
      auto [behind, ahead] = problem.edges[edge];
      while (parent[behind] != parent[ahead]) {
        if (parent[behind] < parent[ahead]) std::swap(behind, ahead);
        const VertexId next = std::exchange(parent[behind], parent[ahead]);
        mask |= std::uint64_t{next == behind} << edge % 64;
        behind = next;
      }
    }
    writer.add_run(64 * word, mask);
  });
}

}  // namespace spanwise
