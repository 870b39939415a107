#include "design/tour/legs.hpp"

#include <functional>
#include <tuple>
#include <vector>

#include "support/parallel/parallel.hpp"

namespace spanwise::touring {

void Legs::add(const Legs& more) {
  ends.insert(ends.end(), more.ends.begin(), more.ends.end());
  lengths.insert(lengths.end(), more.lengths.begin(), more.lengths.end());
}

void Legs::make_distinct() {
  std::vector<std::tuple<VertexId, VertexId, double>> sorted(size());
  for (std::size_t at = 0; at < sorted.size(); ++at)
    sorted[at] = {ends[at].source, ends[at].target, lengths[at]};
  std::sort(sorted.begin(), sorted.end(), stoppable(std::less()));
  *this = {};
  for (const auto& [a, b, length] : sorted) {
    const bool is_repeat = !ends.empty() && ends.back().source == a && ends.back().target == b;
    if (a != b && !is_repeat) add(a, b, length);
  }
}

}  // namespace spanwise::touring
