#include "support/system/temporary_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <random>
#include <set>

#include "spanwise/error.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::string_view kTemporarySuffix = ".tmp";
constexpr std::string_view kUnlockedPrefix = ".spanwise-";

// Some shared file systems keep a lock on its own host. So a name says which running kernel holds
// the lock, and no other judges by it. Empty if the system does not tell.
std::string prefix_of_this_host() {
  std::string boot_id;
  std::ifstream("/proc/sys/kernel/random/boot_id") >> boot_id;
  return boot_id.empty() ? "" : fmt::format("{}{}-", kUnlockedPrefix, boot_id);
}

std::string folder_holding(const std::string& path) {
  const std::string folder = std::filesystem::path(path).parent_path();
  return folder.empty() ? "." : folder;
}

std::string random_name_beside(const std::string& target, std::string_view prefix) {
  thread_local std::random_device entropy;
  return fmt::format("{}/{}{:08x}{:08x}{}", folder_holding(target),
                     prefix.empty() ? kUnlockedPrefix : prefix, entropy(), entropy(),
                     kTemporarySuffix);
}

std::string link_in_proc(const Descriptor& file) {
  return fmt::format("/proc/self/fd/{}", file.get());
}

// False if the file now gives its group's rights to others than `original` does.
bool copy_access_list(const std::string& original, const Descriptor& file) {
  constexpr const char* kAccessList = "system.posix_acl_access";
  constexpr std::size_t kLargestAttribute = 1 << 16;  // Linux's XATTR_SIZE_MAX.
  std::string list(kLargestAttribute, '\0');
  const ssize_t size = getxattr(original.c_str(), kAccessList, list.data(), list.size());
  if (size > 0)
    return fsetxattr(file.get(), kAccessList, list.data(), static_cast<std::size_t>(size), 0) == 0;
  fremovexattr(file.get(), kAccessList);  // One that the folder handed down.
  return true;
}

void copy_permissions(const std::string& original, const Descriptor& file) {
  struct stat status {};
  if (stat(original.c_str(), &status) != 0) return;
  // Only root may give a file away, but any member of the group may keep that.
  const bool has_group = fchown(file.get(), status.st_uid, status.st_gid) == 0 ||
                         fchown(file.get(), static_cast<uid_t>(-1), status.st_gid) == 0;
  mode_t mode = status.st_mode & ACCESSPERMS;
  if (!has_group || !copy_access_list(original, file)) {
    const mode_t as_for_others = (mode & S_IRWXO) << 3;
    mode &= S_IRWXU | as_for_others | S_IRWXO;
  }
  fchmod(file.get(), mode);  // Where this fails, the file stays private, or there are no modes.
}

}  // namespace

TemporaryFile::TemporaryFile(std::string target, Naming naming) : target_(std::move(target)) {
  const mode_t mode = access(target_.c_str(), F_OK) == 0 ? 0600 : 0666;
  if (naming == Naming::none_if_possible) {
    file_ =
        Descriptor(open(folder_holding(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
  }
  if (!file_.is_open() || access(link_in_proc(file_).c_str(), F_OK) != 0) open_hidden(mode);
  copy_permissions(target_, file_);
}

TemporaryFile::~TemporaryFile() {
  if (leftover_) unlink(hidden_name_.c_str());
}

void TemporaryFile::open_hidden(mode_t mode) {
  // Once for a folder, since a batch writes thousands of files into each.
  thread_local std::set<std::string> swept;
  if (const std::string folder = folder_holding(target_); swept.insert(folder).second)
    sweep_temporary_files(folder);

  for (std::string prefix = prefix_of_this_host();; prefix.clear()) {
    hidden_name_ = random_name_beside(target_, prefix);
    file_ = Descriptor(open(hidden_name_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    if (!file_.is_open()) fail_to_write(target_);
    // There may be no locks here, or a sweep may have come before the lock. The second try is
    // under a name that no sweep takes.
    const bool is_locked =
        flock(file_.get(), LOCK_EX | LOCK_NB) == 0 && access(hidden_name_.c_str(), F_OK) == 0;
    if (is_locked || prefix.empty()) break;
    unlink(hidden_name_.c_str());
  }
  leftover_.emplace(hidden_name_.c_str());
}

void TemporaryFile::put_in_place() {
  copy_permissions(target_, file_);  // They may have changed during the work.
  if (hidden_name_.empty()) {
    const auto link_as = [&](const std::string& name) {
      return linkat(AT_FDCWD, link_in_proc(file_).c_str(), AT_FDCWD, name.c_str(),
                    AT_SYMLINK_FOLLOW) == 0;
    };
    if (link_as(target_)) return;
    // A link replaces nothing, so the file needs another name for a moment.
    hidden_name_ = random_name_beside(target_, kUnlockedPrefix);
    leftover_.emplace(hidden_name_.c_str());
    if (!link_as(hidden_name_)) fail_to_write(target_);
  }
  if (std::rename(hidden_name_.c_str(), target_.c_str()) != 0) fail_to_write(target_);
  leftover_.reset();
}

void sweep_temporary_files(const std::string& folder) {
  const std::string prefix = prefix_of_this_host();
  if (prefix.empty()) return;
  std::error_code failure;
  for (std::filesystem::directory_iterator entry(folder, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    const std::string name = entry->path().filename();
    if (name.starts_with(prefix) && name.ends_with(kTemporarySuffix))
      remove_unless_locked(entry->path());
  }
}

void remove_unless_locked(const std::string& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
  if (file.is_open() && flock(file.get(), LOCK_SH | LOCK_NB) == 0) unlink(path.c_str());
}

void fail_to_write(const std::string& path) {
  const std::string cause = errno == ENOENT ? "its folder does not exist" : system_cause();
  throw Error(fmt::format("cannot write {}: {}", path, cause));
}

}  // namespace spanwise
