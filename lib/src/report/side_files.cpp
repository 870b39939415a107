#include "report/side_files.hpp"

#include <fcntl.h>

#include <cctype>
#include <filesystem>
#include <fstream>

#include "io/fit.hpp"
#include "io/write.hpp"
#include "support/system/descriptor.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr const char* kSqliteSideFiles[] = {"-wal", "-shm", "-journal"};

// SQLite keeps its side files beside the target of a link.
std::string past_any_link(const std::string& path) {
  std::error_code failure;
  if (!std::filesystem::is_symlink(path, failure)) return path;
  const std::string target = std::filesystem::canonical(path, failure);
  return failure ? path : target;
}

bool is_locked_by_sqlite(const std::string& path) {
  const int file = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) return false;
  struct flock lock {};
  lock.l_type = F_WRLCK;
  lock.l_whence = SEEK_SET;
  // Unlike F_GETLK, this also finds a connection in our own process.
  const bool is_locked = fcntl(file, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
  // Closing any descriptor of the file would take that connection's locks away, so it stays open.
  if (!is_locked || lock.l_pid != getpid()) close(file);
  return is_locked;
}

// A log or journal that is done with is emptied, or has its header filled with zeros.
bool holds_edits(const std::string& path) {
  return std::ifstream(path, std::ios::binary).get() > 0;
}

}  // namespace

std::vector<std::string> spellings_beside(const std::string& shapefile, std::string_view suffix) {
  std::string capitals(suffix);
  for (char& c : capitals) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  return {std::filesystem::path(shapefile).replace_extension(suffix),
          std::filesystem::path(shapefile).replace_extension(capitals)};
}

std::vector<std::string> side_files_of(const std::string& path) {
  std::vector<std::string> files;
  if (lower(path).ends_with(".shp")) {
    for (const std::string_view suffixes : {kShapefileCompanions, kShapefileExtras}) {
      for (const std::string_view suffix : words_of(suffixes)) {
        for (std::string& file : spellings_beside(path, suffix)) files.push_back(std::move(file));
      }
    }
    return files;
  }
  if (std::string coordinates = coordinates_beside(path); !coordinates.empty())
    files.push_back(std::move(coordinates));
  // A GeoPackage is recognised by its content, so it may have any name.
  for (const char* ending : kSqliteSideFiles) files.push_back(past_any_link(path) + ending);
  return files;
}

void require_idle_geopackage(const std::string& path) {
  const std::string database = past_any_link(path);
  if (is_locked_by_sqlite(database) || is_locked_by_sqlite(database + "-shm")) {
    throw Error(fmt::format(
        "cannot write {}: another program has it open; close it there, or choose another name",
        path));
  }
  for (const std::string& edits : {database + "-wal", database + "-journal"}) {
    if (!holds_edits(edits)) continue;
    std::error_code ignored;
    throw Error(
        fmt::format("cannot write {}: another program has edits to it in {}; {}, or choose "
                    "another name",
                    path, edits,
                    std::filesystem::exists(database, ignored)
                        ? "open and close the GeoPackage there"
                        : "its GeoPackage is gone, so move or delete that file"));
  }
}

void remove_idle_side_files(const std::string& path) {
  for (const char* ending : kSqliteSideFiles) unlink((past_any_link(path) + ending).c_str());
}

}  // namespace spanwise
