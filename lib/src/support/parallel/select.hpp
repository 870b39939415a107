// Choices by arithmetic, for conditions that are coin tosses: compilers would branch on them.
#pragma once

namespace spanwise {

template <class T>
constexpr T select(bool condition, T yes, T no) {
  return no ^ ((yes ^ no) & (T{0} - static_cast<T>(condition)));
}

constexpr bool both(bool first, bool second) {
  return (static_cast<unsigned>(first) & static_cast<unsigned>(second)) != 0;
}

}  // namespace spanwise
