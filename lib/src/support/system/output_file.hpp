// A file that appears whole or not at all.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include <vector>
#include "spanwise/error.hpp"
#include "support/system/descriptor.hpp"
#include "support/system/temporary_file.hpp"

namespace spanwise {

enum class IfExists { refuse, replace };

/// It names no remedy but another name, since each caller has its own way to allow replacing.
class FileExists : public Error {
 public:
  explicit FileExists(const std::string& path)
      : Error(path + " already exists; choose another name") {}
};

/// Written to a temporary file in its folder. Without commit() nothing is left.
class OutputFile {
 public:
  /// Fails at once if the file could not be committed, so open it before any long work.
  OutputFile(std::string path, IfExists if_exists);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  /// As it was given, and with any link followed.
  const std::string& name() const { return name_; }
  const std::string& path() const { return path_; }
  void write(std::string_view text);
  /// Writes append_item(i, text) for each i below count: formatted in parallel, stored in order.
  void write_each(std::size_t count,
                  const std::function<void(std::size_t, std::string&)>& append_item);
  /// Puts the content on the disk. After this, commit() has only to rename.
  void close();
  /// The same, but a power cut may still lose the content.
  void close_without_waiting();
  /// Throws if a file of its name has appeared, and may not be replaced.
  void check_name() const;
  void commit();
  /// Makes commit() leave no file of this name.
  void withdraw() { is_withdrawn_ = true; }

  /// The other files of a format that has several. They are committed by themselves.
  std::vector<OutputFile*> companions;

 private:
  void flush();

  std::string name_;
  std::string path_;
  IfExists if_exists_;
  TemporaryFile temporary_;
  std::string buffer_;
  bool is_closed_ = false;
  bool is_withdrawn_ = false;
};

/// Whether both paths name one file, which need not exist. "-" is standard input.
bool same_file(const std::string& a, const std::string& b);

void write_file(const std::string& path, std::string_view text, IfExists if_exists);

/// The last suffix of `path` in lower case, with its dot, past any suffix of compression.
std::string suffix_of(std::string_view path);

}  // namespace spanwise
