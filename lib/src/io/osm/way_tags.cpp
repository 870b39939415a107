#include "io/osm/way_tags.hpp"

#include <map>
#include <unordered_map>

#include "io/read.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// By the way's id, as the attribute `way` spells it.
using ValuesByWay = std::unordered_map<std::string, std::string>;

void read_tags_again(const GraphData& graph, const std::vector<std::string>& keys,
                     const Observer& observer, std::map<std::string, ValuesByWay>& tags) {
  ReadSettings settings;
  settings.format = graph.provenance.format;
  settings.network = graph.provenance.options.network;
  settings.way_tags = keys;
  if (graph.provenance.file.empty()) {
    throw Error(
        fmt::format("the tag {} is read from the graph's file, which {} is not; name a file",
                    in_quotes(keys[0]), graph.provenance.short_name()));
  }
  GraphData tagged =
      load_graph(InputFile(graph.provenance.file, observer).without_notes(), settings);
  restore_loops(tagged);
  const TextColumn& ways = find_attribute(tagged.edge_attributes, "way")->values;
  for (const std::string& key : keys) {
    const TextColumn& values = find_attribute(tagged.edge_attributes, key)->values;
    ValuesByWay& by_way = tags[key];
    for (std::size_t edge = 0; edge < values.size(); ++edge) {
      if (!values[edge].empty()) by_way.emplace(ways[edge], values[edge]);
    }
  }
}

}  // namespace

void add_way_tags(GraphData& graph, std::span<const std::string> keys, const Observer& observer) {
  const auto lacks = [&](const std::string& key) {
    return find_attribute(graph.edge_attributes, key) == nullptr;
  };
  if (!graph.provenance.format.starts_with("osm") || lacks("way")) return;
  std::map<std::string, ValuesByWay> tags;
  for (const WayTag& tag : graph.streets.way_tags)
    tags[tag.key].emplace(std::to_string(tag.way), tag.value);
  std::vector<std::string> unread;
  for (const std::string& key : keys) {
    if (lacks(key) && !tags.contains(key)) unread.push_back(key);
  }
  if (!unread.empty()) read_tags_again(graph, unread, observer, tags);

  for (const auto& [key, by_way] : tags) {
    if (!lacks(key)) continue;
    Attribute column{key};
    const TextColumn& ways = find_attribute(graph.edge_attributes, "way")->values;
    for (std::size_t edge = 0; edge < ways.size(); ++edge) {
      const auto found = by_way.find(std::string(ways[edge]));
      if (found != by_way.end()) column.values.append_at(edge, found->second);
    }
    graph.edge_attributes.push_back(std::move(column));
  }
}

}  // namespace spanwise
