#include "oracles/constraint.hpp"

#include <map>

#include "graph/disjoint_sets.hpp"
#include "oracles/clean/exchange_oracle.hpp"
#include "oracles/read_capacities.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::uint32_t kNoCapacity = UINT32_MAX;

std::uint32_t capped(std::uint64_t capacity) {
  return static_cast<std::uint32_t>(std::min(capacity, kGraphLimit));
}

Constraint partition_by(const Spec& spec, const DirtyContext& context) {
  const GraphData& graph = context.graph;
  const std::string name = spec.get("name").value_or("");
  const Attribute* attribute = find_attribute(graph.edge_attributes, name);
  if (attribute == nullptr && name == "class")
    attribute = find_attribute(graph.edge_attributes, "highway");
  if (spec.name() == "attribute" && attribute == nullptr) {
    throw Error(fmt::format(
        "the graph's edges have no attribute {}; they have: {}", in_quotes(name),
        graph.edge_attributes.empty() ? "none" : join(names_in(graph.edge_attributes))));
  }
  Constraint partition;
  NameIndex classes;
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    const VertexId end =
        spec.name() == "source" ? graph.edges[edge].source : graph.edges[edge].target;
    partition.class_of.push_back(classes.insert(spec.name() == "attribute"
                                                    ? std::string(trim(attribute->values[edge]))
                                                    : graph.names[end]));
  }
  partition.capacities.assign(classes.names().size(),
                              spec.get("cap") ? capped(spec.count("cap", 0)) : kNoCapacity);
  if (const auto file = spec.get("caps")) {
    const auto listed = read_capacities(InputFile(*file, context.observer), classes,
                                        name.empty() ? spec.name() : name);
    for (std::size_t index = 0; index < partition.capacities.size(); ++index) {
      if (const auto capacity = listed[index]) partition.capacities[index] = capped(*capacity);
      if (partition.capacities[index] != kNoCapacity) continue;
      throw InputError(
          *file, 0,
          fmt::format("{} has no capacity; list it, or add cap=N for all that are not listed",
                      in_quotes(classes.names()[index])));
    }
  }
  return partition;
}

}  // namespace

std::unique_ptr<Oracle> Constraint::oracle() const {
  if (graph) return std::make_unique<ExchangeOracle>(graph->vertex_count, graph->edges);
  return partition_matroid(class_of, capacities);
}

ConstraintSpec::ConstraintSpec(std::string_view text, bool dirty_side) : spec(text) {
  std::vector<std::string> known{"graphic", "source", "target", "attribute"};
  const auto is_known = [&] {
    return std::find(known.begin(), known.end(), spec.name()) != known.end();
  };
  if (!is_known()) {
    for (const std::string& kind :
         dirty_side ? names_in(dirty_kinds()) : std::vector<std::string>())
      known.push_back(kind);
    if (!is_known())
      throw SettingError(
          fmt::format("unknown matroid {}; choose from: {}", in_quotes(spec.name()), join(known)));
    dirty = parse_dirty(text);
    files = dirty->files;
  } else if (spec.name() == "graphic") {
    spec.allow({});
  } else {
    spec.name() == "attribute" ? spec.allow({"name", "cap", "caps"}) : spec.allow({"cap", "caps"});
    if (spec.name() == "attribute" && !spec.get("name"))
      spec.reject("name the edge attribute with name=ATTR");
    if (!spec.get("cap") && !spec.get("caps"))
      spec.reject("give a capacity with cap=N, or a file of them with caps=FILE");
    spec.count("cap", 0);
    if (const auto file = spec.get("caps")) files.push_back(*file);
  }
}

Constraint ConstraintSpec::apply(const DirtyContext& context) const {
  if (dirty) return {{}, {}, dirty_graph(*dirty, context)};
  if (spec.name() != "graphic") return partition_by(spec, context);
  Constraint graphic{{}, {}, GraphData()};
  graphic.graph->vertex_count = context.graph.vertex_count;
  graphic.graph->edges = context.graph.edges;
  return graphic;
}

std::optional<std::string> dirty_paths_obstacle(const Constraint& clean, const Constraint& dirty) {
  if (clean.graph) return "it needs clean partition matroids, and graphic is not one";
  if (dirty.graph) {
    DisjointSets trees(dirty.graph->vertex_count);
    for (std::size_t edge = 0; edge < clean.class_of.size(); ++edge) {
      if (clean.capacities[clean.class_of[edge]] == 0 || trees.unite(dirty.graph->edges[edge]))
        continue;
      return "it needs dirty matroids that are supersets of the clean ones, which cannot be "
             "checked for one that rejects cycles";
    }
    return std::nullopt;
  }
  // The most that a clean independent set can hold of each dirty class.
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> shared;
  std::vector<std::uint32_t> most(dirty.capacities.size());
  for (std::size_t edge = 0; edge < clean.class_of.size(); ++edge) {
    const std::uint32_t index = dirty.class_of[edge];
    if (++shared[{index, clean.class_of[edge]}] <= clean.capacities[clean.class_of[edge]] &&
        ++most[index] > dirty.capacities[index]) {
      return fmt::format(
          "it needs dirty matroids that are supersets of the clean ones, but a clean set can pass "
          "the dirty capacity "
          "of {} at edge {}",
          dirty.capacities[index], edge);
    }
  }
  return std::nullopt;
}

}  // namespace spanwise
