#include "support/parallel/array.hpp"

#include <sys/mman.h>
#include <cstdlib>

namespace spanwise {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::size_t in_whole_pages(std::size_t bytes) {
  return (bytes + kHugePage - 1) / kHugePage * kHugePage;
}

}  // namespace

void* allocate_pages(std::size_t bytes) {
  const bool huge = bytes >= kHugePage / 4;
  if (huge) bytes = in_whole_pages(bytes);
  void* memory = nullptr;
  if (posix_memalign(&memory, huge ? kHugePage : 64, bytes) != 0) throw std::bad_alloc();
  if (huge) madvise(memory, bytes, MADV_HUGEPAGE);  // A hint: refusal costs only speed.
  return memory;
}

void release_pages(void* begin, void* end) noexcept {
  const auto address = reinterpret_cast<std::uintptr_t>(begin);
  const std::size_t skipped = in_whole_pages(address) - address;
  const std::size_t bytes = reinterpret_cast<std::uintptr_t>(end) - address;
  if (bytes >= skipped + kHugePage)
    madvise(static_cast<char*>(begin) + skipped, (bytes - skipped) / kHugePage * kHugePage,
            MADV_DONTNEED);
}

// The heap would keep the pages, though the next large array seldom fits where they lie.
void free_pages(void* memory, std::size_t bytes) noexcept {
  if (bytes > kHugePage) madvise(memory, in_whole_pages(bytes), MADV_DONTNEED);
  std::free(memory);
}

}  // namespace spanwise
