// The numbers of the fields are those of OpenStreetMap's fileformat.proto and osmformat.proto.
#include "io/osm/pbf_blocks.hpp"

#include <isa-l/igzip_lib.h>
#include <lz4.h>
#include <zstd.h>

#include <memory>
#include <protozero/pbf_reader.hpp>

namespace spanwise {
namespace {

using Message = protozero::pbf_reader;
using Wire = protozero::pbf_wire_type;

constexpr std::uint32_t bytes_field(std::uint32_t number) {
  return protozero::tag_and_type(number, Wire::length_delimited);
}
constexpr std::uint32_t number_field(std::uint32_t number) {
  return protozero::tag_and_type(number, Wire::varint);
}

std::string_view bytes_of(Message& message) {
  const auto view = message.get_view();
  return {view.data(), view.size()};
}

// The fields of a message that has few, by number.
struct PbfFields {
  explicit PbfFields(std::string_view bytes) {
    for (Message message(bytes.data(), bytes.size()); message.next();) {
      const std::uint32_t number = message.tag();
      if (number < texts.size() && message.tag_and_type() == bytes_field(number)) {
        texts[number] = bytes_of(message);
      } else if (number < numbers.size() && message.tag_and_type() == number_field(number)) {
        numbers[number] = message.get_uint64();
      } else {
        message.skip();
      }
    }
  }

  std::array<std::string_view, 11> texts{};
  std::array<std::uint64_t, 11> numbers{};
};

// A packed list of numbers.
class Varints {
 public:
  explicit Varints(std::string_view bytes) : next_(bytes.data()), end_(next_ + bytes.size()) {}

  bool empty() const { return next_ == end_; }
  std::uint64_t take() { return protozero::decode_varint(&next_, end_); }
  /// For a list that holds differences.
  std::int64_t take_sum() {
    sum_ += static_cast<std::uint64_t>(protozero::decode_zigzag64(take()));
    return static_cast<std::int64_t>(sum_);
  }

 private:
  const char* next_;
  const char* end_;
  std::uint64_t sum_ = 0;
};

struct PrimitiveBlock {
  explicit PrimitiveBlock(std::string_view bytes) {
    for (Message block(bytes.data(), bytes.size()); block.next();) {
      switch (block.tag_and_type()) {
        case bytes_field(1):
          string_table = bytes_of(block);
          break;
        case bytes_field(2):
          groups.push_back(bytes_of(block));
          break;
        case number_field(17):
          granularity = block.get_uint64();
          break;
        case number_field(19):
          north_offset = block.get_uint64();
          break;
        case number_field(20):
          east_offset = block.get_uint64();
          break;
        default:
          block.skip();
      }
    }
  }

  // Calls visit(kind, bytes) for each entity, where the kind is the number of its field.
  template <class Visit>
  void for_each_entity(const Visit& visit) const {
    for (const std::string_view bytes : groups) {
      for (Message group(bytes.data(), bytes.size()); group.next();) {
        const std::uint32_t kind = group.tag();
        group.tag_and_type() == bytes_field(kind) ? visit(kind, bytes_of(group)) : group.skip();
      }
    }
  }

  // At OpenStreetMap's own precision of 7 decimals.
  Point place(std::int64_t east, std::int64_t north) const {
    const auto degrees = [this](std::int64_t steps, std::uint64_t offset) {
      const std::int64_t rounded =
          static_cast<std::int64_t>(static_cast<std::uint64_t>(steps) * granularity + offset) / 100;
      return static_cast<double>(rounded) / 1e7;
    };
    const Point point{degrees(east, east_offset), degrees(north, north_offset)};
    return point.in_degrees() ? point : Point{};
  }

  std::string_view string_table;
  std::vector<std::string_view> groups;
  std::uint64_t granularity = 100;
  std::uint64_t north_offset = 0;
  std::uint64_t east_offset = 0;
};

enum Entity : std::uint32_t { kNode = 1, kDenseNodes = 2, kWay = 3 };

std::vector<std::string_view> all_texts(std::string_view bytes, std::uint32_t field) {
  std::vector<std::string_view> texts;
  for (Message message(bytes.data(), bytes.size()); message.next(field, Wire::length_delimited);)
    texts.push_back(bytes_of(message));
  return texts;
}

bool inflate_whole(std::string_view packed, std::string& out) {
  const auto state = std::make_unique_for_overwrite<inflate_state>();
  isal_inflate_init(state.get());
  state->crc_flag = ISAL_ZLIB;
  state->next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(packed.data()));
  state->avail_in = static_cast<std::uint32_t>(packed.size());
  state->next_out = reinterpret_cast<std::uint8_t*>(out.data());
  state->avail_out = static_cast<std::uint32_t>(out.size());
  return isal_inflate(state.get()) == ISAL_DECOMP_OK && state->block_state == ISAL_BLOCK_FINISH &&
         state->avail_out == 0;
}

constexpr std::size_t kLargestBlock = std::size_t{32} << 20;

}  // namespace

PbfBlob take_blob(std::string_view& file) {
  const auto take = [&](std::uint64_t count) {
    if (count > file.size()) throw PbfDamage("it ends inside a block");
    if (count > kLargestBlock) throw PbfDamage("a block is over 32 MB");
    return std::exchange(file, file.substr(count)).substr(0, count);
  };
  std::size_t length = 0;
  for (const char byte : take(4)) length = length << 8 | static_cast<unsigned char>(byte);
  const PbfFields header(take(length));
  return {header.texts[1], take(header.numbers[3])};
}

std::string_view unpack_blob(std::string_view blob, std::string& storage) {
  const PbfFields fields(blob);
  const auto& [raw, zlib, lz4, zstd] =
      std::tie(fields.texts[1], fields.texts[3], fields.texts[6], fields.texts[7]);
  if (raw.data() != nullptr) return raw;
  if (fields.numbers[2] > kLargestBlock) throw PbfDamage("a block is over 32 MB");
  storage.resize(fields.numbers[2]);
  const auto size = static_cast<int>(storage.size());
  if (!zlib.empty() && inflate_whole(zlib, storage)) return storage;
  if (!lz4.empty() &&
      LZ4_decompress_safe(lz4.data(), storage.data(), static_cast<int>(lz4.size()), size) == size)
    return storage;
  if (!zstd.empty() &&
      ZSTD_decompress(storage.data(), storage.size(), zstd.data(), zstd.size()) == storage.size())
    return storage;
  throw PbfDamage("a block is no valid zlib, LZ4 or zstd data");
}

std::vector<std::string_view> required_features(std::string_view block) {
  return all_texts(block, 4);
}

void decode_ways(std::string_view bytes, const RoadNetwork& network, PbfWays& found) {
  found = {};
  const PrimitiveBlock block(bytes);
  std::vector<std::string_view> strings;
  OsmTags tags;
  const auto take_string = [&](Varints& indices) {
    const std::uint64_t index = indices.take();
    if (index >= strings.size()) throw PbfDamage("a tag is not in its block's table");
    return strings[index];
  };
  block.for_each_entity([&](std::uint32_t kind, std::string_view entity) {
    found.has_nodes = found.has_nodes || kind == kNode || kind == kDenseNodes;
    if (kind != kWay) return;
    if (strings.empty()) strings = all_texts(block.string_table, 1);
    const PbfFields way(entity);
    tags.clear();
    for (Varints keys(way.texts[2]), values(way.texts[3]); !keys.empty();)
      tags.push_back({take_string(keys), take_string(values)});
    const std::string road_class = network.class_of(tags);
    Varints norths(way.texts[9]);
    Varints easts(way.texts[10]);
    for (Varints ids(way.texts[8]); !road_class.empty() && !ids.empty();) {
      OsmNode& stop = found.stops.emplace_back(OsmNode{ids.take_sum()});
      if (!norths.empty()) stop.location = block.place(easts.take_sum(), norths.take_sum());
    }
    found.ways.push_back({static_cast<std::int64_t>(way.numbers[1]), road_class, found.stops.size(),
                          road_class.empty() ? main_tag_of(tags) : OsmTag()});
  });
}

void decode_nodes(std::string_view bytes, std::vector<OsmNode>& found) {
  found.clear();
  const PrimitiveBlock block(bytes);
  block.for_each_entity([&](std::uint32_t kind, std::string_view entity) {
    if (kind != kNode && kind != kDenseNodes) return;
    const PbfFields fields(entity);
    if (kind == kNode) {
      const auto number = [&](std::size_t field) {
        return protozero::decode_zigzag64(fields.numbers[field]);
      };
      return found.push_back({number(1), block.place(number(9), number(8))});
    }
    for (Varints ids(fields.texts[1]), norths(fields.texts[8]), easts(fields.texts[9]);
         !ids.empty();)
      found.push_back({ids.take_sum(), block.place(easts.take_sum(), norths.take_sum())});
  });
}

}  // namespace spanwise
