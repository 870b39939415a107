#include "io/dimacs/dimacs_block.hpp"

#include "io/draft/numbered.hpp"
#include "support/parallel/byte_mask.hpp"
#include "support/parallel/simd.hpp"
#include "support/text/digits.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Reads up to 9 digits at `at`, 8 of them at once, and moves past them. False if there is none.
[[gnu::always_inline]] inline bool take_small_number(const char*& at, std::uint32_t& value) {
  const EightBytes bytes(at);
  const std::size_t digits = bytes.leading_digits();
  if (digits == 0) return false;
  value = bytes.value(digits);
  at += digits;
  if (is_digit(*at)) value = value * 10 + static_cast<std::uint32_t>(*at++ - '0');
  return true;
}

// "a U V W", with single spaces and small numbers.
struct RegularLine {
  // It and the next line are read without a look at the end of the text.
  static constexpr std::ptrdiff_t kLongestRead = 96;

  bool parse(const char* line, VertexId vertex_count) {
    const char* at = source_text = line + 2;
    if (line[0] != 'a' || line[1] != ' ' || !take_small_number(at, edge.source) || *at++ != ' ')
      return false;
    target_text = at;
    if (!take_small_number(at, edge.target) || *at++ != ' ') return false;
    weight_text = at;
    if (!take_small_number(at, weight)) return false;
    if (*at == '\r') ++at;
    end = at + 1;
    return *at == '\n' && --edge.source < vertex_count && --edge.target < vertex_count &&
           edge.source != edge.target;
  }

  // Whether the next line is this one with U and V exchanged, which is cheaper than to parse it.
  bool is_mirrored() const {
    const auto source_size = static_cast<std::size_t>(target_text - source_text);
    const auto target_size = static_cast<std::size_t>(weight_text - target_text);
    const char* next = end + 2;
    return end[0] == 'a' && end[1] == ' ' && same_bytes(next, target_text, target_size) &&
           same_bytes(next + target_size, source_text, source_size) &&
           same_bytes(next + target_size + source_size, weight_text,
                      static_cast<std::size_t>(end - weight_text));
  }

  Edge edge{};
  std::uint32_t weight = 0;
  const char* source_text = nullptr;
  const char* target_text = nullptr;
  const char* weight_text = nullptr;
  const char* end = nullptr;
};

}  // namespace

void DimacsBlock::add(Edge edge, WeightKey key) {
  if (count > 0 && kinds[count - 1] == EntryKind::arc && keys[count - 1] == key &&
      edges[count - 1].source == edge.target && edges[count - 1].target == edge.source) {
    kinds[count - 1] = EntryKind::two_arcs;
    return;
  }
  edges[count] = edge;
  keys[count] = key;
  kinds[count++] = EntryKind::arc;
}

// The fast path. Returns the first line that is not regular.
const char* DimacsBlock::parse_regular_lines(const char* begin, const char* end,
                                             VertexId vertex_count) {
  return vectorised(
      [=, this, edge_at = edges.data(), key_at = keys.data(), kind_at = kinds.data()] {
        const char* at = begin;
        std::size_t entry = count;
        std::uint64_t parsed = 0;
        for (RegularLine line; end - at > RegularLine::kLongestRead && line.parse(at, vertex_count);
             ++entry) {
          const bool mirrored = line.is_mirrored();
          edge_at[entry] = line.edge;
          key_at[entry] = line.weight;
          kind_at[entry] = mirrored ? EntryKind::two_arcs : EntryKind::arc;
          parsed += mirrored ? 2 : 1;
          at = mirrored ? line.end + (line.end - at) : line.end;
        }
        count = entry;
        lines += parsed;
        arcs += parsed;
        weighted_arcs += parsed;
        return at;
      });
}

void DimacsBlock::parse_line(std::string_view line, const DimacsDialect& dialect) {
  std::string_view rest = line;
  std::string_view first = take_word(rest);
  if (first.empty() || first == "\x1a" ||
      std::string_view("cC#%").find(first[0]) != std::string_view::npos) {
    return;
  }
  if (dialect.letter != 0) {
    if (is_any_of(first, {"n"})) return;  // A vertex's weight or role.
    if (!same_ignoring_case(first, {&dialect.letter, 1})) {
      fault = fmt::format("expected a line that starts with '{}', found {}", dialect.letter,
                          in_quotes(trim(line)));
      return;
    }
    first = take_word(rest);
  }
  const std::string_view second = take_word(rest);
  const std::string_view third = take_word(rest);
  const auto source = parse_vertex(first, dialect.vertex_count);
  const auto target = parse_vertex(second, dialect.vertex_count);
  const auto weight = third.empty() && !dialect.needs_weight ? Weight{} : parse_weight(third);
  if (!source || !target) {
    fault = vertex_fault(source ? second : first, dialect.vertex_count);
  } else if (!weight) {
    fault = fmt::format("the edge {} - {} {}{}", first, second, weight_fault(third),
                        third.empty() ? "; the file may be cut short" : "");
  } else if (!trim(rest).empty()) {
    fault = fmt::format("unexpected {} after the weight", in_quotes(trim(rest)));
  } else {
    ++arcs;
    weighted_arcs += third.empty() ? 0U : 1U;
    if (*source == *target) {
      ++self_loops;
      return;
    }
    if (weight->real && !std::exchange(real, true)) make_real({keys.data(), count});
    add({*source, *target}, real ? key_of_real(weight->value()) : weight->key);
  }
}

void DimacsBlock::parse(std::string_view text, const DimacsDialect& dialect) {
  constexpr std::size_t kShortestLine = 4;
  count = lines = arcs = self_loops = weighted_arcs = 0;
  real = false;
  if (const std::size_t most = text.size() / kShortestLine + 1; most > edges.size()) {
    edges = Array<Edge>(most + most / 8);
    keys = Array<WeightKey>(edges.size());
    kinds = Array<EntryKind>(edges.size());
  }
  const char* end = text.data() + text.size();
  while (!text.empty() && fault.empty()) {
    if (dialect.letter == 'a' && !real) {
      text = {parse_regular_lines(text.data(), end, dialect.vertex_count), end};
    }
    ++lines;
    parse_line(take_line(text), dialect);
  }
}

}  // namespace spanwise
