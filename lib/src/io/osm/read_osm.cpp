// OpenStreetMap files through libosmium, in two passes: the roads, then the nodes that they use.
#include <csignal>
#include <filesystem>
#include <future>
#include <osmium/io/xml_input.hpp>
#include <set>

#include "io/osm/osm_roads.hpp"
#include "io/readers.hpp"
#include "io/source/lines.hpp"
#include "io/xml.hpp"
#include "support/parallel/parallel.hpp"
#include "support/system/descriptor.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// libosmium reads only from paths, so compressed or piped input reaches it through a pipe.
class Feed {
 public:
  explicit Feed(const InputFile& input) {
    if (input.is_ordinary_file() && compression_of(input.stored()).empty()) {
      path_ = std::filesystem::absolute(input.name());  // It would fetch "http:..." as a URL.
      return;
    }
    Descriptor feeding_end;
    open_pipe(read_end_, feeding_end);
    path_ = fmt::format("/dev/fd/{}", read_end_.get());
    feeding_ = std::async(std::launch::async, [&input, end = std::move(feeding_end)]() mutable {
      const Descriptor write_end = std::move(end);
      sigset_t all;
      sigfillset(&all);
      pthread_sigmask(SIG_BLOCK, &all, nullptr);  // A reader that stops early is no SIGPIPE.
      const auto source = input.open_bytes();
      std::string bytes;
      for (bool more = true; more; bytes.clear()) {
        more = source->append_to(bytes, 1 << 16);
        if (!write_end.write_all(bytes)) return;
      }
    });
  }

  const std::string& path() const { return path_; }
  /// Throws what went wrong in decompressing, which explains more than what the reader then saw.
  void finish() {
    read_end_.close();
    if (feeding_.valid()) feeding_.get();
  }

 private:
  std::future<void> feeding_;  // Destroyed last: it ends once the pipe is closed.
  Descriptor read_end_;
  std::string path_;
};

// What libosmium throws means a damaged file. So no code but its own runs inside attempt().
class OsmiumReader {
 public:
  OsmiumReader(const InputFile& input, const char* format, osmium::item_type type)
      : input_(input), feed_(input), pool_(static_cast<int>(ThreadCount::current())) {
    const bool history = attempt([&] {
      reader_.emplace(osmium::io::File(feed_.path(), format), pool_,
                      osmium::osm_entity_bits::from_item_type(type), osmium::io::read_meta::no);
      return reader_->header().has_multiple_object_versions();
    });
    if (history)
      input.fail(0,
                 "this is a history or change file; `osmium time-filter` makes an extract of it");
  }

  /// False at the end.
  osmium::memory::Buffer next(std::string_view phase) {
    throw_if_stopped();
    if (reader_->file_size() != 0) {
      input_.observer().progress(phase, static_cast<double>(reader_->offset()) /
                                            static_cast<double>(reader_->file_size()));
    }
    osmium::memory::Buffer buffer = attempt([&] { return reader_->read(); });
    if (buffer) return buffer;
    attempt([&] { reader_->close(); });
    feed_.finish();
    return buffer;
  }

 private:
  template <class Step>
  auto attempt(const Step& step) -> decltype(step()) {
    try {
      return step();
    } catch (const osmium::xml_error& error) {
      fail(error.line, error.error_string);
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      fail(0, error.what());
    }
  }

  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) {
    reader_.reset();
    feed_.finish();
    input_.fail(line, fmt::format("cannot read this OpenStreetMap file ({}); it may be cut short "
                                  "or damaged, so download it again",
                                  cause));
  }

  const InputFile& input_;
  Feed feed_;
  osmium::thread::Pool pool_;
  std::optional<osmium::io::Reader> reader_;
};

template <class Object, class Visit>
void for_each_object(const InputFile& input, const char* format, const Visit& visit) {
  OsmiumReader reader(input, format, Object::itemtype);
  const char* phase = std::is_same_v<Object, osmium::Way> ? "reading roads" : "reading nodes";
  while (const osmium::memory::Buffer buffer = reader.next(phase)) {
    for (const Object& object : buffer.select<Object>()) {
      if (object.visible()) visit(object);
    }
  }
}

using WayIds = std::set<std::int64_t>;

// libosmium ignores JOSM's action='delete'. Most files have none, which a plain search shows far
// sooner than parsing.
WayIds deleted_ways(const InputFile& input) {
  TextBlocks blocks(input, '>');
  std::string storage;
  bool suspect = false;
  for (auto block = blocks.next(storage); !block.empty() && !suspect;
       block = blocks.next(storage)) {
    suspect = memmem(block.data(), block.size(), "delete", 6) != nullptr;
    input.release(block);
  }
  WayIds deleted;
  if (!suspect) return deleted;
  visit_xml(input, {[&](const XmlElement& element) {
              const auto id = parse<std::int64_t>(element["id"].value_or(""));
              if (id && element.name == "way" && element["action"] == "delete") deleted.insert(*id);
            }});
  return deleted;
}

// Not through libosmium, which rounds to 7 decimals where editors write more, and which passes
// over the remark with which Overpass ends a failed answer.
void locate_xml_nodes(const InputFile& input, RoadCollector& roads) {
  std::uint64_t line = 0;
  const auto take_node = [&](const XmlElement& element) {
    line = element.line;
    if (element.name != "node" || element["action"] == "delete" || element["visible"] == "false")
      return;
    if (!element["lon"] && !element["lat"]) return;
    const auto id = parse<std::int64_t>(element["id"].value_or(""));
    const Point point{parse<double>(element["lon"].value_or("")).value_or(NAN),
                      parse<double>(element["lat"].value_or("")).value_or(NAN)};
    if (!id || !point.in_degrees())
      input.fail(line, "this node needs an id, and a lat and a lon in degrees");
    roads.locate(*id, point);
  };
  const auto check_remark = [&](std::string_view name, std::string_view text) {
    if (name != "remark" || text.find("error") == std::string_view::npos) return;
    input.fail(line, fmt::format("Overpass did not finish: {}; run the query again",
                                 in_quotes(trim(text))));
  };
  visit_xml(input, {take_node, check_remark});
}

Point location_of(osmium::Location location) {
  return location.valid() ? Point{location.lon_without_check(), location.lat_without_check()}
                          : Point{};
}

Draft read_osm(const InputFile& input, const ReadSettings& settings, const char* format,
               const WayIds& deleted, void (*locate_nodes)(const InputFile&, RoadCollector&)) {
  const RoadNetwork& network = road_network(settings.network);
  RoadCollector roads;
  for_each_object<osmium::Way>(input, format, [&](const osmium::Way& way) {
    const TagLookup tag = [&](const char* key) { return way.tags().get_value_by_key(key, ""); };
    const std::string_view highway = tag("highway");
    if (highway.empty() || !network.admits(highway, tag) || deleted.contains(way.id())) return;
    roads.begin_road(way.id(), highway);
    for (const auto& stop : way.nodes()) roads.add_stop(stop.ref(), location_of(stop.location()));
  });
  roads.end_roads();
  locate_nodes(input, roads);
  return roads.build(input, settings);
}

}  // namespace

bool is_osm_xml(const InputFile& input) { return xml_root(input.head()) == "osm"; }

Draft read_osm_xml(const InputFile& input, const ReadSettings& settings) {
  return read_osm(input, settings, "osm", deleted_ways(input), locate_xml_nodes);
}

}  // namespace spanwise
