#include "io/draft/column_names.hpp"
#include "io/draft/draft.hpp"
#include "io/draft/local_numbers.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Nothing where the cell is no number. That is left for the choice of weights to report.
std::optional<double> cost_in(std::string_view cell) {
  for (const DecimalMark mark : {DecimalMark::point, DecimalMark::comma}) {
    if (const auto weight = parse_local_weight(trim(cell), mark)) return weight->value();
  }
  return std::nullopt;
}

// Returns how many rows changed, and clears the flags of those that have no arc.
std::size_t take_cheaper(TextColumn& costs, const TextColumn& reverse_costs, Flags& has_arc) {
  TextColumn cheaper;
  std::size_t changed = 0;
  for (std::size_t row = 0; row < has_arc.size(); ++row) {
    throw_if_stopped(row);
    const auto cost = cost_in(costs[row]);
    const double reverse = cost_in(reverse_costs[row]).value_or(-1);
    const bool reversed = cost && reverse >= 0 && (*cost < 0 || reverse < *cost);
    cheaper.push_back(reversed ? reverse_costs[row] : costs[row]);
    changed += reversed ? 1U : 0U;
    if (cost && *cost < 0 && !reversed) has_arc[row] = 0;
  }
  costs = std::move(cheaper);
  return changed;
}

void keep_rows(Draft& draft, const Flags& keep) {
  Array<EntryKind> kinds;
  EntryLines lines;
  for (std::size_t row = 0; row < keep.size(); ++row) {
    if (keep[row] == 0) continue;
    if (!draft.kinds.empty()) kinds.push_back(draft.kinds[row]);
    lines.push_back(draft.lines[row]);
  }
  draft.kinds = std::move(kinds);
  draft.lines = std::move(lines);
  keep_shares(draft, keep);
  keep_edges(draft.graph, keep);
}

}  // namespace

void apply_reverse_costs(Draft& draft, const InputFile& input) {
  GraphData& graph = draft.graph;
  const auto reverse_of = [&](const std::string& name) -> const Attribute* {
    for (const Attribute& attribute : graph.edge_attributes) {
      if (letters_of(attribute.name) == "reverse" + letters_of(name)) return &attribute;
    }
    return nullptr;
  };
  if (reverse_of("cost") == nullptr) return;
  Flags has_arc = filled<std::uint8_t>(graph.edges.size(), 1);
  std::size_t reversed = 0;
  for (Attribute& costs : graph.edge_attributes) {  // osm2pgrouting also writes cost_s.
    const Attribute* reverse = reverse_of(costs.name);
    if (reverse != nullptr && lower(costs.name).starts_with("cost"))
      reversed = std::max(reversed, take_cheaper(costs.values, reverse->values, has_arc));
  }
  const std::size_t closed =
      count_where(has_arc.size(), [&](std::size_t row) { return has_arc[row] == 0; });
  if (reversed + closed == 0) return;
  input.note(fmt::format(
      "as in pgRouting, a negative cost means no arc, and an edge costs what its cheaper arc does: "
      "{} the reverse cost, and {} no arc",
      counted(reversed, "row takes", "rows take"), counted(closed, "row has", "rows have")));
  graph.weights.keys.resize(graph.edges.size());
  keep_rows(draft, has_arc);
}

}  // namespace spanwise
