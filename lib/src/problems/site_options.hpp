// The options of the problems. Each is one row, which the command line, batch plans, Python and
// `verify` all read.
#pragma once

#include <variant>

#include "problems/problems.hpp"
#include "spanwise/sites.hpp"

namespace spanwise {

struct SiteOption {
  enum class Role {
    rule,    ///< What an answer must obey. `verify` takes it too.
    search,  ///< How long, and with which luck, to look for one.
    label    ///< How an answer is presented.
  };
  /// A number of seconds, which may be written with a unit.
  struct Duration {
    std::optional<double> SiteOptions::*field;
  };
  /// Its type says what the option takes. A list may be repeated, and a number is 0 or more.
  using Field = std::variant<std::string SiteOptions::*, std::vector<std::string> SiteOptions::*,
                             std::optional<double> SiteOptions::*, Duration,
                             std::optional<unsigned> SiteOptions::*, std::uint64_t SiteOptions::*>;

  std::string_view name;        ///< The flag, without its dashes.
  std::string_view value_name;  ///< For the help. "a|b" also lists all that it may be.
  std::string_view help;
  Field field;
  Role role = Role::rule;
  const ProblemKind* only_for = nullptr;  ///< Null if every problem takes it.
  bool names_input = false;               ///< Its values may be files that are read.

  bool is_for(const ProblemKind& kind) const { return only_for == nullptr || only_for == &kind; }
  bool repeats() const;
  /// Empty unless it takes one of a few words.
  std::vector<std::string> choices() const;
  /// Its values, as they would be typed. Empty if it is not set.
  std::vector<std::string> texts_in(const SiteOptions& options) const;
  /// Throws a SettingError that calls the option `spelling`. A list gains one value.
  void set_in(SiteOptions& options, std::string_view text, std::string_view spelling) const;
};

std::span<const SiteOption> site_options();

/// What --no-attach takes for no edges at all.
constexpr std::string_view kAttachAnywhere = "none";

/// Throws SettingError for what no graph could make right.
void check_site_options(const SiteOptions& options, const ProblemKind& kind);
/// The files that the options name, as paths from `folder`. A name or a point is none.
std::vector<std::string> files_in(const SiteOptions& options, const std::string& folder = ".");
/// Whether a .co file beside the graph may be of use.
bool may_need_coordinates(const SiteOptions& options);

}  // namespace spanwise
