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

enum Entity : std::uint32_t { kNode = 1, kDenseNodes = 2, kWay = 3, kRelation = 4 };

std::vector<std::string_view> all_texts(std::string_view bytes, std::uint32_t field) {
  std::vector<std::string_view> texts;
  for (Message message(bytes.data(), bytes.size()); message.next(field, Wire::length_delimited);)
    texts.push_back(bytes_of(message));
  return texts;
}

// A block's table of strings, which is split up only if it is needed.
class PbfStrings {
 public:
  explicit PbfStrings(const PrimitiveBlock& block) : table_(block.string_table) {}

  std::string_view at(std::uint64_t index) {
    if (strings_.empty()) strings_ = all_texts(table_, 1);
    if (index >= strings_.size()) throw PbfDamage("a tag is not in its block's table");
    return strings_[index];
  }

  void read_tags(const PbfFields& entity, OsmTags& tags) {
    tags.clear();
    for (Varints keys(entity.texts[2]), values(entity.texts[3]); !keys.empty();)
      tags.push_back({at(keys.take()), at(values.take())});
  }

 private:
  std::string_view table_;
  std::vector<std::string_view> strings_;
};

OsmNode plain_pbf_node(const PrimitiveBlock& block, const PbfFields& node) {
  const auto number = [&](std::size_t field) {
    return protozero::decode_zigzag64(node.numbers[field]);
  };
  return {number(1), block.place(number(9), number(8))};
}

void append_pbf_stops(const PrimitiveBlock& block, const PbfFields& way,
                      std::vector<OsmNode>& stops) {
  Varints norths(way.texts[9]);
  Varints easts(way.texts[10]);
  for (Varints ids(way.texts[8]); !ids.empty();) {
    OsmNode& stop = stops.emplace_back(OsmNode{ids.take_sum()});
    if (!norths.empty()) stop.location = block.place(easts.take_sum(), norths.take_sum());
  }
}

std::vector<OsmMember> pbf_members(const PbfFields& relation, PbfStrings& strings) {
  constexpr std::uint64_t kMemberIsWay = 1;
  std::vector<OsmMember> members;
  for (Varints roles(relation.texts[8]), ids(relation.texts[9]), types(relation.texts[10]);
       !ids.empty();) {
    const std::int64_t id = ids.take_sum();
    const std::string_view role = strings.at(roles.take());
    if (types.take() == kMemberIsWay) members.push_back({id, std::string(role)});
  }
  return members;
}

// The tags of all the nodes are one list of keys and values, with a 0 after each node's.
void visit_dense_nodes(const PrimitiveBlock& block, const PbfFields& dense, PbfStrings& strings,
                       const OsmVisitor& visit) {
  OsmObject node;
  Varints tags(dense.texts[10]);
  for (Varints ids(dense.texts[1]), norths(dense.texts[8]), easts(dense.texts[9]); !ids.empty();) {
    node.id = ids.take_sum();
    node.location = block.place(easts.take_sum(), norths.take_sum());
    node.tags.clear();
    while (!tags.empty()) {
      const std::uint64_t key = tags.take();
      if (key == 0) break;
      node.tags.emplace_back(strings.at(key), strings.at(tags.take()));
    }
    visit(node);
  }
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

std::string_view writing_program(std::string_view block) {
  const auto programs = all_texts(block, 16);
  return programs.empty() ? std::string_view() : programs.back();
}

void decode_ways(std::string_view bytes, const RoadNetwork& network, PbfWays& found) {
  found = {};
  const PrimitiveBlock block(bytes);
  PbfStrings strings(block);
  OsmTags tags;
  block.for_each_entity([&](std::uint32_t kind, std::string_view entity) {
    found.has_nodes = found.has_nodes || kind == kNode || kind == kDenseNodes;
    if (kind != kWay) return;
    const PbfFields way(entity);
    strings.read_tags(way, tags);
    const std::string road_class = network.class_of(tags);
    if (!road_class.empty()) append_pbf_stops(block, way, found.stops);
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
    if (kind == kNode) return found.push_back(plain_pbf_node(block, fields));
    for (Varints ids(fields.texts[1]), norths(fields.texts[8]), easts(fields.texts[9]);
         !ids.empty();)
      found.push_back({ids.take_sum(), block.place(easts.take_sum(), norths.take_sum())});
  });
}

void decode_objects(std::string_view bytes, OsmType type, const OsmVisitor& visit) {
  const PrimitiveBlock block(bytes);
  const Entity wanted = type == OsmType::node ? kNode : type == OsmType::way ? kWay : kRelation;
  PbfStrings strings(block);
  OsmObject object;
  block.for_each_entity([&](std::uint32_t kind, std::string_view entity) {
    if (kind == kDenseNodes && wanted == kNode)
      return visit_dense_nodes(block, PbfFields(entity), strings, visit);
    if (kind != wanted) return;
    const PbfFields fields(entity);
    object.id = static_cast<std::int64_t>(fields.numbers[1]);
    strings.read_tags(fields, object.tags);
    if (kind == kNode) {
      const OsmNode node = plain_pbf_node(block, fields);
      object.id = node.id;
      object.location = node.location;
    } else if (kind == kWay) {
      object.stops.clear();
      append_pbf_stops(block, fields, object.stops);
    } else {
      object.members = pbf_members(fields, strings);
    }
    visit(object);
  });
}

}  // namespace spanwise
