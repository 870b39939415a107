// One timing of short work is mostly noise.
#pragma once

#include <algorithm>
#include <vector>

namespace spanwise {

/// The median of `first` and of further timings, of which quick work gets more.
template <class TimeAgain>
double steady_seconds(double first, const TimeAgain& time_again) {
  const std::size_t count = first < 0.01 ? 7 : first < 0.2 ? 3 : 1;
  std::vector<double> timings{first};
  while (timings.size() < count) timings.push_back(time_again());
  std::sort(timings.begin(), timings.end());
  return timings[count / 2];
}

}  // namespace spanwise
