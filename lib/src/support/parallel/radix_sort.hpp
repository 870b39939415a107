// A stable parallel radix sort, least significant digit first.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "support/parallel/parallel.hpp"

namespace spanwise {

/// Takes each block's count for each bucket, and leaves where the block's share of it starts.
/// Returns where each bucket starts, and then the total.
inline std::vector<std::size_t> counts_to_places(std::span<std::size_t> counts,
                                                 std::size_t buckets) {
  std::vector<std::size_t> starts(buckets + 1);
  for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
    std::size_t next = starts[bucket];
    for (std::size_t at = bucket; at < counts.size(); at += buckets)
      next += std::exchange(counts[at], next);
    starts[bucket + 1] = next;
  }
  return starts;
}

/// One stable counting-sort pass: writes item_at(i) for all i below `count` to `out`, grouped by
/// bucket_of(item). Returns where each bucket starts, and then the count.
template <class Item, class ItemAt, class BucketOf>
std::vector<std::size_t> distribute(std::size_t count, const ItemAt& item_at, std::size_t buckets,
                                    const BucketOf& bucket_of, Item* out) {
  const Blocks blocks{count, std::max<std::size_t>(1 << 15, count / ThreadCount::current() + 1)};
  std::vector<std::size_t> places(blocks.count() * buckets, 0);
  parallel_blocks(blocks, [&](Block block) {
    std::size_t* counts = &places[block.index * buckets];
    for_each_item(block, [&](std::size_t i) { ++counts[bucket_of(item_at(i))]; });
  });
  std::vector<std::size_t> starts = counts_to_places(places, buckets);
  parallel_blocks(blocks, [&](Block block) {
    std::size_t* place = &places[block.index * buckets];
    for_each_item(block, [&](std::size_t i) {
      const Item item = item_at(i);
      Item* slot = out + place[bucket_of(item)]++;
      *slot = item;
      // The hardware cannot follow this many streams of writes.
      __builtin_prefetch(reinterpret_cast<const char*>(slot) + 64, 1);
    });
  });
  return starts;
}

/// Sorts by key_of(item), an unsigned number of at most `key_bits` bits.
template <class Item, class KeyOf>
void radix_sort(Array<Item>& items, unsigned key_bits, const KeyOf& key_of) {
  if (items.size() < 256) {
    std::stable_sort(items.begin(), items.end(),
                     [&](const Item& a, const Item& b) { return key_of(a) < key_of(b); });
    return;
  }
  constexpr unsigned kWidestDigit = 11;
  const unsigned passes = (key_bits + kWidestDigit - 1) / kWidestDigit;
  Array<Item> spare(items.size());
  for (unsigned pass = 0; pass < passes; ++pass) {
    const unsigned digit_bits = (key_bits + passes - 1) / passes;
    const std::size_t mask = (std::size_t{1} << digit_bits) - 1;
    const unsigned shift = pass * digit_bits;
    distribute(
        items.size(), [from = items.data()](std::size_t i) { return from[i]; }, mask + 1,
        [&key_of, shift, mask](const Item& item) { return (key_of(item) >> shift) & mask; },
        spare.data());
    items.swap(spare);
  }
}

/// The number of bits that `value` needs.
constexpr unsigned bits_in(std::uint64_t value) {
  return value == 0 ? 0 : 64 - static_cast<unsigned>(__builtin_clzll(value));
}

}  // namespace spanwise
