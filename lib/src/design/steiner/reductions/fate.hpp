// The verdict of a reduction test on an edge.
#pragma once

#include <cstdint>

#include "support/parallel/array.hpp"

namespace spanwise::steiner {

enum Fate : std::uint8_t {
  kDrop = 0,  ///< The tree does without it.
  kKeep = 1,  ///< It is left to the search.
  kFix = 2    ///< The tree has it.
};

/// A Fate for each edge.
using Fates = Flags;

}  // namespace spanwise::steiner
