#include "io/gdal/gdal.hpp"

#include <dlfcn.h>

#include <atomic>
#include <cstdlib>
#include <optional>
#include <utility>

#include "support/text/text.hpp"

namespace spanwise {
namespace {

void* open_gdal_library() {
  if (const char* chosen = std::getenv("SPANWISE_GDAL"))
    return dlopen(chosen, RTLD_NOW | RTLD_LOCAL);
  void* library = dlopen("libgdal.so", RTLD_NOW | RTLD_LOCAL);
  constexpr int kOldest = 26;  // GDAL 3.0.
  for (int version = 50; library == nullptr && version >= kOldest; --version)
    library = dlopen(fmt::format("libgdal.so.{}", version).c_str(), RTLD_NOW | RTLD_LOCAL);
  return library;
}

std::optional<Gdal> load_gdal() {
  void* library = open_gdal_library();
  if (library == nullptr) return std::nullopt;
  Gdal gdal;
  bool whole = true;
#define SPANWISE_FIND(result, name, parameters)                             \
  gdal.name = reinterpret_cast<decltype(gdal.name)>(dlsym(library, #name)); \
  whole = whole && gdal.name != nullptr;
  SPANWISE_GDAL_FUNCTIONS(SPANWISE_FIND)
#undef SPANWISE_FIND
  if (!whole) return std::nullopt;
  const GdalCalls quiet(gdal);
  gdal.GDALAllRegister();
  return gdal;
}

thread_local std::string gdal_failure;

void keep_first_failure(int severity, int /*code*/, const char* message) {
  if (severity >= kGdalFailure && gdal_failure.empty()) gdal_failure = trim(message);
}

}  // namespace

const Gdal* Gdal::find() {
  static const std::optional<Gdal> gdal = load_gdal();
  return gdal ? &*gdal : nullptr;
}

const Gdal& Gdal::require(std::string_view purpose) {
  if (find() != nullptr) return *find();
  throw Error(
      fmt::format("{} needs GDAL 3, which is not installed; on Debian and Ubuntu: sudo apt-get "
                  "install gdal-bin",
                  purpose));
}

GdalCalls::GdalCalls(const Gdal& gdal) : gdal_(gdal) {
  static std::atomic<std::uint64_t> count;
  folder_ = fmt::format("/vsimem/spanwise-{}", ++count);
  gdal_failure.clear();
  gdal.CPLPushErrorHandler(keep_first_failure);
}

GdalCalls::~GdalCalls() {
  char** files = gdal_.VSIReadDirRecursive(folder_.c_str());
  for (char** file = files; file != nullptr && *file != nullptr; ++file)
    gdal_.VSIUnlink((folder_ + "/" + *file).c_str());
  gdal_.CSLDestroy(files);
  gdal_.VSIUnlink(folder_.c_str());
  gdal_.CPLPopErrorHandler();
}

std::string GdalCalls::take_failure() { return std::exchange(gdal_failure, {}); }

}  // namespace spanwise
