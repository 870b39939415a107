#include "graph/names.hpp"

#include <algorithm>
#include "support/parallel/stop.hpp"
#include "support/text/text.hpp"

namespace spanwise {

void add_own_attribute(std::vector<Attribute>& attributes, Attribute own) {
  for (Attribute& attribute : attributes) {
    if (!same_ignoring_case(attribute.name, own.name)) continue;
    std::string name = attribute.name;
    while (find_attribute(attributes, name) != nullptr) name.insert(0, "input_");
    attribute.name = std::move(name);
  }
  attributes.push_back(std::move(own));
}

const Attribute* find_attribute(std::span<const Attribute> attributes, std::string_view name) {
  const Attribute* found = nullptr;
  for (const Attribute& attribute : attributes) {
    if (attribute.name == name) return &attribute;
    if (found == nullptr && same_ignoring_case(attribute.name, name)) found = &attribute;
  }
  return found;
}

Attribute* attribute_named(std::vector<Attribute>& attributes, std::string_view name,
                           std::size_t& next) {
  if (next >= attributes.size() || attributes[next].name != name) {
    for (next = 0; next < attributes.size() && attributes[next].name != name;) ++next;
    if (next == kMostAttributes) return nullptr;
    if (next == attributes.size()) attributes.push_back({std::string(name)});
  }
  return &attributes[next++];
}

void TextColumn::append_at(std::size_t row, const TextColumn& texts) {
  const std::size_t begin = ends_.last();
  make_room(begin + texts.ends_.last());
  std::copy_n(texts.bytes_.data(), texts.ends_.last(), bytes_.data() + begin);
  ends_.fill_to(row);
  ends_.append(texts.ends_);
}

void TextColumn::append(std::span<const PaddedText> texts) {
  std::size_t end = ends_.last();
  std::size_t length = 0;
  for (const PaddedText& text : texts) length += text.size();
  make_room(end + length);
  for (char* bytes = bytes_.data(); const PaddedText& text : texts) {
    text.copy_to(bytes + end);
    ends_.push_back(end += text.size());
  }
}

// A little more than is needed, so that few rows come here.
void TextColumn::make_room(std::size_t end) {
  const std::size_t ahead = std::min<std::size_t>(end, 4096);
  bytes_.resize(std::max(bytes_.size(), end + PaddedText::kPadding + ahead));
}

TextColumn TextColumn::rows(std::span<const std::uint32_t> chosen) const {
  TextColumn column;
  column.ends_.reserve(chosen.size());
  for (const std::uint32_t row : chosen) {
    throw_if_stopped(column.size());
    column.push_back((*this)[row]);
  }
  return column;
}

void TextColumn::reserve_times(double factor) {
  reserve_more(bytes_, factor);
  ends_.reserve(static_cast<std::size_t>(static_cast<double>(size()) * factor));
}

NameKey::NameKey(std::string_view name) : bits_(0) {
  constexpr std::size_t kMostDigits = 18;
  bool is_number =
      !name.empty() && name.size() <= kMostDigits && (name[0] != '0' || name.size() == 1);
  for (std::size_t at = 0; is_number && at < name.size(); ++at) {
    is_number = is_digit(name[at]);
    bits_ = 10 * bits_ + static_cast<std::uint64_t>(name[at] - '0');
  }
  if (is_number) return;
  if (name.size() >= sizeof bits_) {
    bits_ = std::hash<std::string_view>()(name) | std::uint64_t{1} << 63;
    return;
  }
  bits_ = 1;  // Before the bytes, it tells their count.
  for (const char c : name) bits_ = bits_ << 8 | static_cast<unsigned char>(c);
  bits_ |= std::uint64_t{1} << 62;
}

std::size_t NameIndex::slot_of(std::string_view name, NameKey key) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = key.hash() & mask;; at = (at + 1) & mask) {
    const Slot& slot = slots_[at];
    if (slot.vertex == kNoVertex ||
        (slot.key == key && (!key.is_hash() || names_[slot.vertex] == name)))
      return at;
  }
}

VertexId NameIndex::find(std::string_view name) const {
  const NameKey key(name);
  return key.number() < by_number_.size() ? by_number(key) : slots_[slot_of(name, key)].vertex;
}

VertexId NameIndex::find_or_add(std::string_view name, NameKey key) {
  // Numbers get a plain array while that stays dense. It grows only when moving the slots into it
  // costs no more than the growth itself.
  if (const std::size_t size =
          std::max(2 * by_number_.size(), key.number() + key.number() / 2 + 64);
      key.number() >= by_number_.size() && key.number() < 16 * names_.size() + 256 &&
      size >= slots_.size() / 4) {
    by_number_.resize(size, kNoVertex);
    rebuild(slots_.size());
  }
  const bool is_direct = key.number() < by_number_.size();
  Slot* slot = is_direct ? nullptr : &slots_[slot_of(name, key)];
  VertexId& vertex = is_direct ? by_number_[key.number()] : slot->vertex;
  if (vertex != kNoVertex) return vertex;
  const VertexId added = vertex = add(name);
  has_only_numbers_ = has_only_numbers_ && key.is_number();
  if (is_direct) return added;
  slot->key = key;
  if (3 * ++filled_slots_ > 2 * slots_.size()) rebuild(2 * slots_.size());
  return added;
}

void NameIndex::rebuild(std::size_t slots) {
  filled_slots_ = 0;
  for (const Slot& slot : std::exchange(slots_, Array<Slot>(slots))) {
    if (slot.vertex == kNoVertex) continue;
    if (slot.key.number() < by_number_.size()) {
      by_number_[slot.key.number()] = slot.vertex;
      continue;
    }
    throw_if_stopped(++filled_slots_);
    std::size_t at = slot.key.hash() & (slots - 1);
    while (slots_[at].vertex != kNoVertex) at = (at + 1) & (slots - 1);
    slots_[at] = slot;
  }
}

VertexFinder::VertexFinder(const VertexNames& names, VertexId vertex_count)
    : names_(names), vertex_count_(vertex_count) {
  if (!names.texts) return;
  for (VertexId vertex = 0; vertex < vertex_count; ++vertex) index_.insert((*names.texts)[vertex]);
}

VertexId VertexFinder::operator()(std::string_view name) const {
  if (names_.texts) return index_.find(name);
  const auto number = parse<std::uint64_t>(name);
  if (!number || *number - names_.first_number >= vertex_count_) return kNoVertex;
  return static_cast<VertexId>(*number - names_.first_number);
}

}  // namespace spanwise
