// A view of an array that keeps the array alive.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>

namespace spanwise {

/// What a temporary Graph or Forest gives in place of a std::span, so that a loop over it is safe.
/// A plain std::span that is copied from it keeps nothing alive.
template <class T>
class SharedSpan : public std::span<const T> {
 public:
  SharedSpan(std::span<const T> items, std::shared_ptr<const void> owner)
      : std::span<const T>(items), owner_(std::move(owner)) {}
  SharedSpan& operator=(std::span<const T> part) {
    std::span<const T>::operator=(part);
    return *this;
  }

  using std::span<const T>::first;
  using std::span<const T>::last;
  using std::span<const T>::subspan;
  SharedSpan first(std::size_t count) const { return subspan(0, count); }
  SharedSpan last(std::size_t count) const { return subspan(this->size() - count); }
  SharedSpan subspan(std::size_t offset, std::size_t count = std::dynamic_extent) const {
    return {std::span<const T>::subspan(offset, count), owner_};
  }

 private:
  std::shared_ptr<const void> owner_;
};

}  // namespace spanwise

/// As for the std::span that it stands in for, std::ranges' algorithms give back true iterators.
template <class T>
inline constexpr bool std::ranges::enable_borrowed_range<spanwise::SharedSpan<T>> = true;
