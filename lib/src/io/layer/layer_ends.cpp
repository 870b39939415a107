#include "io/layer/layer_ends.hpp"

#include "io/draft/named.hpp"
#include "io/layer/line_ends.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// An object's attribute goes by the object's key, if it is its id.
std::vector<std::string> end_candidates(const Layer& layer,
                                        const std::function<bool(const Attribute&)>& wanted) {
  std::vector<std::string> names;
  names.reserve(layer.attributes.size());
  for (const Attribute& attribute : layer.attributes) {
    const std::string& name = attribute.name;
    names.push_back(!wanted(attribute)      ? ""
                    : name.ends_with(".id") ? name.substr(0, name.size() - 3)
                                            : name);
  }
  return names;
}

// Power lines have a `from` and a `to` that name the towns of a whole route, and no junctions. Then
// the lines meet each other, but not where those names say.
bool name_routes(const Layer& layer, ColumnPair ends) {
  NameIndex names;
  std::vector<std::size_t> first_with_name;
  std::vector<Point> tips;
  std::size_t apart = 0;
  for (std::size_t feature = 0; feature < layer.size(); ++feature) {
    throw_if_stopped(feature);
    const auto line = layer.points_of(feature);
    if (layer.kinds[feature] != Shape::Kind::lines) continue;
    tips.insert(tips.end(), {line.front(), line.back()});
    for (const std::size_t column : {ends.first, ends.second}) {
      const std::string_view name = layer.attributes[column].values[feature];
      if (parse<double>(name)) return false;
      const VertexId index = names.insert(name);
      if (index == first_with_name.size()) first_with_name.push_back(feature);
      const auto first = layer.points_of(first_with_name[index]);
      double gap = INFINITY;
      for (const Point tip : {line.front(), line.back()})
        gap = std::min({gap, distance_between(tip, first.front(), false),
                        distance_between(tip, first.back(), false)});
      apart += name.empty() || gap > length_of(line, false) / 20 ? 1U : 0U;
    }
  }
  return tips.empty() || (20 * apart > tips.size() &&
                          5 * places_of(tips, false).first_item.size() <= 4 * tips.size());
}

// Between the nearest ends of their parts.
double gap_between_features(const Layer& layer, std::size_t one, std::size_t other) {
  double gap = INFINITY;
  for (std::size_t a = layer.first_parts[one]; a < layer.first_parts[one + 1]; ++a) {
    for (std::size_t b = layer.first_parts[other]; b < layer.first_parts[other + 1]; ++b) {
      if (layer.parts[a].empty() || layer.parts[b].empty()) continue;
      for (const Point tip : {layer.parts[a].front(), layer.parts[a].back()})
        gap = std::min({gap, distance_between(tip, layer.parts[b].front(), false),
                        distance_between(tip, layer.parts[b].back(), false)});
    }
  }
  return gap;
}

// House numbers, or the source of the data, may stand under the names of ends. Then lines that
// share an id lie farther apart than they are long, which no careless drawing explains.
void warn_of_scattered_ids(const Layer& layer, ColumnPair ends) {
  // Such a column shows early, and a large layer should not have its ids looked up twice.
  constexpr std::size_t kFeaturesToCheck = 10'000;
  NameIndex ids;
  std::vector<std::size_t> first_with_id;
  for (std::size_t feature = 0; feature < std::min(layer.size(), kFeaturesToCheck); ++feature) {
    if (layer.kinds[feature] != Shape::Kind::lines) continue;
    for (const std::size_t column : {ends.first, ends.second}) {
      const std::string_view id = layer.attributes[column].values[feature];
      if (id.empty()) continue;
      const VertexId index = ids.insert(id);
      if (index == first_with_id.size()) first_with_id.push_back(feature);
      const std::size_t first = first_with_id[index];
      if (first == feature) continue;
      const double gap = gap_between_features(layer, feature, first);
      if (gap == 0 || gap <= length_of(layer.points_of(feature), false) ||
          gap <= length_of(layer.points_of(first), false))
        continue;
      return layer.warn(
          feature,
          fmt::format(
              "{} and {} were taken for the ids of the ends, but {} also ends a line far "
              "from this one; if they are no ids, --join points joins the lines by their geometry",
              in_quotes(layer.attributes[ends.first].name),
              in_quotes(layer.attributes[ends.second].name), in_quotes(id)));
    }
  }
}

void add_line_of(const Layer& layer, std::size_t feature, DrawnLines& lines) {
  const std::size_t first = layer.first_parts[feature];
  const std::size_t count = layer.first_parts[feature + 1] - first;
  if (layer.kinds[feature] != Shape::Kind::lines || count < 2)
    return lines.add(layer.points_of(feature));
  std::vector<std::span<const Point>> parts(count);
  for (std::size_t part = 0; part < count; ++part) parts[part] = layer.parts[first + part];
  lines.add_parts(std::move(parts), !layer.crs.is_plane());
}

// --join needs lines, and gives way to --source and --target.
std::string_view remedy_for_missing_end(const Layer& layer, const ReadSettings& settings) {
  if (!settings.source.empty() || layer.first_of(Shape::Kind::lines) == layer.size())
    return "fill it in, or leave out such edges";
  return "fill it in, leave out such edges, or give --join points to join the lines by their "
         "geometry";
}

}  // namespace

std::optional<ColumnPair> id_columns_of(const Layer& layer, const ReadSettings& settings) {
  const std::vector<std::string> names =
      end_candidates(layer, [](const Attribute&) { return true; });
  if (layer.is_ours) return find_ends(names, {.source = "source", .target = "target"});
  if (!settings.source.empty()) {
    auto ends = find_ends(names_in(layer.attributes), settings);
    if (!ends) ends = find_ends(names, settings);
    if (ends || layer.size() == 0) return ends;
    layer.fail(
        0, fmt::format(
               "it has no {} and {} to hold an edge's ends; --source and --target choose from: {}",
               in_quotes(settings.source), in_quotes(settings.target),
               join(names_in(layer.attributes))));
  }
  if (!settings.join.empty()) return std::nullopt;
  // A layer made from OpenStreetMap has a column for every tag, such as `source`, and mostly null.
  const auto line = static_cast<std::size_t>(
      std::find(layer.kinds.begin(), layer.kinds.end(), Shape::Kind::lines) - layer.kinds.begin());
  auto ends = find_ends(
      end_candidates(layer, [&](const Attribute& each) { return !each.values[line].empty(); }),
      settings);
  if (!ends) {
    ends = find_ends(end_candidates(layer,
                                    [&](const Attribute& each) {
                                      return each.values.size() > 0 || layer.parts.size() == 0;
                                    }),
                     settings);
  }
  if (!ends) return ends;
  const bool may_be_remarks =
      is_any_of(names[ends->first], {"from", "start", "origin"}) && layer.parts.size() > 0;
  if (!may_be_remarks || !name_routes(layer, *ends)) {
    note_other_ends(layer.input, names, *ends, settings);
    if (!settings.is_beside_graph) warn_of_scattered_ids(layer, *ends);
    return ends;
  }
  layer.input.note(fmt::format(
      "{0} and {1} do not name the places where lines meet, so the geometry makes the graph; "
      "--source {2} --target {3} takes them as ids",
      in_quotes(names[ends->first]), in_quotes(names[ends->second]), names[ends->first],
      names[ends->second]));
  return std::nullopt;
}

Draft draft_by_ids(Layer layer, ColumnPair ends, const ReadSettings& settings) {
  NamedBuilder builder(
      layer.input, settings,
      layer.is_ours ? NamedBuilder::Vertices::implied_as_is : NamedBuilder::Vertices::implied);
  DrawnLines lines;
  std::vector<std::uint32_t> features;
  for (std::uint32_t feature = 0; feature < layer.size(); ++feature) {
    throw_if_stopped(feature);
    const std::string_view source = layer.attributes[ends.first].values[feature];
    const std::string_view target = layer.attributes[ends.second].values[feature];
    if ((source.empty() || target.empty()) && !layer.is_ours) {
      if (layer.kinds[feature] == Shape::Kind::points) continue;  // The nodes, beside their edges.
      layer.fail(
          feature,
          fmt::format("an end of this edge is missing: {} is null or empty; {}",
                      in_quotes(layer.attributes[source.empty() ? ends.first : ends.second].name),
                      remedy_for_missing_end(layer, settings)));
    }
    builder.add_edge(source, target, EntryKind::edge,
                     layer.name.empty() ? layer.marks[feature] : 0);
    add_line_of(layer, feature, lines);
    features.push_back(feature);
  }
  layer.parts = {};
  const bool has_all = features.size() == layer.size();
  if (!has_all)
    layer.input.note("skipped " + counted(layer.size() - features.size(), "point") +
                     " among the lines");
  for (std::size_t column = 0; column < layer.attributes.size(); ++column) {
    if (column == ends.first || column == ends.second) continue;
    Attribute& attribute =
        builder.draft().graph.edge_attributes.emplace_back(std::move(layer.attributes[column]));
    if (!has_all) attribute.values = attribute.values.rows(features);
  }
  layer.attributes.clear();
  Draft draft = builder.finish();
  lines.report_gaps(draft);
  std::move(lines).place_vertices(draft.graph);
  draft.graph.crs = layer.crs;
  return draft;
}

}  // namespace spanwise
