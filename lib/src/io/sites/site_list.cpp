#include "io/sites/site_list.hpp"

#include "io/draft/local_numbers.hpp"
#include "support/text/text.hpp"

namespace spanwise {

std::vector<std::optional<double>> SiteList::numbers(const std::string& name,
                                                     std::string_view option) const {
  const Attribute* column = find_attribute(columns, name);
  if (column == nullptr) {
    throw InputError(
        file, 0,
        fmt::format("--{}: there is no column {}; the columns are: {}", option, in_quotes(name),
                    columns.empty() ? "none" : join(names_in(columns))));
  }
  const MarkGuess guess = guess_decimal_mark(column->values, points_may_group);
  const DecimalMark given = decimal == "comma" ? DecimalMark::comma : DecimalMark::point;
  const bool goes_by_option = guess.doubtful_row && !decimal.empty();
  std::vector<std::optional<double>> values(sites.size());
  for (std::size_t at = 0; at < sites.size(); ++at) {
    const std::string_view text = trim(column->values[at]);
    if (text.empty()) continue;
    const auto refuse = [&](std::string_view fault) {
      return InputError(file, lines[at],
                        fmt::format("the {} of the site {} is {}, {}", option,
                                    in_quotes(sites[at].name), in_quotes(text), fault));
    };
    if (guess.doubtful_row && !goes_by_option) {
      if (guess.doubtful_row != at) continue;
      throw refuse(
          "which could be read in two ways; write it without grouping its digits, or give "
          "--decimal point or --decimal comma");
    }
    const auto number = parse_local_weight(text, goes_by_option ? given : guess.mark);
    if (!number || number->value() < 0) throw refuse("and not a number of 0 or more");
    values[at] = number->value();
  }
  return values;
}

}  // namespace spanwise
