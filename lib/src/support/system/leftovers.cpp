#include "support/system/leftovers.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

namespace spanwise {
namespace {

// A signal handler can take no lock, so the list is a fixed table of atomics.
struct LeftoverSlot {
  std::atomic<bool> taken;
  std::atomic<const char*> path;
  std::atomic<pid_t> process_group;
};
std::array<LeftoverSlot, 1024> leftovers;
std::atomic<bool> removal_began;

std::size_t take_slot() {
  std::size_t slot = 0;
  while (slot < leftovers.size() && leftovers[slot].taken.exchange(true)) ++slot;
  return slot;
}

}  // namespace

Leftover::Leftover(const char* path) : slot_(take_slot()) {
  if (slot_ < leftovers.size()) leftovers[slot_].path = path;
}

Leftover::Leftover(pid_t process_group) : slot_(take_slot()) {
  if (slot_ < leftovers.size()) leftovers[slot_].process_group = process_group;
}

Leftover::~Leftover() {
  if (slot_ == leftovers.size()) return;
  leftovers[slot_].path = nullptr;
  leftovers[slot_].process_group = 0;
  leftovers[slot_].taken = false;
}

bool program_is_ending() { return removal_began; }

void remove_leftovers() noexcept {
  removal_began = true;
  for (const LeftoverSlot& slot : leftovers) {
    if (const char* path = slot.path) unlink(path);
    if (const pid_t group = slot.process_group; group > 0) kill(-group, SIGKILL);
  }
}

}  // namespace spanwise
