// Stage two. Takes the remainder, or else the input, and marks the rest of the forest in `chosen`.
// It decides between Borůvka's rounds and filtering, until no link is left. Filtering is the idea
// of Osipov, Sanders and Singler, "The Filter-Kruskal minimum spanning tree algorithm", 2009.
#include <algorithm>

#include "forest/global/global_contractor.hpp"
#include "forest/tuning.hpp"

namespace spanwise {
namespace {

// The grade below which about `wanted` of the segments' links lie.
template <class Links>
std::uint32_t pivot_grade(Links links, std::span<const Block> segments, std::size_t count,
                          std::size_t wanted) {
  constexpr std::size_t kSample = 1000;
  std::vector<std::uint32_t> grades;
  for (const Block segment : segments) {
    for (std::size_t at = segment.begin; at < segment.end; at += count / kSample + 1)
      grades.push_back(links[at].grade);
  }
  std::uint32_t* pivot = grades.data() + grades.size() * wanted / count;
  std::nth_element(grades.data(), pivot, grades.data() + grades.size());
  return *pivot;
}

template <class Links>
Array<Link> links_up_to(std::uint32_t grade, Links links, std::span<const Block> segments) {
  const auto offsets = block_offsets({segments.size(), 1}, [=](Block block) {
    std::size_t count = 0;
    for (std::size_t at = segments[block.index].begin; at < segments[block.index].end; ++at)
      count += links[at].grade <= grade ? 1U : 0U;
    return count;
  });
  Array<Link> light(offsets.back());
  parallel_tasks(segments.size(), [&, links, grade, out = light.data()](std::size_t index) {
    const std::size_t end = offsets[index + 1];
    for (std::size_t at = segments[index].begin, kept = offsets[index]; kept < end; ++at) {
      const Link link = links[at];
      out[kept] = link;  // Written always, kept if it is light: no branch.
      kept += link.grade <= grade ? 1U : 0U;
    }
  });
  return light;
}

// Without locality, rounds shrink the components long before the links. But the lightest few links
// connect nearly all components, and then most of the others are loops that need no round.
template <bool Coarse, class Links>
void contract_lightest(const ForestProblem& problem, GlobalContractor<Coarse>& all, Links links,
                       Bits& chosen) {
  const std::uint32_t pivot =
      pivot_grade(links, all.segments(), all.links_left(),
                  kernel_tuning::kLightLinksPerComponent.of(all.components()));
  Array<Link> light = links_up_to(pivot, links, all.segments());
  const std::span<VertexId> labels = all.labels();
  parallel_for(labels.size(), [labels](std::size_t at) { labels[at] = static_cast<VertexId>(at); });
  GlobalContractor<Coarse> lightest(problem, all.components(), light.size(), chosen, labels);
  lightest.open_bidding(StoredLinks(light));
  while (lightest.links_left() > 0) {
    lightest.contract_picks(StoredLinks(light));
    lightest.relabel(StoredLinks(light), light, Bidding::yes);
  }
  all.take_labels(lightest.components());
}

template <bool Coarse>
void run_rounds(const ForestProblem& problem, InputLinks input, std::optional<Remainder> remainder,
                Bits& chosen) {
  const VertexId components = remainder ? remainder->components : problem.vertex_count;
  Array<Link> stored = remainder ? std::move(remainder->links) : Array<Link>(input.size());
  GlobalContractor<Coarse> contractor(problem, components, stored.size(), chosen);
  const auto is_dense = [&] {
    return contractor.links_left() >
           kernel_tuning::kDenseForRounds * contractor.components() + kFewLinks;
  };

  Bidding bidding = Bidding::no;
  const auto step = [&](auto links) {
    // Filtering may achieve little, so a round, which halves the components, always follows it.
    const bool filter = bidding == Bidding::no && is_dense();
    if (filter) {
      contract_lightest(problem, contractor, links, chosen);
    } else {
      if (bidding == Bidding::no) contractor.open_bidding(links);
      contractor.contract_picks(links);
    }
    bidding = filter || !is_dense() ? Bidding::yes : Bidding::no;
    contractor.relabel(links, stored, bidding);
  };
  if (!remainder) step(input);
  while (contractor.links_left() > 0) step(StoredLinks(stored));
}

}  // namespace

void contract_globally(const ForestProblem& problem, InputLinks input,
                       std::optional<Remainder> remainder, Bits& chosen) {
  (input.grading().is_coarse() ? run_rounds<true>
                               : run_rounds<false>)(problem, input, std::move(remainder), chosen);
}

}  // namespace spanwise
