// caps=FILE: a table with the capacity of each class of a partition matroid.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "graph/names.hpp"
#include "io/source/input_file.hpp"

namespace spanwise {

/// One for each class, and nothing for those that are not listed. `class_name` is what the classes
/// are, such as "owner", and tells their column in a wide table.
std::vector<std::optional<std::uint64_t>> read_capacities(const InputFile& input,
                                                          const NameIndex& classes,
                                                          std::string_view class_name);

}  // namespace spanwise
