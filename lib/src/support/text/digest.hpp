#pragma once

#include <span>
#include <string>
#include <string_view>

namespace spanwise {

/// In hexadecimal, as sha256sum prints it. For what people compare.
std::string sha256_of(std::string_view bytes);
/// XXH3's 128 bits in hexadecimal. As fast as reading, and stable, but no defence against forgery.
std::string quick_hash_of(std::string_view bytes);

template <class T>
std::string quick_hash_of_array(std::span<const T> items) {
  return quick_hash_of({reinterpret_cast<const char*>(items.data()), items.size_bytes()});
}

}  // namespace spanwise
