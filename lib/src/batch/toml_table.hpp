// A table of a TOML file, whose every fault is an InputError with a line.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spanwise/error.hpp"

namespace spanwise {

struct TomlValue {
  enum class Kind { text, integer, real, boolean, table, other };

  Kind kind = Kind::other;
  std::string key;
  std::string scalar;  ///< As text, whatever its kind.
  std::shared_ptr<const std::string> file;
  std::uint64_t line = 0;
  /// A table's entries. An array is one entry for each item, so one value is a list of one.
  std::vector<TomlValue> entries;

  static TomlValue read(const std::string& path);

  /// Fails for a key of this table that is not among `known`.
  void allow(const std::vector<std::string>& known) const;
  std::vector<const TomlValue*> all(std::string_view name) const;
  /// Null if absent. Fails for a list.
  const TomlValue* one(std::string_view name) const;

  const std::string& text() const;
  std::uint64_t count(std::uint64_t least, std::uint64_t most) const;
  double positive() const;
  bool flag() const;

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(*file, line, cause); }
  /// Runs `check`, and turns a SettingError into a fault of this value.
  template <class Check>
  void checked(const Check& check) const {
    try {
      check();
    } catch (const SettingError& error) {
      fail(error.what());
    }
  }
};

}  // namespace spanwise
