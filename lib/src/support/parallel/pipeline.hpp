// Parallel work on a stream whose results must be joined in the stream's order.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <exception>
#include <mutex>

#include "support/parallel/parallel.hpp"

namespace spanwise {

/// The items of a stream go through four steps:
///   take    one thread at a time; false ends the stream
///   work    in parallel
///   join    one thread at a time, in the order of taking
///   finish  in parallel
/// There are more items in flight than threads, so that a fast thread need not wait for a slow one.
template <class Item>
class Pipeline {
 public:
  explicit Pipeline(std::size_t in_flight) : slots_(in_flight) {}

  /// Each thread calls this, and does whichever step is ready until the stream is done.
  template <class Take, class Work, class Join, class Finish>
  void serve(const Take& take, const Work& work, const Join& join, const Finish& finish) {
    std::unique_lock lock(mutex_);
    while (!failure_ && (!ended_ || finishing_ < taken_)) {
      // Taking comes first, since it may be the bottleneck, as when it decompresses.
      if (Slot& fresh = slot(taken_); !ended_ && fresh.stage == Stage::free) {
        bool more = false;
        step(lock, fresh, Stage::free, [&](Item& item) {
          throw_if_stopped();
          more = take(item);
        });
        ended_ = !more;
        if (!more && !fresh.failure) continue;
        fresh.stage = Stage::taken;
        ++taken_;
      } else if (Slot& next = slot(joined_); next.stage == Stage::worked) {
        step(lock, next, Stage::joined, join);
        failure_ = failure_ ? failure_ : next.failure;
        ++joined_;
      } else if (finishing_ < joined_) {
        Slot& done = slot(finishing_++);
        step(lock, done, Stage::free, finish);
        failure_ = failure_ ? failure_ : done.failure;
      } else if (working_ < taken_) {
        step(lock, slot(working_++), Stage::worked, work);
      } else {
        changed_.wait(lock);
      }
    }
  }

  /// Of several failures before `finish`, the earliest in the stream.
  std::exception_ptr failure() const { return failure_; }

 private:
  enum class Stage { free, busy, taken, worked, joined };
  struct Slot {
    Item item{};
    Stage stage = Stage::free;
    std::exception_ptr failure;
  };

  Slot& slot(std::size_t turn) { return slots_[turn % slots_.size()]; }

  // Runs without the lock, unless the item has already failed.
  template <class Step>
  void step(std::unique_lock<std::mutex>& lock, Slot& slot, Stage after, const Step& run) {
    slot.stage = Stage::busy;
    lock.unlock();
    try {
      if (!slot.failure) run(slot.item);
    } catch (...) {
      slot.failure = std::current_exception();
    }
    lock.lock();
    slot.stage = after;
    changed_.notify_all();
  }

  std::vector<Slot> slots_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t taken_ = 0;
  std::size_t working_ = 0;
  std::size_t joined_ = 0;
  std::size_t finishing_ = 0;
  bool ended_ = false;
  std::exception_ptr failure_;
};

template <class Item, class Take, class Work, class Join, class Finish>
void run_pipeline(bool parallel, const Take& take, const Work& work, const Join& join,
                  const Finish& finish) {
  const std::size_t threads = parallel ? ThreadCount::current() : 1;
  Pipeline<Item> pipeline(threads > 1 ? 2 * threads : 1);
  const auto serve = [&](std::size_t /*thread*/) { pipeline.serve(take, work, join, finish); };
  threads > 1 ? run_team(std::cref(serve)) : serve(0);
  if (pipeline.failure()) std::rethrow_exception(pipeline.failure());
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
