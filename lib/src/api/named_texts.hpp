#pragma once

#include <span>
#include <vector>

#include "graph/names.hpp"
#include "spanwise/describe.hpp"

namespace spanwise {

/// The columns as callers get them, each with `rows` values.
std::vector<NamedTexts> named_texts_of(std::span<const Attribute> columns, std::size_t rows);

}  // namespace spanwise
