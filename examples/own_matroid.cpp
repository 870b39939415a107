#include <iostream>
#include <spanwise/basis.hpp>

int main() {
  // The cheapest offers, with at most one of class 0 and two of class 1.
  const std::vector<double> prices{4, 3, 9, 1, 5};
  const auto clean = spanwise::partition_matroid({0, 0, 1, 1, 1}, {1, 2});
  const std::vector<spanwise::Element> last_year{0, 3, 4};
  const spanwise::Basis basis = spanwise::find_basis(prices, *clean, last_year);
  for (const spanwise::Element offer : basis.elements) std::cout << offer << '\n';  // 1, 3 and 4
}
