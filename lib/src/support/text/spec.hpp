// The small language of `--dirty` and its kin: NAME[:ARGUMENT][,KEY=VALUE]...
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace spanwise {

class Spec {
 public:
  explicit Spec(std::string_view text);

  const std::string& name() const { return name_; }
  const auto& settings() const { return settings_; }
  /// Throws SettingError for a key outside `known`. The key "" stands for the bare argument.
  void allow(std::initializer_list<std::string_view> known) const;

  std::optional<std::string> get(std::string_view key) const;
  std::uint64_t count(std::string_view key, std::uint64_t fallback) const;
  double share(std::string_view key, double fallback) const;
  /// One of `choices`; the first if the key is absent.
  std::string choice(std::string_view key, std::initializer_list<std::string_view> choices) const;

  Spec with(std::string_view key, const std::string& value) const;
  Spec without(std::string_view key) const;
  std::string text() const;
  [[noreturn]] void reject(const std::string& cause) const;

 private:
  std::string name_;
  std::vector<std::pair<std::string, std::string>> settings_;
};

}  // namespace spanwise
