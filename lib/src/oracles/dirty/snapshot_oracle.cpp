// Checks the edges that an older state of the network, or a saved forest, has too.
#include <algorithm>

#include "graph/adjacency.hpp"
#include "oracles/dirty/dirty.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// An older graph is laid out like today's, and needs its options. A file that we wrote needs none.
GraphData read_snapshot(const std::string& file, const DirtyContext& context) {
  const InputFile plain(file, context.observer);
  const bool ours = plain.head().starts_with("edge,source,target,weight") ||
                    plain.head().substr(0, 100).find("spanwise") != std::string_view::npos;
  ReadSettings reading{ours ? ReadOptions() : context.graph.provenance.options};
  reading.format = reading.weight = reading.coordinates = "";
  reading.factor.clear();
  reading.ends_only = reading.may_predict = true;
  reading.threads = 0;
  return reading.encoding.empty() ? load_graph(plain, reading)
                                  : load_graph(file, reading, context.observer);
}

std::vector<VertexId> match_by_name(const GraphData& graph, const GraphData& snapshot) {
  std::vector<VertexId> matches(graph.vertex_count, kNoVertex);
  if (!graph.names.texts && !snapshot.names.texts &&
      graph.names.first_number == snapshot.names.first_number) {
    std::iota(matches.data(), matches.data() + std::min(graph.vertex_count, snapshot.vertex_count),
              VertexId{0});
    return matches;
  }
  const VertexFinder find_today(graph.names, graph.vertex_count);
  parallel_for(snapshot.vertex_count, [&](std::size_t old) {
    const VertexId vertex = find_today(snapshot.names[static_cast<VertexId>(old)]);
    if (vertex == kNoVertex) return;
    // "7" and "07" may both be vertex 7. The first wins, whichever thread comes first.
    std::atomic_ref place(matches[vertex]);
    for (VertexId held = place;
         old < held && !place.compare_exchange_weak(held, static_cast<VertexId>(old));) {
    }
  });
  return matches;
}

// A value that several vertices of one file share cannot say which is which, so it matches none.
std::vector<VertexId> match_by_attribute(const GraphData& snapshot, const std::string& file,
                                         const std::string& match, const DirtyContext& context) {
  constexpr VertexId kRepeated = kNoVertex - 1;
  NameIndex values;
  const auto holders_in = [&](const GraphData& graph, std::string_view which) {
    const Attribute* attribute = find_attribute(graph.vertex_attributes, match);
    if (attribute == nullptr) {
      throw InputError(
          file, 0,
          fmt::format("match={} needs that vertex attribute, but {} has {}", match, which,
                      graph.vertex_attributes.empty()
                          ? "none; drop match= to match by id"
                          : "only: " + join(names_in(graph.vertex_attributes))));
    }
    std::vector<VertexId> holders;
    for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex) {
      if (attribute->values[vertex].empty()) continue;
      const VertexId value = values.insert(attribute->values[vertex]);
      holders.resize(values.names().size(), kNoVertex);
      holders[value] = holders[value] == kNoVertex ? vertex : kRepeated;
    }
    return holders;
  };
  auto today = holders_in(context.graph, "the graph");
  auto before = holders_in(snapshot, "this snapshot");
  today.resize(values.names().size(), kNoVertex);
  before.resize(values.names().size(), kNoVertex);

  std::vector<VertexId> matches(context.graph.vertex_count, kNoVertex);
  std::vector<std::string> repeated;
  for (std::size_t value = 0; value < today.size(); ++value) {
    if (today[value] == kRepeated || before[value] == kRepeated) {
      repeated.push_back(in_quotes(values.names()[value]));
    } else if (today[value] != kNoVertex) {
      matches[today[value]] = before[value];
    }
  }
  if (const std::size_t count = repeated.size(); count != 0) {
    repeated.resize(std::min<std::size_t>(count, 5));
    context.observer.note(
        fmt::format("{}: {} of {} repeated ({}{}); their vertices were left unmatched", file,
                    counted(count, "value"), match + (count == 1 ? " is" : " are"), join(repeated),
                    count > repeated.size() ? ", ..." : ""));
  }
  return matches;
}

// A new junction splits a road into edges whose ends the snapshot does not join. They match if both
// their ends lay on one of its edges.
void match_split_roads(const GraphData& graph, const GraphData& snapshot,
                       const std::optional<std::vector<EdgeId>>& only,
                       std::span<const VertexId> matches, Flags& matched) {
  constexpr EdgeId kNoEdge = UINT32_MAX;
  const Shapes& shapes = snapshot.shapes;
  if (shapes.nodes.empty()) return;
  const VertexFinder find_today(graph.names, graph.vertex_count);
  Array<EdgeId> lay_inside = filled(graph.vertex_count, kNoEdge);
  for_each_item({0, 0, only ? only->size() : snapshot.edges.size()}, [&](std::size_t at) {
    const EdgeId edge = only ? (*only)[at] : static_cast<EdgeId>(at);
    for (std::size_t bend = shapes.starts[edge]; bend < shapes.starts[edge + 1]; ++bend) {
      const VertexId junction = find_today(std::to_string(shapes.nodes[bend]));
      if (junction != kNoVertex) lay_inside[junction] = edge;
    }
  });
  const auto lay_on = [&](VertexId vertex, EdgeId old) {
    return old != kNoEdge &&
           (lay_inside[vertex] == old || matches[vertex] == snapshot.edges[old].source ||
            matches[vertex] == snapshot.edges[old].target);
  };
  parallel_for(matched.size(), [&](std::size_t edge) {
    const auto [source, target] = graph.edges[edge];
    if (lay_on(source, lay_inside[target]) || lay_on(target, lay_inside[source])) matched[edge] = 1;
  });
}

// `file` names the snapshot in messages.
Flags matching_edges(const GraphData& snapshot, const std::optional<std::vector<EdgeId>>& only,
                     const std::string& file, const std::string& match,
                     const DirtyContext& context) {
  const GraphData& graph = context.graph;
  const Array<Edge> some = only ? gathered<Edge>(snapshot.edges, *only) : Array<Edge>();
  const std::span<const Edge> edges = only ? some : snapshot.edges;
  const auto matches = match.empty() || match == "id"
                           ? match_by_name(graph, snapshot)
                           : match_by_attribute(snapshot, file, match, context);
  const Adjacency neighbours(snapshot.vertex_count, edges);
  Flags matched(graph.edges.size());
  parallel_for(matched.size(), [&](std::size_t edge) {
    VertexId from = matches[graph.edges[edge].source];
    VertexId to = matches[graph.edges[edge].target];
    matched[edge] = 0;
    if (from == kNoVertex || to == kNoVertex) return;
    if (neighbours[from].size() > neighbours[to].size()) std::swap(from, to);
    matched[edge] =
        std::find(neighbours[from].begin(), neighbours[from].end(), to) != neighbours[from].end()
            ? 1
            : 0;
  });

  if (match.empty()) match_split_roads(graph, snapshot, only, matches, matched);

  const std::size_t count =
      count_where(matched.size(), [&](std::size_t edge) { return matched[edge] != 0; });
  context.observer.note(fmt::format("{}: matched {} of the graph's {}", file, grouped(count),
                                    counted(matched.size(), "edge")));
  if (2 * count < std::min(matched.size(), edges.size()) || 10 * count < matched.size()) {
    context.observer.note(
        fmt::format("warning: few edges match {}, so it predicts little; check that it is the "
                    "same network, and if vertices were renumbered, add match=label",
                    file));
  }
  return matched;
}

Flags edges_also_held(const SnapshotData& held, const std::string& match,
                      const DirtyContext& context) {
  const std::size_t count = context.graph.edges.size();
  if (held.graph) return matching_edges(*held.graph, held.edges, "the snapshot", match, context);
  Flags listed = filled<std::uint8_t>(count, 0);
  for (const EdgeId edge : *held.edges) {
    if (edge >= count)
      throw SettingError(fmt::format("edge {} is predicted, but there are only {}", edge, count));
    listed[edge] = 1;
  }
  return listed;
}

}  // namespace

Flags edges_also_in(const std::string& file, const std::string& match,
                    const DirtyContext& context) {
  const GraphData snapshot = read_snapshot(file, context);
  return matching_edges(snapshot, std::nullopt, file, match, context);
}

DirtyOracle make_snapshot_oracle(const Spec& spec) {
  spec.allow({"", "file", "outside", "match"});
  const std::string file = spec.get("").value_or(spec.get("file").value_or(""));
  const std::string match = spec.get("match").value_or("");
  DirtyOracle oracle{[=](const DirtyContext& context) {
                       return file.empty() ? edges_also_held(*context.snapshot, match, context)
                                           : edges_also_in(file, match, context);
                     },
                     spec.choice("outside", {"reject", "accept"}) == "accept"};
  oracle.needs_held_snapshot = file.empty();
  if (!file.empty()) oracle.files = {file};
  return oracle;
}

}  // namespace spanwise
