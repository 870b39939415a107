// Work in a forked copy of this process, for a library that does not keep to itself.
#pragma once

#include <cstddef>
#include <functional>
#include <span>

namespace spanwise {

/// Runs `work` where it can touch neither our rand(), signal handlers nor output, and where the
/// stop token can end it. Only what it writes to its argument comes back, in `result`.
/// False if `work` says so, throws or crashes. It may use no threads.
bool run_isolated(std::span<std::byte> result,
                  const std::function<bool(std::span<std::byte>)>& work);

}  // namespace spanwise
