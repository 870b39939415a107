// A vector for big flat data: huge pages, and no zeroing of what is about to be written.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <utility>
#include <vector>

namespace spanwise {

void* allocate_pages(std::size_t bytes);
void free_pages(void* memory, std::size_t bytes) noexcept;

template <class T>
struct PageAllocator {
  using value_type = T;

  PageAllocator() = default;
  template <class Other>
  explicit PageAllocator(const PageAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_pages(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_pages(memory, count * sizeof(T)); }

  // Leaving new elements untouched lets the thread that fills a page be the one to fault it in.
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
  template <class U, class... Arguments>
  void construct(U* place, Arguments&&... arguments) {
    ::new (static_cast<void*>(place)) U(std::forward<Arguments>(arguments)...);
  }

  friend bool operator==(const PageAllocator&, const PageAllocator&) { return true; }
};

/// `Array<T>(n)` and `resize(n)` leave the new elements uninitialised.
template <class T>
using Array = std::vector<T, PageAllocator<T>>;

/// Gives back the whole pages of a range that is no longer needed.
void release_pages(void* begin, void* end) noexcept;

/// Like resize and shrink_to_fit, but without a copy.
template <class T>
void truncate(Array<T>& array, std::size_t size) {
  release_pages(array.data() + size, array.data() + array.size());
  array.resize(size);
}

template <class T>
void reserve_more(Array<T>& array, double factor) {
  array.reserve(static_cast<std::size_t>(static_cast<double>(array.size()) * factor));
}

/// Frees the memory, which assigning {} does not.
template <class Container>
void discard(Container& container) {
  Container().swap(container);
}

/// One byte an item, so that threads may write neighbours.
using Flags = Array<std::uint8_t>;

}  // namespace spanwise
