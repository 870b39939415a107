#include "spanwise/options.hpp"

#include "io/read.hpp"
#include "problems/site_options.hpp"
#include "support/text/option_text.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

template <class Option>
const Option& option_with_keyword(std::span<const Option> table, std::string_view keyword) {
  for (const Option& option : table) {
    if (keyword_of(option.name) == keyword) return option;
  }
  throw SettingError("there is no option " + in_quotes(keyword));
}

void refuse_several(std::string_view name, const std::vector<std::string>& values) {
  if (values.size() > 1) throw SettingError(fmt::format("{} takes one value, not a list", name));
}

}  // namespace

void set_option(ReadOptions& options, std::string_view name,
                const std::vector<std::string>& values) {
  const ReadOption& option = option_with_keyword(read_options(), name);
  if (option.list == nullptr) refuse_several(name, values);
  option.set_in(options, join(values, "\n"));
}

void set_option(SiteOptions& options, std::string_view name,
                const std::vector<std::string>& values) {
  const SiteOption& option = option_with_keyword(site_options(), name);
  if (!option.repeats()) refuse_several(name, values);
  for (const std::string& text : values) option.set_in(options, text, name);
}

std::vector<std::string> list_site_options(std::string_view command, bool rules_only) {
  const ProblemKind* kind = find_problem(command);
  if (kind == nullptr) throw SettingError(in_quotes(command) + " is no command for sites");
  std::vector<std::string> names;
  for (const SiteOption& option : site_options()) {
    if (option.is_for(*kind) && (!rules_only || option.role == SiteOption::Role::rule))
      names.push_back(keyword_of(option.name));
  }
  return names;
}

}  // namespace spanwise
