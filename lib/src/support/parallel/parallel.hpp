// The few parallel loops that everything else is written in. All of them pass exceptions on,
// and look at the stop token before each task.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <numeric>
#include <span>
#include <vector>

#include "support/parallel/array.hpp"
#include "support/parallel/stop.hpp"
#include "support/parallel/team.hpp"

namespace spanwise {

/// Deals out the numbers below a count. Each thread works through a range of its own, and then
/// helps with the others'. So threads seldom meet in one fresh huge page, which each would clear.
class TaskShares {
 public:
  TaskShares(std::size_t count, std::size_t threads) : shares_(threads) {
    for (std::size_t thread = 0; thread < threads; ++thread) {
      shares_[thread].next = count * thread / threads;
      shares_[thread].end = count * (thread + 1) / threads;
    }
  }

  template <class Task>
  void work(std::size_t thread, const Task& task) {
    for (std::size_t turn = 0; turn < shares_.size(); ++turn) {
      Share& share = shares_[(thread + turn) % shares_.size()];
      for (std::size_t index = 0; share.next < share.end && (index = share.next++) < share.end;)
        task(index);
    }
  }

  void cancel() {
    for (Share& share : shares_) share.next = share.end;
  }

 private:
  struct alignas(64) Share {
    std::atomic<std::size_t> next;
    std::size_t end;
  };

  std::vector<Share> shares_;
};

/// Calls task(i, thread) for each i below count, where thread is below ThreadCount::current().
template <class Task>
void parallel_tasks_by_thread(std::size_t count, const Task& task) {
  std::exception_ptr failure;
  std::mutex mutex;
  TaskShares shares(count, std::min(count, ThreadCount::current()));
  const auto work = [&](std::size_t thread) {
    try {
      shares.work(thread, [&](std::size_t index) {
        throw_if_stopped();
        task(index, thread);
      });
    } catch (...) {
      shares.cancel();
      const std::lock_guard lock(mutex);
      failure = std::current_exception();
    }
  };
  count > 1 ? run_team(std::cref(work)) : work(0);
  if (failure) std::rethrow_exception(failure);
}

template <class Task>
void parallel_tasks(std::size_t count, const Task& task) {
  parallel_tasks_by_thread(count, [&](std::size_t index, std::size_t /*thread*/) { task(index); });
}

/// Items [begin, end), which are block number `index`.
struct Block {
  std::size_t size() const { return end - begin; }
  bool holds(std::size_t item) const { return item - begin < size(); }

  std::size_t index;
  std::size_t begin;
  std::size_t end;
};

/// `items` cut into blocks of `size`. The cut does not depend on the number of threads.
struct Blocks {
  std::size_t items;
  std::size_t size = std::size_t{1} << 15;

  std::size_t count() const { return (items + size - 1) / size; }
  Block operator[](std::size_t index) const {
    return {index, index * size, std::min(items, (index + 1) * size)};
  }
};

template <class Body>
void parallel_blocks(Blocks blocks, const Body& body) {
  parallel_tasks(blocks.count(), [&](std::size_t index) { body(blocks[index]); });
}

/// Calls body(item) for each item of a block that may be long, looking at the stop token between.
template <class Body>
void for_each_item(Block block, const Body& body) {
  for (std::size_t item = block.begin; item < block.end;) {
    throw_if_stopped();
    for (const std::size_t end = std::min(block.end, item + (1 << 16)); item < end; ++item)
      body(item);
  }
}

template <class Body>
void parallel_for(std::size_t count, const Body& body) {
  parallel_blocks({count}, [&](Block block) {
    for (std::size_t item = block.begin; item < block.end; ++item) body(item);
  });
}

template <class T>
Array<T> filled(std::size_t count, T value) {
  Array<T> array(count);
  parallel_blocks({count}, [&](Block block) {
    std::fill(array.data() + block.begin, array.data() + block.end, value);
  });
  return array;
}

/// values[indices[i]] for each i.
template <class T>
Array<T> gathered(std::span<const T> values, std::span<const std::uint32_t> indices) {
  Array<T> result(indices.size());
  parallel_blocks({indices.size()}, [&](Block block) {
    const T* from = values.data();
    const std::uint32_t* index = indices.data();
    T* to = result.data();
    for (std::size_t at = block.begin; at < block.end; ++at) {
      __builtin_prefetch(from + index[std::min(at + 48, block.end - 1)], 0, 1);
      to[at] = from[index[at]];
    }
  });
  return result;
}

/// Where each block's output starts, given size_of(block). One more entry holds the total.
template <class SizeOf>
std::vector<std::size_t> block_offsets(Blocks blocks, const SizeOf& size_of) {
  std::vector<std::size_t> offsets(blocks.count() + 1, 0);
  parallel_blocks(blocks, [&](Block block) { offsets[block.index + 1] = size_of(block); });
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  return offsets;
}

/// Where each block's share of the indices that pass the test starts, and then their number.
template <class Test>
std::vector<std::size_t> offsets_where(std::size_t count, const Test& test) {
  return block_offsets({count}, [&](Block block) {
    std::size_t passed = 0;
    for (std::size_t item = block.begin; item < block.end; ++item) passed += test(item) ? 1U : 0U;
    return passed;
  });
}

/// How many indices below count pass the test.
template <class Test>
std::size_t count_where(std::size_t count, const Test& test) {
  return offsets_where(count, test).back();
}

/// The indices below count that pass the test, ascending. The test runs up to twice on each.
template <class Index = std::uint32_t, class Test>
Array<Index> indices_where(std::size_t count, const Test& test) {
  const auto offsets = offsets_where(count, test);
  Array<Index> indices(offsets.back());
  parallel_blocks({count}, [&](Block block) {
    const std::size_t end = offsets[block.index + 1];
    for (std::size_t item = block.begin, out = offsets[block.index]; out < end; ++item) {
      indices[out] = static_cast<Index>(item);  // Written always, kept if it passes: no branch.
      out += test(item) ? 1U : 0U;
    }
  });
  return indices;
}

/// Relaxed access to a value that other threads may touch in the same loop.
template <class T>
T load_relaxed(const T& place) {
  return __atomic_load_n(&place, __ATOMIC_RELAXED);
}
template <class T>
void store_relaxed(T& place, std::type_identity_t<T> value) {
  __atomic_store_n(&place, value, __ATOMIC_RELAXED);
}

}  // namespace spanwise
