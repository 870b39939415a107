#include "spanwise/describe.hpp"

#include <filesystem>

#include "api/handles.hpp"
#include "api/named_texts.hpp"
#include "io/draft/draft.hpp"
#include "io/layer/crs.hpp"
#include "io/write.hpp"
#include "report/side_files.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

struct TypeName {
  std::string_view name;
  ValueType type;
};
// In the order of ValueType.
constexpr TypeName kTypeNames[] = {
    {"text", ValueType::text},       {"boolean", ValueType::boolean},
    {"integer", ValueType::integer}, {"real", ValueType::real},
    {"date", ValueType::date},       {"date-time", ValueType::date_time}};

void require_count(std::size_t given, std::size_t wanted, std::string_view what) {
  if (given != wanted)
    throw SettingError(fmt::format("there are {} {}, and not {}", given, what, wanted));
}

TextColumn column_of_texts(const std::vector<std::string>& texts) {
  TextColumn column;
  for (const std::string& text : texts) column.push_back(text);
  return column;
}

Shapes bends_of_courses(const std::vector<std::vector<Location>>& courses, const GraphData& graph) {
  require_count(courses.size(), graph.edges.size(), "courses");
  require_coordinates(graph, "a course");
  Shapes shapes{{0}, {}};
  for (std::size_t edge = 0; edge < courses.size(); ++edge) {
    const std::vector<Location>& course = courses[edge];
    const Point source = graph.coordinates[graph.edges[edge].source];
    const auto away = [&](Location end) {
      return std::hypot(end.longitude - source.longitude, end.latitude - source.latitude);
    };
    const bool is_reversed = !course.empty() && away(course.back()) < away(course.front());
    for (std::size_t at = 1; at + 1 < course.size(); ++at) {
      const Location bend = course[is_reversed ? course.size() - 1 - at : at];
      shapes.points.push_back({bend.longitude, bend.latitude});
    }
    shapes.starts.push_back(shapes.points.size());
  }
  return shapes;
}

void weigh_by_courses(GraphData& graph) {
  require_coordinates(graph, "a line's length");
  const bool in_degrees = is_in_degrees(graph);
  Weights lengths{Array<WeightKey>(graph.edges.size()), true};
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    const std::vector<Point> course = graph.course(edge);
    if (course.empty()) throw SettingError(graph.describe(edge) + " has no line to measure");
    lengths.keys[edge] = key_of_real(length_of(course, in_degrees));
  }
  graph.weights = std::move(lengths);
  graph.provenance.weight_source = "length along the line, in " + unit_of(graph);
}

}  // namespace

GraphOfTable read_table(std::string_view text, const std::string& name, const ReadOptions& options,
                        const Observer& observer) {
  ReadSettings settings{options};
  settings.format = "edges";
  settings.keeps_rows = true;
  GraphData graph = load_graph(InputFile::of_bytes(name, text, observer), settings);
  std::vector<std::uint32_t> rows;
  std::size_t row_count = 0;
  const Attribute* numbers = find_attribute(graph.edge_attributes, kRowAttribute);
  for (std::size_t edge = 0; numbers != nullptr && edge < graph.edges.size(); ++edge) {
    const auto parts = split(numbers->values[edge].substr(1), '/');
    rows.push_back(parse<std::uint32_t>(parts.at(0)).value());
    row_count = parse<std::size_t>(parts.at(1)).value();
  }
  std::erase_if(graph.edge_attributes,
                [](const Attribute& held) { return held.name == kRowAttribute; });
  return {Internal::graph(std::move(graph)), std::move(rows), row_count};
}

Graph described(const Graph& graph, const Description& description) {
  GraphData copy = *Internal::holder(graph).data();
  if (!description.names.empty()) {
    require_count(description.names.size(), copy.vertex_count, "names");
    copy.names.texts = column_of_texts(description.names);
  }
  if (!description.coordinates.empty()) {
    if (copy.point_distance) throw SettingError("the points of a set of points cannot be moved");
    require_count(description.coordinates.size(), copy.vertex_count, "coordinates");
    copy.coordinates.clear();
    for (const auto& [east, north] : description.coordinates)
      copy.coordinates.push_back({east, north});
  }
  if (description.is_plane) copy.crs = CoordinateSystem{CoordinateSystem::Kind::plane};
  if (!description.crs.empty()) copy.crs = crs_named(description.crs);
  if (!description.courses.empty()) copy.shapes = bends_of_courses(description.courses, copy);
  if (const auto stand_in = stand_in_for(copy.crs); stand_in && !description.coordinates.empty())
    reproject(copy, *stand_in);
  for (const auto& [name, values, type] : description.edge_attributes) {
    require_count(values.size(), copy.edges.size(), "values of " + in_quotes(name));
    auto place =
        std::find_if(copy.edge_attributes.begin(), copy.edge_attributes.end(),
                     [&wanted = name](const Attribute& held) { return held.name == wanted; });
    if (place == copy.edge_attributes.end()) place = copy.edge_attributes.emplace(place);
    *place = {name, column_of_texts(values), row_named(kTypeNames, type, "type").type};
  }
  if (!description.weight_source.empty()) copy.provenance.weight_source = description.weight_source;
  if (description.weighs_by_length) weigh_by_courses(copy);
  if (!description.file.empty()) copy.provenance.file = description.file;
  return Internal::graph(std::move(copy));
}

std::vector<NamedTexts> named_texts_of(std::span<const Attribute> columns, std::size_t rows) {
  std::vector<NamedTexts> all;
  for (const Attribute& column : columns) {
    const std::string_view type = kTypeNames[static_cast<std::size_t>(sound_type_of(column))].name;
    all.push_back({column.name, {}, std::string(type)});
    for (std::size_t row = 0; row < rows; ++row) all.back().values.emplace_back(column.values[row]);
  }
  return all;
}

std::vector<NamedTexts> edge_attributes_of(const Graph& graph) {
  const GraphData& data = *Internal::holder(graph).data();
  return named_texts_of(data.edge_attributes, data.edges.size());
}

bool is_point_set(const Graph& graph) {
  return Internal::holder(graph).data()->point_distance != nullptr;
}

bool lies_in_degrees(const Graph& graph) {
  const auto placed = with_coordinates(graph);
  return has_coordinates(*placed) && is_in_degrees(*placed);
}

std::vector<std::string> input_files_of(const Graph& graph) {
  const Provenance& provenance = Internal::holder(graph).data()->provenance;
  std::vector<std::string> inputs = files_in(provenance.options);
  if (!provenance.file.empty()) inputs.push_back(provenance.file);
  for (const std::string& input : std::vector(inputs)) {
    for (std::string& file : side_files_of(input)) {
      if (std::error_code ignored; std::filesystem::exists(file, ignored))
        inputs.push_back(std::move(file));
    }
  }
  return inputs;
}

}  // namespace spanwise
