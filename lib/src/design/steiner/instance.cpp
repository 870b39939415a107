#include "design/steiner/instance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace spanwise::steiner {

Instance::Instance(Network its_network, Array<double> its_prizes)
    : network(std::move(its_network)), prizes(std::move(its_prizes)) {
  for (VertexId vertex = 0; vertex < network.size(); ++vertex) {
    if (is_site(vertex)) sites.push_back(vertex);
  }
  const auto first_optional = std::stable_partition(
      sites.begin(), sites.end(), [&](VertexId site) { return is_required(site); });
  required_count = static_cast<std::size_t>(first_optional - sites.begin());
}

bool Instance::is_integral() const {
  const auto is_whole = [](double value) { return value == std::floor(value); };
  return std::all_of(network.costs.begin(), network.costs.end(), is_whole) &&
         std::all_of(prizes.begin(), prizes.end(), is_whole);
}

}  // namespace spanwise::steiner
