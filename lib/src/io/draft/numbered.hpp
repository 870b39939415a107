// For formats whose header gives a count of vertices, which are then numbered from 1.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/draft/draft.hpp"
#include "io/source/lines.hpp"

namespace spanwise {

/// A count in a header. `what` is its plural, for the error.
std::uint64_t parse_count(const LineReader& lines, std::string_view word, std::string_view what);

/// Refuses a header that asks for more than the limit, or than memory holds.
void check_size(const LineReader& lines, std::uint64_t vertices, std::uint64_t edges);

/// Refuses a file with fewer or more entries than its header said.
void check_count(const LineReader& lines, std::uint64_t header_line, std::uint64_t declared,
                 std::uint64_t found, std::string_view one, std::string_view many = {});

/// The vertex of a number from 1 to `count`, and why a word is not one.
std::optional<VertexId> parse_vertex(std::string_view word, VertexId count);
std::string vertex_fault(std::string_view word, VertexId count);

/// Adds the entry that the current line spells, or fails there. No `weight` means 1.
void add_numbered_entry(Draft& draft, const LineReader& lines, EntryKind kind,
                        std::string_view source, std::string_view target,
                        std::optional<std::string_view> weight);

}  // namespace spanwise
