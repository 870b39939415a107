// OPL and o5m through libosmium, in two passes: the roads, then their nodes.
#include <filesystem>
#include <osmium/io/o5m_input.hpp>
#include <osmium/opl.hpp>

#include "io/osm/osm_objects.hpp"
#include "io/osm/osm_roads.hpp"
#include "io/readers.hpp"
#include "io/source/lines.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

using ObjectVisitor = std::function<void(const osmium::OSMObject&, std::uint64_t line)>;

// What libosmium throws means a damaged file. So no code but its own runs in a step.
template <class Step>
auto attempt_osmium(const InputFile& input, std::uint64_t line, const Step& step) {
  try {
    return step();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    refuse_damaged_osm(input, line, error.what());
  }
}

// libosmium overflows on a coordinate such as 1e99.
bool has_raised_coordinate(std::string_view line) {
  for (std::size_t at = 1, field = 0; at + 1 < line.size(); ++at) {
    if (line[at - 1] == ' ' || line[at - 1] == '\t') field = at;
    if ((line[at] == 'e' || line[at] == 'E') && is_digit(line[at + 1]) &&
        std::string_view("xyXYN").find(line[field]) != std::string_view::npos)
      return true;
  }
  return false;
}

void visit_opl(const InputFile& input, const ObjectVisitor& visit) {
  osmium::memory::Buffer buffer(1 << 16);
  for (LineReader lines(input); lines.next_content("#"); buffer.clear()) {
    const std::string line(trim(lines.line()));
    if (has_raised_coordinate(line))
      refuse_damaged_osm(input, lines.number(), "a coordinate has an exponent");
    attempt_osmium(input, lines.number(), [&] { return osmium::opl_parse(line.c_str(), buffer); });
    for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>())
      visit(object, lines.number());
  }
}

void visit_o5m(const InputFile& input, const ObjectVisitor& visit) {
  const bool on_disk = input.is_ordinary_file() && compression_of(input.stored()).empty();
  std::string bytes;
  for (const auto source = input.open_bytes(); !on_disk && source->append_to(bytes, 1 << 20);) {
  }
  if (!(on_disk ? input.stored() : std::string_view(bytes)).ends_with('\xfe'))
    refuse_damaged_osm(input, 0, "it lacks its end mark");
  osmium::thread::Pool pool(1);
  const auto reader = attempt_osmium(input, 0, [&] {
    // It would fetch "http:..." as a URL.
    return std::make_unique<osmium::io::Reader>(
        on_disk ? osmium::io::File(std::filesystem::absolute(input.name()), "o5m")
                : osmium::io::File(bytes.data(), bytes.size(), "o5m"),
        pool);
  });
  while (const auto buffer = attempt_osmium(input, 0, [&] { return reader->read(); })) {
    throw_if_stopped();
    for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) visit(object, 0);
  }
}

Point point_of(osmium::Location location) {
  return location.valid() ? Point{location.lon_without_check(), location.lat_without_check()}
                          : Point{};
}

OsmObject object_of_osmium(const osmium::OSMObject& source) {
  OsmObject object{source.id(), !source.visible()};
  for (const osmium::Tag& tag : source.tags()) object.tags.emplace_back(tag.key(), tag.value());
  if (source.type() == osmium::item_type::node) {
    object.location = point_of(static_cast<const osmium::Node&>(source).location());
  } else if (source.type() == osmium::item_type::way) {
    for (const osmium::NodeRef& stop : static_cast<const osmium::Way&>(source).nodes())
      object.stops.push_back({stop.ref(), point_of(stop.location())});
  } else {
    for (const auto& member : static_cast<const osmium::Relation&>(source).members()) {
      if (member.type() == osmium::item_type::way)
        object.members.push_back({member.ref(), member.role()});
    }
  }
  return object;
}

ObjectVisitor visitor_of_type(OsmType type, const OsmVisitor& visit) {
  const auto wanted = osmium::nwr_index_to_item_type(static_cast<unsigned>(type));
  return [wanted, &visit](const osmium::OSMObject& object, std::uint64_t /*line*/) {
    if (object.type() == wanted) visit(object_of_osmium(object));
  };
}

Draft read_objects(const InputFile& input, const ReadSettings& settings,
                   void (*visit_all)(const InputFile&, const ObjectVisitor&)) {
  const RoadNetwork network(settings);
  HistoryWatch history(input);
  RoadCollector roads;
  OsmTags tags;
  std::vector<OsmNode> stops;
  visit_all(input, [&](const osmium::OSMObject& object, std::uint64_t line) {
    history.see(osmium::item_type_to_char(object.type()), object.id(), object.visible(), line);
    if (object.type() != osmium::item_type::way || !object.visible()) return;
    tags.clear();
    stops.clear();
    for (const osmium::Tag& tag : object.tags()) tags.emplace_back(tag.key(), tag.value());
    for (const osmium::NodeRef& stop : static_cast<const osmium::Way&>(object).nodes())
      stops.push_back({stop.ref(), point_of(stop.location())});
    roads.add_way(object.id(), network, tags, stops);
  });
  roads.end_roads(input);
  visit_all(input, [&](const osmium::OSMObject& object, std::uint64_t /*line*/) {
    if (object.type() == osmium::item_type::node && object.visible())
      roads.locate(object.id(), point_of(static_cast<const osmium::Node&>(object).location()));
  });
  return roads.build(input, settings);
}

}  // namespace

// "n1 n2 5" is an edge, so a field that only OPL has must follow the id.
bool is_opl(const InputFile& input) {
  const auto words = words_of(first_content(input.head(), "#"));
  const auto has = [&](std::string_view start) {
    return std::any_of(words.begin() + 1, words.end(),
                       [&](std::string_view word) { return word.starts_with(start); });
  };
  if (words.size() < 3 || !parse<std::int64_t>(words[0].substr(1))) return false;
  const bool all_fields = std::all_of(words.begin() + 1, words.end(), [](std::string_view word) {
    return std::string_view("vdctiuTxyN").find(word[0]) != std::string_view::npos;
  });
  return all_fields &&
         (words[0][0] == 'n' ? has("x") && has("y") : words[0][0] == 'w' && has("Nn"));
}

bool is_o5m(const InputFile& input) { return input.head().starts_with("\xff\xe0\x04o5m2"); }

Draft read_opl(const InputFile& input, const ReadSettings& settings) {
  return read_objects(input, settings, visit_opl);
}

Draft read_o5m(const InputFile& input, const ReadSettings& settings) {
  return read_objects(input, settings, visit_o5m);
}

void visit_opl_objects(const InputFile& input, OsmType type, const OsmVisitor& visit) {
  visit_opl(input, visitor_of_type(type, visit));
}

void visit_o5m_objects(const InputFile& input, OsmType type, const OsmVisitor& visit) {
  visit_o5m(input, visitor_of_type(type, visit));
}

}  // namespace spanwise
