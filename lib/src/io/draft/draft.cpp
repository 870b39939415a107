#include "io/draft/draft.hpp"

#include <algorithm>

#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

void settle_entries(Draft& draft) {
  if (draft.kinds.empty()) return;
  GraphData& graph = draft.graph;
  Flags keep(graph.edges.size());
  parallel_for(keep.size(), [&](std::size_t edge) {
    keep[edge] = graph.edges[edge].source != graph.edges[edge].target ? 1 : 0;
  });
  graph.provenance.self_loops +=
      count_where(keep.size(), [&](std::size_t edge) { return keep[edge] == 0; });
  graph.provenance.paired_arcs += pair_arcs(draft, keep);
  discard(draft.kinds);
  // A loop that is a street stays until it has its weight, and is then set aside.
  for (EdgeId edge = 0; !graph.shapes.points.empty() && edge < keep.size(); ++edge) {
    if (is_loop_street(graph, edge)) keep[edge] = 1;
  }
  keep_shares(draft, keep);
  keep_edges(graph, keep);
}

}  // namespace

void keep_shares(Draft& draft, const Flags& keep) {
  for (Array<double>* shares : {&draft.shares, &draft.drawn_shares}) {
    std::size_t kept = 0;
    for (std::size_t entry = 0; entry < shares->size(); ++entry) {
      if (keep[entry] != 0) (*shares)[kept++] = (*shares)[entry];
    }
    shares->resize(kept);
  }
}

void number_rows(std::vector<Attribute>& attributes, std::size_t count) {
  if (find_attribute(attributes, kRowAttribute) != nullptr) return;
  TextColumn& rows = attributes.emplace_back(Attribute{std::string(kRowAttribute)}).values;
  for (std::size_t row = 0; row < count; ++row) rows.push_back(fmt::format("#{}/{}", row, count));
}

GraphData finish_draft(Draft draft, const InputFile& input, const ReadSettings& settings) {
  if (draft.graph.edges.size() > kGraphLimit) {
    input.fail(0, "there are more edges than the limit of 2^32 - 2");
  }
  for (const auto& [line, doubt] : draft.geometry_doubts) input.warn(line, doubt);
  draft.as_version_0_1 = settings.as_version_0_1;
  if (settings.keeps_rows && !draft.graph.point_distance)
    number_rows(draft.graph.edge_attributes, draft.graph.edges.size());
  apply_reverse_costs(draft, input);
  if (settings.keeps_rows) draft.kinds.clear();
  // A file's own weights say which arcs belong together, whatever weights are used afterwards.
  if (!draft.graph.provenance.weight_source.empty()) settle_entries(draft);
  draft.graph.weights.keys.resize(draft.graph.edges.size());
  // A reader that sets its loops aside itself gives them only its own weights.
  if (!settings.weight.empty()) restore_loops(draft.graph);
  choose_weights(draft, input, settings);
  settle_entries(draft);
  if (!settings.ends_only) apply_costs(draft.graph, input, settings);
  if (!settings.keeps_rows) set_loops_aside(draft.graph);
  if (draft.graph.provenance.unknown_weights)
    weigh_last_anew(draft.graph, settings.needs.objective);
  const std::uint64_t loops = draft.graph.provenance.self_loops;
  const std::size_t streets = draft.graph.streets.loops.size();
  if (loops > streets) input.note("dropped " + counted(loops - streets, "self-loop"));
  return std::move(draft.graph);
}

}  // namespace spanwise
