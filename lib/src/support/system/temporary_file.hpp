// The file that an output is written to before it gets its name.
#pragma once

#include <optional>
#include <string>

#include "support/system/descriptor.hpp"
#include "support/system/leftovers.hpp"

namespace spanwise {

/// Where the file system allows, it has no name, so that even `kill -9` leaves nothing. Elsewhere
/// it has a hidden one, and a lock that tells later writers whether its own writer still lives.
class TemporaryFile {
 public:
  enum class Naming { none_if_possible, hidden };

  /// In the folder of `target`, and with its permissions if it exists. Throws Error.
  explicit TemporaryFile(std::string target, Naming naming = Naming::none_if_possible);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  const Descriptor& descriptor() const { return file_; }
  /// Takes the place of the target in one step. Throws Error.
  void put_in_place();

 private:
  void open_hidden(mode_t mode);

  std::string target_;
  std::string hidden_name_;
  Descriptor file_;
  std::optional<Leftover> leftover_;
};

/// Deletes the hidden files in `folder` whose writers ran on this host and have died.
void sweep_temporary_files(const std::string& folder);
/// Deletes the file unless a writer has locked it, or the file system cannot tell.
void remove_unless_locked(const std::string& path);

/// Throws Error, with what errno says.
[[noreturn]] void fail_to_write(const std::string& path);

}  // namespace spanwise
