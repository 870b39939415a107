// The bytes of an open file, mapped into memory or copied out piece by piece.
#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>

#include "io/source/byte_source.hpp"
#include "support/system/descriptor.hpp"

namespace spanwise {

class StoredFile {
 public:
  /// Errors name `name`.
  StoredFile(Descriptor file, std::size_t size, std::string name)
      : file_(std::move(file)), size_(size), name_(std::move(name)) {}
  StoredFile(const StoredFile&) = delete;
  StoredFile& operator=(const StoredFile&) = delete;
  ~StoredFile();

  std::size_t size() const { return size_; }
  /// Whether mapping it would take a real share of what `ulimit -v` allows.
  bool strains_address_space() const;
  /// The first call maps it.
  std::string_view mapped();
  /// Reads it without a mapping. This object must outlive the result.
  std::unique_ptr<ByteSource> stream() const;

 private:
  Descriptor file_;
  std::size_t size_;
  std::string name_;
  std::mutex mutex_;
  void* address_ = nullptr;
};

}  // namespace spanwise
