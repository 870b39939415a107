// GraphML. Nested graphs are flattened, and yEd's labels and positions become attributes.
#include <map>

#include "io/draft/column_names.hpp"
#include "io/draft/named.hpp"
#include "io/layer/crs.hpp"
#include "io/readers.hpp"
#include "io/source/xml.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class GraphmlReader {
 public:
  GraphmlReader(const InputFile& input, const ReadSettings& settings)
      : input_(input), builder_(input, settings, NamedBuilder::Vertices::declared) {}

  Draft read() {
    visit_xml(input_, {[this](const XmlElement& element) { start(element); },
                       [this](std::string_view name, std::string_view text) { end(name, text); }});
    if (!has_graph_) input_.fail(0, "there is no <graph> element; is this GraphML?");
    Draft draft = builder_.finish();
    const auto axes = find_axes(names_in(draft.graph.vertex_attributes));
    if (axes && !crs_.empty()) {
      // A graph that OSMnx has projected keeps its longitudes and latitudes too.
      const CoordinateSystem crs = crs_named(crs_);
      if (!axes->in_degrees || !crs.is_plane()) draft.graph.crs = crs;
    }
    for (const auto& [id, key] : keys_) {
      for (Attribute& attribute : draft.graph.edge_attributes) {
        if (attribute.name == key.name && key.scope != "node") attribute.type = key.type;
      }
    }
    return draft;
  }

 private:
  struct Key {
    std::string name;
    std::string scope;
    std::optional<std::string> fallback{};
    ValueType type = ValueType::text;
  };
  struct Item {
    std::string name;  // A node's id, or an edge's source.
    std::string target;
    EntryKind kind;
    std::uint64_t line;
    Fields fields{};
  };

  std::string required(const XmlElement& element, std::string_view attribute) const {
    const auto value = element[attribute];
    if (!value) input_.fail(element.line, fmt::format("<{}> has no {}", element.name, attribute));
    return std::string(*value);
  }

  void start(const XmlElement& element) {
    if (data_depth_ > 0) return start_in_data(element);
    if (element.name == "key") {
      const std::string id = required(element, "id");
      key_ = &(
          keys_[id] = {std::string(element["attr.name"].value_or(element["yfiles.type"] ? "" : id)),
                       std::string(element["for"].value_or("all"))});
      const std::string_view type = element["attr.type"].value_or("");
      if (is_any_of(type, {"int", "long"})) key_->type = ValueType::integer;
      if (is_any_of(type, {"float", "double"})) key_->type = ValueType::real;
      if (type == "boolean") key_->type = ValueType::boolean;
    } else if (element.name == "data") {
      const std::string id = required(element, "key");
      key_ = &keys_.try_emplace(id, Key{id, "all"}).first->second;
      data_depth_ = 1;
    } else if (element.name == "graph") {
      if (directed_.empty() && std::exchange(has_graph_, true)) {
        input_.fail(element.line, "a second graph starts here; keep one graph in a file");
      }
      directed_.push_back(is_any_of(element["edgedefault"].value_or(""), {"directed"}));
    } else if (element.name == "node") {
      open_.push_back({required(element, "id"), "", EntryKind::edge, element.line});
    } else if (element.name == "edge") {
      const auto own = element["directed"];
      const bool directed =
          own ? is_any_of(*own, {"true", "1"}) : !directed_.empty() && directed_.back();
      open_.push_back({required(element, "source"), required(element, "target"),
                       directed ? EntryKind::arc : EntryKind::edge, element.line});
    } else if (element.name == "locator") {
      input_.fail(element.line,
                  "a <locator> points to another file, which is never read; name that file itself");
    } else if (element.name == "hyperedge") {
      input_.fail(element.line, "a hyperedge has no place in a forest; replace it by edges");
    }
  }

  void start_in_data(const XmlElement& element) {
    ++data_depth_;
    if (element.name != "Geometry" || open_.empty()) return;
    open_.back().fields.emplace_back("graphics.x", element["x"].value_or(""));
    open_.back().fields.emplace_back("graphics.y", element["y"].value_or(""));
  }

  void end(std::string_view name, std::string_view text) {
    if (data_depth_ > 0) {
      const bool label = name == "NodeLabel" || name == "EdgeLabel";
      const bool value = --data_depth_ == 0 && !key_->name.empty();
      if (open_.empty() && value && key_->name == "crs") crs_ = text;
      if (open_.empty() || trim(text).empty()) return;
      if (value) open_.back().fields.emplace_back(key_->name, text);
      if (label) open_.back().fields.emplace_back("label", trim(text));
    } else if (name == "default" && key_ != nullptr) {
      key_->fallback = text;
    } else if (name == "graph") {
      directed_.pop_back();
    } else if (name == "node" || name == "edge") {
      end_item(name);
    }
  }

  void end_item(std::string_view kind) {
    Item& item = open_.back();
    for (const auto& [id, key] : keys_) {
      if (key.fallback && (key.scope == kind || key.scope == "all") && !key.name.empty()) {
        item.fields.emplace_back(key.name, *key.fallback);
      }
    }
    if (kind == "node") {
      builder_.add_vertex(item.name, item.fields, item.line);
    } else {
      builder_.add_edge(item.name, item.target, item.kind, item.line);
      builder_.set_edge_fields(item.fields);
    }
    open_.pop_back();
  }

  const InputFile& input_;
  NamedBuilder builder_;
  std::map<std::string, Key> keys_;
  Key* key_ = nullptr;  // The one being declared or given a value.
  std::vector<Item> open_;
  std::vector<bool> directed_;
  std::string crs_;  // OSMnx names it.
  int data_depth_ = 0;
  bool has_graph_ = false;
};

}  // namespace

bool is_graphml(const InputFile& input) { return xml_root(input.head()) == "graphml"; }

Draft read_graphml(const InputFile& input, const ReadSettings& settings) {
  Draft draft = GraphmlReader(input, settings).read();
  for (const char* from_osm : {"osmid", "highway"}) {
    if (find_attribute(draft.graph.edge_attributes, from_osm) == nullptr) continue;
    draft.graph.provenance.credit = kOsmCredit;
  }
  return draft;
}

}  // namespace spanwise
