// The hashes of a plan's inputs. A store keeps them, so that a thousand tasks need not read every
// file again. A hash holds while the file's size and times stay as they are.
#pragma once

#include <map>

#include "experiment/record.hpp"

namespace spanwise {

/// Empty if the file cannot be looked at.
std::string stamp_of(const std::string& path);

class InputHashes {
 public:
  /// From text(). What it cannot make out is only hashed again.
  explicit InputHashes(std::string_view kept = {});

  struct Known {
    std::string stamp;
    std::string hash;
    bool is_used = false;
  };
  const Known& of(const std::string& path);
  /// A version line, and then one for each file that was asked about.
  std::string text() const;

 private:
  std::map<std::string, Known> files_;
};

}  // namespace spanwise
