#include "forest/sorted/buckets.hpp"

#include <algorithm>
#include <array>

namespace spanwise {
namespace {

// The links are sorted by grade. An odd grade was rounded, so each run of one is sorted by weight.
void order_hidden_costs(StoredLinks links, const ForestProblem& problem) {
  const auto precedes = [&](const Link& a, const Link& b) { return problem.precedes(a.id, b.id); };
  for (std::size_t at = 1; at < links.size(); ++at) {
    if (!both(links[at].grade == links[at - 1].grade, links[at].grade % 2 != 0)) continue;
    Link* first = &links[at - 1];
    while (at < links.size() && links[at].grade == first->grade) ++at;
    if (!std::is_sorted(first, links.data() + at, precedes))
      std::sort(first, links.data() + at, precedes);
  }
}

}  // namespace

void BucketTable::fit(std::span<const std::uint32_t> grades, std::size_t wanted) {
  constexpr unsigned kFloatDigits = 23;
  const auto [least, most] = std::minmax_element(grades.begin(), grades.end());
  cells_ = {*least, *most, kFloatDigits - std::min(11U, bits_in(wanted) + 1)};
  std::vector<std::uint32_t> counts(cells_(*most) + 1);
  for (const std::uint32_t grade : grades) ++counts[cells_(grade)];
  buckets_.resize(counts.size());
  const std::size_t room = grades.size() / wanted;
  std::size_t held = 0;
  std::uint16_t bucket = 0;
  for (std::size_t cell = 0; cell < counts.size(); ++cell) {
    // A crowded cell gets a bucket of its own, which often has one grade and so needs no sorting.
    if (held >= room || (held > 0 && counts[cell] >= room)) {
      ++bucket;
      held = 0;
    }
    buckets_[cell] = bucket;
    held += counts[cell];
  }
}

// A radix sort from the lowest digit, of only the bits in which the grades differ. It is stable, so
// equal grades stay in order of id. Each pass moves the links between their home and `spare`.
void sort_bucket(StoredLinks links, Array<Link>& spare, const ForestProblem* coarse) {
  // Wide digits save passes, while their counters fit the cache and do not outnumber the links.
  constexpr unsigned kNarrowestDigit = 4;
  constexpr unsigned kWidestDigit = 11;
  std::uint32_t least = UINT32_MAX;
  std::uint32_t most = 0;
  for (const Link& link : links) {
    least = std::min(least, link.grade);
    most = std::max(most, link.grade);
  }
  const unsigned bits = links.empty() ? 0 : bits_in(most - least);
  const unsigned widest = std::clamp(bits_in(links.size()), kNarrowestDigit, kWidestDigit);
  const unsigned passes = (bits + widest - 1) / widest;
  if (passes > 0 && spare.size() < links.size())
    spare = Array<Link>(links.size() + links.size() / 4);
  Link* const home = links.data();
  Link* other = spare.data();
  for (unsigned pass = 0; pass < passes; ++pass) {
    throw_if_stopped();
    const unsigned digit_bits = (bits + passes - 1) / passes;
    const auto digit_of = [=, mask = (1U << digit_bits) - 1](const Link& link) {
      return (link.grade - least) >> (pass * digit_bits) & mask;
    };
    std::array<std::uint32_t, 1U << kWidestDigit> places;
    std::fill_n(places.begin(), 1U << digit_bits, 0U);
    for (const Link& link : links) ++places[digit_of(link)];
    std::exclusive_scan(places.begin(), places.begin() + (1U << digit_bits), places.begin(), 0U);
    for (const Link& link : links) other[places[digit_of(link)]++] = link;
    links = {std::exchange(other, links.data()), links.size()};
  }
  if (coarse != nullptr) order_hidden_costs(links, *coarse);
  if (links.data() != home) std::copy(links.begin(), links.end(), home);
}

}  // namespace spanwise
