// OpenStreetMap XML, as editors and Overpass write it, in two passes: the roads, then their nodes.
// Not through libosmium, which rounds to 7 decimals and knows only the elements of planet files.
#include "io/osm/osm_objects.hpp"
#include "io/osm/osm_roads.hpp"
#include "io/readers.hpp"
#include "io/source/xml.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool is_deleted_in_xml(const XmlElement& element) {
  return element["action"] == "delete" || element["visible"] == "false";
}

std::int64_t osm_xml_id(const XmlElement& element, std::string_view attribute,
                        const InputFile& input) {
  const auto id = parse<std::int64_t>(element[attribute].value_or(""));
  if (id) return *id;
  input.fail(element.line,
             fmt::format("this <{}> needs a whole number as its {}{}", element.name, attribute,
                         attribute == "ref" ? "; Overpass gives it with `out geom;`" : ""));
}

Point osm_xml_location(const XmlElement& element, const InputFile& input) {
  if (!element["lon"] && !element["lat"]) return {};
  const Point point{parse<double>(element["lon"].value_or("")).value_or(NAN),
                    parse<double>(element["lat"].value_or("")).value_or(NAN)};
  if (!point.in_degrees()) input.fail(element.line, "this node needs a lat and a lon in degrees");
  return point;
}

class OsmXmlReader {
 public:
  OsmXmlReader(const InputFile& input, const ReadSettings& settings)
      : input_(input), settings_(settings), network_(settings), history_(input) {}

  Draft read() {
    input_.observer().progress("reading roads", 0);
    visit_xml(input_, {[this](const XmlElement& element) { start(element); },
                       [this](std::string_view name, std::string_view text) {
                         if (name == "remark") check_overpass_remark(input_, line_, text);
                         if (name == "way") end_way();
                       }});
    roads_.end_roads(input_);
    input_.observer().progress("reading nodes", 0);
    visit_xml(input_, {[this](const XmlElement& element) {
                if (element.name != "node" || is_deleted_in_xml(element)) return;
                const Point location = osm_xml_location(element, input_);
                if (location.known()) roads_.locate(osm_xml_id(element, "id", input_), location);
              }});
    return roads_.build(input_, settings_);
  }

 private:
  void start(const XmlElement& element) {
    line_ = element.line;
    if (element.name == "node" || element.name == "way") {
      id_ = osm_xml_id(element, "id", input_);
      history_.see(element.name[0], id_, element["visible"] != "false", line_);
      in_way_ = element.name == "way";
      deleted_ = is_deleted_in_xml(element);
      stops_.clear();
      texts_.clear();
    } else if (in_way_ && element.name == "nd") {
      stops_.push_back({osm_xml_id(element, "ref", input_), osm_xml_location(element, input_)});
    } else if (in_way_ && element.name == "tag") {
      texts_.emplace_back(element["k"].value_or(""), element["v"].value_or(""));
    } else if (element.name == "osm") {
      roads_.set_generator(element["generator"].value_or(""));
    } else if (element.name == "action") {
      input_.fail(line_, "this is a change file from Overpass; query one date, without `diff`");
    }
  }

  void end_way() {
    in_way_ = false;
    if (deleted_) return roads_.add_other_way(id_, {"action", "delete"});
    roads_.add_way(id_, network_, OsmTags(texts_.begin(), texts_.end()), stops_);
  }

  const InputFile& input_;
  const ReadSettings& settings_;
  const RoadNetwork network_;
  HistoryWatch history_;
  RoadCollector roads_;
  std::uint64_t line_ = 0;
  std::int64_t id_ = 0;
  bool in_way_ = false;
  bool deleted_ = false;
  std::vector<OsmNode> stops_;
  std::vector<std::pair<std::string, std::string>> texts_;
};

}  // namespace

bool is_osm_xml(const InputFile& input) { return xml_root(input.head()) == "osm"; }

Draft read_osm_xml(const InputFile& input, const ReadSettings& settings) {
  return OsmXmlReader(input, settings).read();
}

void visit_osm_xml_objects(const InputFile& input, OsmType type, const OsmVisitor& visit) {
  OsmObject object;
  std::vector<std::pair<std::string, std::string>> texts;
  bool in_object = false;
  bool in_member_way = false;
  const auto start = [&](const XmlElement& element) {
    if (element.name == osm_type_name(type)) {
      in_object = true;
      in_member_way = false;
      object = {osm_xml_id(element, "id", input), is_deleted_in_xml(element)};
      if (type == OsmType::node && !object.is_deleted)
        object.location = osm_xml_location(element, input);
      texts.clear();
    }
    if (!in_object) return;
    if (element.name == "tag") {
      texts.emplace_back(element["k"].value_or(""), element["v"].value_or(""));
    } else if (element.name == "member") {
      in_member_way = element["type"] == "way";
      if (!in_member_way) return;
      object.members.push_back(
          {osm_xml_id(element, "ref", input), std::string(element["role"].value_or(""))});
    } else if (element.name == "nd" && type == OsmType::way) {
      object.stops.push_back({osm_xml_id(element, "ref", input), osm_xml_location(element, input)});
    } else if (element.name == "nd" && in_member_way) {
      object.members.back().course.push_back(osm_xml_location(element, input));
    }
  };
  const auto end = [&](std::string_view name, std::string_view /*text*/) {
    if (name != osm_type_name(type) || !in_object) return;
    in_object = false;
    object.tags.assign(texts.begin(), texts.end());
    visit(object);
  };
  visit_xml(input, {start, end});
}

}  // namespace spanwise
