#include <osmium/builder/osm_object_builder.hpp>
#include <osmium/io/pbf_output.hpp>

#include "graph/generate/generators.hpp"
#include "support/parallel/random.hpp"
#include "workloads.hpp"

namespace spanwise::bench {
namespace {

class ExtractWriter {
 public:
  explicit ExtractWriter(const std::string& file)
      : writer_(osmium::io::File(file, "pbf"), osmium::io::overwrite::allow) {}

  // With the stray digits, versions and dates that make real nodes costly to pack.
  void node(std::size_t id, Point near) {
    {
      osmium::builder::NodeBuilder builder(buffer_);
      builder.set_id(static_cast<std::int64_t>(id));
      builder.set_version(static_cast<std::uint32_t>(1 + luck_.below(3, id)));
      builder.set_timestamp(osmium::Timestamp(1'400'000'000 + luck_.below(300'000'000, id / 16)));
      builder.set_location(osmium::Location(near.longitude + 2e-4 * luck_.unit(2 * id),
                                            near.latitude + 2e-4 * luck_.unit(2 * id + 1)));
    }
    commit();
  }

  void way(std::initializer_list<std::size_t> nodes, const char* key, const char* value) {
    {
      osmium::builder::WayBuilder builder(buffer_);
      builder.set_id(++ways_);
      {
        osmium::builder::WayNodeListBuilder stops(builder);
        for (const std::size_t id : nodes) stops.add_node_ref(static_cast<std::int64_t>(id));
      }
      osmium::builder::TagListBuilder(builder).add_tag(key, value);
    }
    commit();
  }

  void close() {
    writer_(std::move(buffer_));
    writer_.close();
  }

 private:
  static osmium::memory::Buffer fresh_buffer() { return osmium::memory::Buffer(2 << 20); }
  void commit() {
    buffer_.commit();
    if (buffer_.committed() > 1 << 20) writer_(std::exchange(buffer_, fresh_buffer()));
  }

  osmium::io::Writer writer_;
  osmium::memory::Buffer buffer_ = fresh_buffer();
  Random luck_{1, 0};
  std::int64_t ways_ = 0;
};

}  // namespace

// Each road has six bends and five buildings. Its nodes follow those of all junctions.
void write_osm_extract(std::size_t nodes, const std::string& file) {
  constexpr std::size_t kBends = 6;
  constexpr std::size_t kNodesOfRoad = kBends + std::size_t{5} * 4;
  const GraphData graph =
      generate_road(static_cast<VertexId>(nodes * 5 / (5 + 6 * kNodesOfRoad) + 1), 1);
  const auto first_node = [&](std::size_t edge) {
    return 1 + graph.vertex_count + edge * kNodesOfRoad;
  };
  ExtractWriter writer(file);
  for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex)
    writer.node(vertex + 1, graph.coordinates[vertex]);
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    for (std::size_t at = 0; at < kNodesOfRoad; ++at)
      writer.node(first_node(edge) + at, graph.coordinates[graph.edges[edge].source]);
  }
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    const std::size_t n = first_node(edge);
    writer.way({graph.edges[edge].source + 1, n, n + 1, n + 2, n + 3, n + 4, n + 5,
                graph.edges[edge].target + 1},
               "highway", "residential");
    for (std::size_t c = n + kBends; c < n + kNodesOfRoad; c += 4)
      writer.way({c, c + 1, c + 2, c + 3, c}, "building", "yes");
  }
  writer.close();
}

}  // namespace spanwise::bench
