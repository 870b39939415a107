// Takes links in order of id, and gives them in *buckets*: ranges of grades, each of which holds
// about as many links as a core's cache does.
#pragma once

#include <bit>

#include <array>
#include "forest/contraction.hpp"
#include "support/parallel/simd.hpp"

namespace spanwise {

class BucketTable {
 public:
  /// From a sample of the links.
  template <class Links>
  explicit BucketTable(const Links& links) {
    const std::size_t wanted = std::min<std::size_t>(links.size() / 6000 + 1, 512);
    const std::size_t samples = std::min(links.size(), 16 * wanted);
    std::vector<std::uint32_t> grades(samples);
    for (std::size_t at = 0; at < samples; ++at)
      grades[at] = links[at * links.size() / samples].grade;
    fit(grades, wanted);
  }

  /// Copies the links to `out`, bucket after bucket. Returns where each starts, and then the count.
  template <class Links>
  std::vector<std::size_t> deal(const Links& links, Link* out) const {
    const std::size_t buckets = std::size_t{buckets_.back()} + 1;
    const Blocks blocks{links.size(),
                        std::max<std::size_t>(1 << 14, links.size() / ThreadCount::current() + 1)};
    std::vector<std::size_t> places(blocks.count() * buckets);
    parallel_blocks(blocks, [&](Block block) {
      for_each_link(slice_of(links, block), [counts = &places[block.index * buckets]](
                                                Link, std::size_t bucket) { ++counts[bucket]; });
    });
    std::vector<std::size_t> starts = counts_to_places(places, buckets);
    parallel_blocks(blocks, [&](Block block) {
      for_each_link(slice_of(links, block),
                    [out, place = &places[block.index * buckets]](Link link, std::size_t bucket) {
                      Link* slot = out + place[bucket]++;
                      *slot = link;
                      __builtin_prefetch(reinterpret_cast<const char*>(slot) + 64, 1);
                    });
    });
    return starts;
  }

 private:
  // Calls visit(link, its bucket). Grades and cells are worked out many at a time.
  template <class Links, class Visit>
  void for_each_link(Links links, const Visit& visit) const {
    const Blocks batches{links.size(), 512};
    for (std::size_t index = 0; index < batches.count(); ++index) {
      throw_if_stopped();
      vectorised([cells = cells_, visit, batch = slice_of(links, batches[index]),
                  table = buckets_.data()] {
        std::array<std::uint32_t, 512> grades;
        std::array<std::uint32_t, 512> cell;
        for (std::size_t at = 0; at < batch.size(); ++at) grades[at] = batch[at].grade;
        for (std::size_t at = 0; at < batch.size(); ++at) cell[at] = cells(grades[at]);
        for (std::size_t at = 0; at < batch.size(); ++at) {
          const Link link = batch[at];
          visit({link.source, link.target, grades[at], link.id}, table[cell[at]]);
        }
      });
    }
  }

  // Cells grow with the grade as floats do, since weights are often skewed.
  struct Cells {
    std::uint32_t operator()(std::uint32_t grade) const {
      constexpr auto kOne = std::bit_cast<std::uint32_t>(1.0F);
      const auto above_least =
          static_cast<std::int32_t>(std::min(std::max(grade, least), most) - least);
      return (std::bit_cast<std::uint32_t>(static_cast<float>(above_least + 1)) - kOne) >> shift;
    }

    std::uint32_t least;
    std::uint32_t most;
    unsigned shift;
  };

  void fit(std::span<const std::uint32_t> grades, std::size_t wanted);

  Cells cells_{};
  std::vector<std::uint16_t> buckets_;  ///< By cell.
};

/// Puts links that are in order of id in the problem's order. `coarse` is the problem if grades do
/// not settle that, and otherwise null.
void sort_bucket(StoredLinks links, Array<Link>& spare, const ForestProblem* coarse);

}  // namespace spanwise
