// Parallel work on short pieces, each of which ends with a step that must go in order.
#pragma once

#include <thread>

#include "support/parallel/parallel.hpp"

namespace spanwise {

/// For each i below `count`, one thread calls conclude(prepare(i, room)), where `room` is its own.
/// The conclusions follow each other in order, until one returns false. Neither step may throw.
/// Unlike a Pipeline, this keeps a piece on its core and never sleeps, which suits microseconds.
template <class Room, class Prepare, class Conclude>
void take_turns(std::size_t count, const Prepare& prepare, const Conclude& conclude) {
  constexpr unsigned kSpins = 2000;
  constexpr std::size_t kPiecesBetweenStops = 1024;
  for (std::size_t first = 0; first < count; first += kPiecesBetweenStops) {
    const std::size_t end = std::min(count, first + kPiecesBetweenStops);
    alignas(64) std::atomic<std::size_t> next = first;
    alignas(64) std::atomic<std::size_t> turn = first;
    bool going = true;
    parallel_tasks(std::min(end - first, ThreadCount::current()), [&](std::size_t /*task*/) {
      Room room;
      for (std::size_t index = 0; (index = next++) < end;) {
        const auto prepared = prepare(index, room);
        for (unsigned spins = 0; turn.load(std::memory_order_acquire) != index; ++spins) {
          if (spins > kSpins) std::this_thread::yield();
        }
        going = going && conclude(prepared);
        if (!going) next = end;
        turn.store(index + 1, std::memory_order_release);
      }
    });
    if (!going) return;
  }
}

}  // namespace spanwise
