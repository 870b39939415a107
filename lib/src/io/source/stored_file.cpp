#include "io/source/stored_file.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include "spanwise/error.hpp"

namespace spanwise {
namespace {

class FileBytes final : public ByteSource {
 public:
  FileBytes(const Descriptor& file, const std::string& name) : file_(file), name_(name) {}

  std::size_t read(std::span<char> out) override {
    for (;;) {
      const ssize_t count = pread(file_.get(), out.data(), out.size(), offset_);
      if (count < 0 && errno == EINTR) continue;
      if (count < 0) throw InputError(name_, 0, "cannot read: " + system_cause());
      offset_ += count;
      return static_cast<std::size_t>(count);
    }
  }

 private:
  const Descriptor& file_;
  const std::string& name_;
  off_t offset_ = 0;
};

}  // namespace

StoredFile::~StoredFile() {
  if (address_ != nullptr) munmap(address_, size_);
}

bool StoredFile::strains_address_space() const {
  // A mapping saves a copy, which is worth a small share of the limit and no more.
  constexpr rlim_t kShares = 16;
  rlimit limit{};
  return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
         size_ > limit.rlim_cur / kShares;
}

std::string_view StoredFile::mapped() {
  const std::lock_guard lock(mutex_);
  if (address_ == nullptr) {
    void* address = mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, file_.get(), 0);
    if (address == MAP_FAILED)
      throw InputError(name_, 0, "cannot map the file into memory: " + system_cause());
    address_ = address;
  }
  return {static_cast<const char*>(address_), size_};
}

std::unique_ptr<ByteSource> StoredFile::stream() const {
  return std::make_unique<FileBytes>(file_, name_);
}

}  // namespace spanwise
