// Checks a subnetwork: a random share of the edges, the larger roads, or the edges of a file.
#include "graph/road_classes.hpp"
#include "oracles/dirty/dirty.hpp"
#include "support/parallel/random.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

template <class Test>
Flags edges_where(const GraphData& graph, const Test& test) {
  Flags flags(graph.edges.size());
  parallel_for(flags.size(), [&](std::size_t edge) { flags[edge] = test(edge) ? 1 : 0; });
  return flags;
}

Flags roads_from(std::size_t least_rank, const GraphData& graph) {
  const Attribute* highways = find_attribute(graph.edge_attributes, "highway");
  if (highways == nullptr) {
    throw Error(
        "sparse:class= needs OpenStreetMap road classes, and this graph has none; use "
        "sparse:keep=SHARE");
  }
  return edges_where(graph, [&](std::size_t edge) {
    return road_rank(highways->values[edge]).value_or(SIZE_MAX) <= least_rank;
  });
}

}  // namespace

DirtyOracle make_sparse_oracle(const Spec& spec) {
  spec.allow({"keep", "seed", "class", "file", "match", "outside"});
  const auto road_class = spec.get("class");
  const auto file = spec.get("file");
  const bool random = spec.get("keep") || spec.get("seed");
  if ((road_class && file) || (random && (road_class || file))) {
    spec.reject("give only one of keep= (with seed=), class= and file=");
  }
  if (spec.get("match") && !file) spec.reject("match= goes with file=");

  DirtyOracle oracle{{}, spec.choice("outside", {"accept", "reject"}) == "accept"};
  if (file) {
    oracle.files = {*file};
    oracle.checked_edges = [path = *file,
                            match = spec.get("match").value_or("")](const DirtyContext& context) {
      return edges_also_in(path, match, context);
    };
  } else if (road_class) {
    const auto rank = road_rank(*road_class);
    if (!rank) {
      spec.reject(fmt::format("unknown road class {}; choose from: {}", in_quotes(*road_class),
                              join({kRoadClasses.begin(), kRoadClasses.end()})));
    }
    oracle.checked_edges = [least = *rank](const DirtyContext& context) {
      return roads_from(least, context.graph);
    };
  } else {
    oracle.takes_seed = true;
    oracle.checked_edges = [keep = spec.share("keep", 0.9),
                            luck = Random(spec.count("seed", 1), 20)](const DirtyContext& context) {
      return edges_where(context.graph, [&](std::size_t edge) { return luck.unit(edge) < keep; });
    };
  }
  return oracle;
}

}  // namespace spanwise
