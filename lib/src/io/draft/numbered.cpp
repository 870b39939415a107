#include "io/draft/numbered.hpp"

#include <algorithm>

#include "support/system/machine.hpp"
#include "support/text/text.hpp"

namespace spanwise {

std::uint64_t parse_count(const LineReader& lines, std::string_view word, std::string_view what) {
  if (const auto count = parse<std::uint64_t>(word)) return *count;
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_digit)) {
    lines.fail(fmt::format("{} {} are over the limit of 2^32 - 2", in_quotes(word), what));
  }
  lines.fail(fmt::format("expected the number of {}, found {}", what, in_quotes(word)));
}

void check_size(const LineReader& lines, std::uint64_t vertices, std::uint64_t edges) {
  const std::string asked =
      fmt::format("the header asks for {} and {}", counted(vertices, "vertex", "vertices"),
                  counted(edges, "edge"));
  if (std::max(vertices, edges) > kGraphLimit) {
    lines.fail(asked + ", over the limit of 2^32 - 2; check the header");
  }
  const std::uint64_t needed = 16 * vertices + 20 * edges;
  if (needed > memory_limit()) {
    lines.fail(
        fmt::format("{}, which need about {}, over the memory limit of {}; check the header, "
                    "or use a larger machine",
                    asked, readable_bytes(needed), readable_bytes(memory_limit())));
  }
}

void check_count(const LineReader& lines, std::uint64_t header_line, std::uint64_t declared,
                 std::uint64_t found, std::string_view one, std::string_view many) {
  if (declared == found) return;
  lines.input().fail(
      header_line,
      fmt::format("the header promises {}, but the file holds {}; {}", counted(declared, one, many),
                  grouped(found), found < declared ? "it may be cut short" : "correct the header"));
}

std::optional<VertexId> parse_vertex(std::string_view word, VertexId count) {
  const auto number = parse<std::uint64_t>(word);
  if (!number || *number == 0 || *number > count) return std::nullopt;
  return static_cast<VertexId>(*number - 1);
}

std::string vertex_fault(std::string_view word, VertexId count) {
  if (word.empty()) return "the line ends where a vertex should be; the file may be cut short";
  return fmt::format("vertex {} is not a number from 1 to {}, as the header requires",
                     in_quotes(word), count);
}

void add_numbered_entry(Draft& draft, const LineReader& lines, EntryKind kind,
                        std::string_view source, std::string_view target,
                        std::optional<std::string_view> weight) {
  const auto vertex = [&](std::string_view word) {
    const auto id = parse_vertex(word, draft.graph.vertex_count);
    if (!id) lines.fail(vertex_fault(word, draft.graph.vertex_count));
    return *id;
  };
  draft.graph.edges.push_back({vertex(source), vertex(target)});
  draft.kinds.push_back(kind);
  const auto value = weight ? parse_weight(*weight) : Weight{};
  if (!value) lines.fail(fmt::format("the edge {} - {} {}", source, target, weight_fault(*weight)));
  draft.graph.weights.push_back(*value);
}

}  // namespace spanwise
