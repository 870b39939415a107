#include "batch/input_hashes.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "io/source/input_file.hpp"
#include "io/source/lines.hpp"
#include "support/text/digest.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::string_view kHashesHeading = "{\"hashes_version\": 1}";

// A change within one tick of the file system's clock would leave the stamp as it is.
void let_the_clock_tick(const std::string& path) {
  using namespace std::chrono;
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return;
  const nanoseconds tick = status.st_ctim.tv_nsec == 0 ? 2000ms : 15ms;
  const nanoseconds age = system_clock::now().time_since_epoch() - seconds(status.st_ctim.tv_sec) -
                          nanoseconds(status.st_ctim.tv_nsec);
  std::this_thread::sleep_for(std::clamp(tick - age, 0ns, tick));
}

}  // namespace

std::string stamp_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {};
  return fmt::format("{} {}.{:09} {}.{:09}", status.st_size, status.st_mtim.tv_sec,
                     status.st_mtim.tv_nsec, status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

InputHashes::InputHashes(std::string_view kept) {
  if (take_line(kept) != kHashesHeading) return;
  try {
    while (!kept.empty()) {
      const Record line = Record::from_json(take_line(kept), "the hashes");
      files_[line.text("file")] = {line.text("stamp"), line.text("hash")};
    }
  } catch (const InputError&) {
    files_.clear();
  }
}

const InputHashes::Known& InputHashes::of(const std::string& path) {
  Known& known = files_[path];
  if (std::exchange(known.is_used, true) || (!known.stamp.empty() && known.stamp == stamp_of(path)))
    return known;
  let_the_clock_tick(path);
  known.stamp = stamp_of(path);
  known.hash = quick_hash_of(InputFile(path).stored());
  return known;
}

std::string InputHashes::text() const {
  std::string text = std::string(kHashesHeading) + "\n";
  for (const auto& [path, known] : files_) {
    if (!known.is_used) continue;
    Record line;
    line.set("file", path);
    line.set("stamp", known.stamp);
    line.set("hash", known.hash);
    text += line.json() + "\n";
  }
  return text;
}

}  // namespace spanwise
