// Parses one block of a DIMACS file's edge lines, on its own, so that blocks run in parallel.
#pragma once

#include <string>
#include <string_view>

#include "io/draft/draft.hpp"

namespace spanwise {

struct DimacsDialect {
  VertexId vertex_count = 0;
  char letter = 'a';  ///< Starts each edge line; 0 where lines start with the vertex.
  bool needs_weight = true;
};

class DimacsBlock {
 public:
  /// Stops at the first bad line, and leaves its cause in `fault`.
  void parse(std::string_view text, const DimacsDialect& dialect);

  // The first `count` of each array are the block's entries. Self-loops are left out.
  Array<Edge> edges;
  Array<WeightKey> keys;
  Array<EntryKind> kinds;
  std::size_t count = 0;
  bool real = false;

  std::uint64_t lines = 0;  ///< Up to and including a bad one.
  std::uint64_t arcs = 0;   ///< Edge lines of any kind.
  std::uint64_t self_loops = 0;
  std::uint64_t weighted_arcs = 0;
  std::string fault;

 private:
  const char* parse_regular_lines(const char* begin, const char* end, VertexId vertex_count);
  void parse_line(std::string_view line, const DimacsDialect& dialect);
  void add(Edge edge, WeightKey key);
};

}  // namespace spanwise
