// OpenStreetMap PBF, in two passes over its blocks on all threads: the roads, then their nodes.
#include <protozero/exception.hpp>

#include "io/osm/pbf_blocks.hpp"
#include "io/readers.hpp"
#include "support/parallel/pipeline.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class PbfReader {
 public:
  PbfReader(const InputFile& input, const ReadSettings& settings)
      : input_(input), network_(settings), file_(input.stored()) {
    if (compression_of(file_).empty()) return;
    for (const auto source = input.open_bytes(); source->append_to(unpacked_file_, 1 << 20);) {
    }
    file_ = unpacked_file_;
  }

  void read_roads(RoadCollector& roads) {
    struct Piece {
      PbfBlob blob;
      std::string storage;
      PbfWays found;
    };
    std::string_view rest = file_;
    run_pipeline<Piece>(
        !input_.head_is_all(),
        [&](Piece& piece) {
          if (rest.empty()) return false;
          piece.blob = attempt([&] { return take_blob(rest); });
          return true;
        },
        [&](Piece& piece) {
          piece.found = {};
          piece.storage.clear();
          attempt([&] { decode(piece.blob, piece.storage, piece.found); });
        },
        [&](Piece& piece) {
          if (piece.blob.kind == "OSMHeader") {
            roads.set_generator(attempt(
                [&] { return writing_program(unpack_blob(piece.blob.bytes, piece.storage)); }));
          }
          add_roads(piece.found, roads);
          if (piece.found.has_nodes) keep_for_second_pass(piece.blob.bytes, piece.storage);
          pass("reading roads", piece.blob.bytes);
        },
        [](Piece&) {});
  }

  void read_nodes(RoadCollector& roads) {
    struct Piece {
      Block block{};
      std::string storage;
      std::vector<OsmNode> nodes;
    };
    run_block_pipeline<Piece>(
        {node_blocks_.size(), 1},
        [&](Piece& piece) {
          const NodeBlock& kept = node_blocks_[piece.block.index];
          attempt([&] {
            decode_nodes(
                kept.unpacked.empty() ? unpack_blob(kept.blob, piece.storage) : kept.unpacked,
                piece.nodes);
          });
        },
        [&](Piece& piece) {
          for (const OsmNode& node : piece.nodes) roads.locate(node.id, node.location);
          pass("reading nodes", node_blocks_[piece.block.index].blob);
        },
        [](Piece&) {});
    discard(node_blocks_);
  }

  // Blocks are unpacked on all threads, and decoded in the file's order.
  void visit_objects(OsmType type, const OsmVisitor& visit) const {
    struct Piece {
      PbfBlob blob;
      std::string storage;
      std::string_view block;
    };
    std::string_view rest = file_;
    run_pipeline<Piece>(
        !input_.head_is_all(),
        [&](Piece& piece) {
          if (rest.empty()) return false;
          piece.blob = attempt([&] { return take_blob(rest); });
          return true;
        },
        [&](Piece& piece) {
          piece.block = attempt([&] { return unpack_blob(piece.blob.bytes, piece.storage); });
        },
        [&](Piece& piece) {
          if (piece.blob.kind == "OSMData")
            attempt([&] { decode_objects(piece.block, type, visit); });
          pass("reading sites", piece.blob.bytes);
        },
        [](Piece&) {});
  }

 private:
  struct NodeBlock {
    std::string_view blob;
    std::string unpacked;
  };

  template <class Step>
  auto attempt(const Step& step) const -> decltype(step()) {
    try {
      return step();
    } catch (const PbfDamage& damage) {
      refuse_damaged_osm(input_, 0, damage.what());
    } catch (const protozero::exception& damage) {
      refuse_damaged_osm(input_, 0, damage.what());
    }
  }

  void decode(PbfBlob blob, std::string& storage, PbfWays& found) const {
    if (blob.kind == "OSMData")
      return decode_ways(unpack_blob(blob.bytes, storage), network_, found);
    if (blob.kind != "OSMHeader")
      throw PbfDamage("a block is of the unknown kind " + in_quotes(blob.kind));
    for (const std::string_view feature : required_features(unpack_blob(blob.bytes, storage))) {
      if (feature == "HistoricalInformation") refuse_osm_history(input_, 0);
      if (!is_any_of(feature, {"OsmSchema-V0.6", "DenseNodes"}))
        input_.fail(0,
                    fmt::format("this PBF file needs the unknown feature {}", in_quotes(feature)));
    }
  }

  static void add_roads(const PbfWays& found, RoadCollector& roads) {
    for (std::size_t stop = 0; const PbfWays::Way& way : found.ways) {
      const auto stops =
          std::span(found.stops).first(way.end).subspan(std::exchange(stop, way.end));
      way.road_class.empty() ? roads.add_other_way(way.id, way.main_tag)
                             : roads.add_road(way.id, way.road_class, stops);
    }
  }

  // A small file's nodes are unpacked only once.
  void keep_for_second_pass(std::string_view blob, std::string& unpacked) {
    constexpr std::size_t kSmallFile = 8 << 20;
    node_blocks_.push_back(
        {blob, file_.size() <= kSmallFile ? std::move(unpacked) : std::string()});
  }

  void pass(std::string_view phase, std::string_view blob) const {
    if (unpacked_file_.empty()) input_.release(blob);
    input_.observer().progress(
        phase, static_cast<double>(blob.data() - file_.data()) / static_cast<double>(file_.size()));
  }

  const InputFile& input_;
  const RoadNetwork network_;
  std::string unpacked_file_;
  std::string_view file_;
  std::vector<NodeBlock> node_blocks_;
};

}  // namespace

bool is_osm_pbf(const InputFile& input) {
  return input.head().starts_with('\0') &&
         input.head().substr(0, 32).find("OSMHeader") != std::string::npos;
}

Draft read_osm_pbf(const InputFile& input, const ReadSettings& settings) {
  RoadCollector roads;
  PbfReader reader(input, settings);
  reader.read_roads(roads);
  roads.end_roads(input);
  reader.read_nodes(roads);
  return roads.build(input, settings);
}

void visit_pbf_objects(const InputFile& input, OsmType type, const OsmVisitor& visit) {
  PbfReader(input, {}).visit_objects(type, visit);
}

}  // namespace spanwise
