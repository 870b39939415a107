#include "design/tour/sketch.hpp"

#include <algorithm>
#include <utility>

#include "design/tour/tuning.hpp"

namespace spanwise::touring {

Sketch::Sketch(VertexId stops, Legs legs, const SearchBudget& budget)
    : graph_(Network(stops, std::move(legs.ends), std::move(legs.lengths))) {
  const std::size_t affordable =
      std::max(tuning::kTableEntries / stops, tuning::kNarrowestTableRow);
  row_size_ = std::min<std::size_t>(stops, affordable);
  table_.resize(row_size_ * stops);
  radii_.resize(stops);
  parallel_road_searches(graph_, stops, [&](VertexId stop, RoadSearch& search) {
    const std::span row(&table_[row_size_ * stop], row_size_);
    if (stop >= tuning::kStopsAlwaysMeasured && budget.is_interrupted()) {
      std::ranges::fill(row, StopAtDistance{stop, 0});
      radii_[stop] = 0;
      return;
    }
    std::size_t known = 0;
    search.explore(stop, [&](VertexId other, double length) {
      row[known] = {other, length};
      ++known;
      return known < row.size();
    });
    radii_[stop] = row[known - 1].distance;
    std::ranges::sort(row.first(known), {}, &StopAtDistance::stop);
  });
}

inline std::optional<double> Sketch::look_up(VertexId from, VertexId to) const {
  const std::span row(&table_[row_size_ * from], row_size_);
  const auto found = std::partition_point(
      row.begin(), row.end(), [to](const StopAtDistance& entry) { return entry.stop < to; });
  if (found == row.end() || found->stop != to) return std::nullopt;
  return found->distance;
}

inline double Sketch::distance(VertexId a, VertexId b, double limit, RoadSearch& search) const {
  // Sums round differently from either end, and both directions must give the same number.
  if (a > b) std::swap(a, b);
  if (const auto known = look_up(a, b)) return *known;
  if (const auto known = look_up(b, a)) return *known;
  if (limit <= std::max(radii_[a], radii_[b])) return kEndless;
  return search.distance(a, b, limit);
}

StopDistance Sketch::distance_function() const {
  return [this, search = RoadSearch(graph_)](VertexId a, VertexId b, double limit) mutable {
    return distance(a, b, limit, search);
  };
}

}  // namespace spanwise::touring
