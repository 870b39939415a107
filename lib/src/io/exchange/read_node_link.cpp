// Node-link JSON, as NetworkX, D3 and TopoHub write it, and plain lists of edges as objects.
#include <algorithm>

#include "io/exchange/json_edges.hpp"
#include "io/layer/shape_text.hpp"
#include "io/readers.hpp"
#include "io/source/lines.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

void add_node(NamedBuilder& builder, const JsonRecord& node, const InputFile& input) {
  const JsonField* id = nullptr;
  for (const char* key : {"id", "key", "name"}) id = id != nullptr ? id : node.find(key);
  if (id != nullptr && id->kind == JsonField::Kind::null)
    input.fail(node.line, fmt::format("this node's {} is null", id->name));
  Fields fields;
  Shape place;
  for (const JsonField& field : node.fields) {
    if (field.name == "pos" && parse_json_coordinates(field.text, place) &&
        place.points.size() == 1) {
      fields.emplace_back("x", fmt::to_string(place.points[0].longitude));
      fields.emplace_back("y", fmt::to_string(place.points[0].latitude));
    } else if (&field != id) {
      fields.emplace_back(field.name, field.text);
    }
  }
  builder.add_vertex(id != nullptr ? id_in(*id) : std::to_string(builder.vertex_count()), fields,
                     node.line);
}

bool is_json_lines(std::string_view head) {
  const std::string_view line = first_content(head, "");
  return line.starts_with('{') && line.ends_with('}') && line.find('[') == std::string_view::npos;
}

bool has_edge_list(std::string_view head) {
  return has_json_key(head, "links", "[") || has_json_key(head, "edges", "[");
}

// The nodes may come after the head.
bool declares_nodes(const InputFile& input) {
  if (has_json_key(input.head(), "nodes", "[")) return true;
  if (input.head_is_all() || !trim(input.head()).starts_with('{') || is_json_lines(input.head()))
    return false;
  bool found = false;
  visit_json_records(input, {{"nodes", "links", "edges"}, [&](const JsonRecord& record) {
                               found = found || record.list == "nodes";
                             }});
  return found;
}

}  // namespace

bool is_node_link(const InputFile& input) {
  const std::string_view head = trim(input.head());
  if (head.starts_with('[')) return trim(head.substr(1)).starts_with('{');
  return head.starts_with('{') && (has_edge_list(head) || is_json_lines(head) ||
                                   (!input.head_is_all() && (has_json_key(head, "nodes", "[") ||
                                                             has_json_key(head, "multigraph"))));
}

Draft read_node_link(const InputFile& input, const ReadSettings& settings) {
  const bool declared = declares_nodes(input);
  NamedBuilder builder(
      input, settings,
      declared ? NamedBuilder::Vertices::declared : NamedBuilder::Vertices::implied);
  JsonEdges edges(input, settings, builder);
  bool undirected = false;
  bool has_ids = false;
  JsonRecordVisitor visitor{{"", "nodes", "links", "edges"},
                            [&](const JsonRecord& record) {
                              if (record.list != "nodes") return edges.add(record, EntryKind::arc);
                              has_ids = has_ids || record.find("id") != nullptr;
                              add_node(builder, record, input);
                            },
                            [&](JsonPath path, const JsonScalar& value) {
                              if (path.size() == 1 && path[0] == "directed")
                                undirected = value.text == "false";
                            }};
  if (is_json_lines(input.head())) visitor.lists.clear();
  visit_json_records(input, visitor);
  Array<EntryKind>& kinds = builder.draft().kinds;
  const bool has_edges =
      !kinds.empty() || (has_edge_list(input.head()) && builder.vertex_count() > 0);
  if (!has_edges) {
    input.fail(1,
               "this JSON has no list of \"links\" or \"edges\" at its top; "
               "networkx.node_link_data writes one");
  }
  if (undirected) std::fill(kinds.begin(), kinds.end(), EntryKind::edge);
  // D3 and the first NetworkX count the nodes, where later files name them.
  if (declared && !has_ids && !builder.ends_are_declared()) builder.take_ends_as_places();
  Draft draft = builder.finish();
  if (find_attribute(draft.graph.edge_attributes, "osmid") != nullptr)
    draft.graph.provenance.credit = kOsmCredit;
  return draft;
}

}  // namespace spanwise
