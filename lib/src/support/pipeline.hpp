// Parallel work on a stream whose results must be joined in the stream's order.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <exception>
#include <mutex>

#include "support/parallel.hpp"

namespace spanwise {

/// Each thread owns one Item and repeats four steps:
///   take(item)    one thread at a time; false ends the stream
///   work(item)    in parallel
///   join(item)    one thread at a time, in the order of taking
///   finish(item)  in parallel
/// Of several failures, the earliest in the stream is the one thrown.
template <class Item, class Take, class Work, class Join, class Finish>
void run_pipeline(bool parallel, const Take& take, const Work& work, const Join& join,
                  const Finish& finish) {
  std::mutex taking;
  std::mutex joining;
  std::condition_variable turn_passed;
  std::size_t taken = 0;
  std::size_t joined = 0;
  std::atomic<bool> ended = false;
  std::exception_ptr failure;

#pragma omp parallel if (parallel)
  for (Item item; !ended;) {
    std::exception_ptr own_failure;
    const auto attempt = [&](const auto& step) {
      try {
        if (!own_failure) step(item);
      } catch (...) {
        own_failure = std::current_exception();
        ended = true;
      }
    };
    std::size_t turn = 0;
    {
      const std::lock_guard lock(taking);
      bool more = false;
      if (!ended) attempt([&](Item& next) { more = take(next); });
      if (!more) ended = true;
      if (!more && !own_failure) break;
      turn = taken++;
    }
    attempt(work);
    std::unique_lock lock(joining);
    turn_passed.wait(lock, [&] { return joined == turn; });
    if (!failure) attempt(join);
    if (!failure) failure = own_failure;
    const bool sound = !failure;
    ++joined;
    lock.unlock();
    turn_passed.notify_all();
    if (sound) finish(item);
  }
  if (failure) std::rethrow_exception(failure);
}

/// The same for the blocks of an array. An Item has a member `block`.
template <class Item, class Work, class Join, class Finish>
void run_block_pipeline(Blocks blocks, const Work& work, const Join& join, const Finish& finish) {
  std::size_t next = 0;
  const auto take = [&](Item& item) {
    item.block = blocks[next];
    return next++ < blocks.count();
  };
  run_pipeline<Item>(blocks.count() > 1, take, work, join, finish);
}

}  // namespace spanwise
