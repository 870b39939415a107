#include "io/sites/site_list.hpp"

#include "io/draft/local_numbers.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Without the sign of a currency. Only the first that the column has goes, since amounts in two
// currencies cannot be compared.
TextColumn bare_amounts(const TextColumn& values) {
  TextColumn amounts;
  std::string_view currency;
  for (std::size_t row = 0; row < values.size(); ++row) {
    std::string_view text = trim(values[row]);
    for (const std::string_view sign :
         {"€", "$", "£", "¥", "₹", "₽", "zł", "Kč", "kr", "EUR", "USD", "GBP", "CHF"}) {
      const bool leads = text.starts_with(sign);
      if ((!leads && !text.ends_with(sign)) || text == sign ||
          (!currency.empty() && sign != currency))
        continue;
      currency = sign;
      text = leads ? text.substr(sign.size()) : text.substr(0, text.size() - sign.size());
      for (const std::string_view space : {" ", "\u00a0", "\u202f"}) {
        if (text.size() > space.size() && text.starts_with(space)) text.remove_prefix(space.size());
        if (text.size() > space.size() && text.ends_with(space)) text.remove_suffix(space.size());
      }
    }
    amounts.push_back(text);
  }
  return amounts;
}

}  // namespace

std::vector<std::optional<double>> SiteList::numbers(const std::string& name,
                                                     std::string_view option) const {
  const Attribute* column = find_attribute(columns, name);
  if (column == nullptr) {
    throw InputError(
        file, 0,
        fmt::format("--{}: there is no column {}; the columns are: {}", option, in_quotes(name),
                    columns.empty() ? "none" : join(names_in(columns))));
  }
  const TextColumn amounts = bare_amounts(column->values);
  const bool is_text = column->type != ValueType::real;
  const MarkGuess guess = guess_decimal_mark(
      amounts, points_may_group || (is_text && (has_types || decimal == "comma")));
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
    const auto number = parse_local_weight(amounts[at], goes_by_option ? given : guess.mark);
    if (!number || number->value() < 0) throw refuse("and not a number of 0 or more");
    values[at] = number->value();
  }
  return values;
}

}  // namespace spanwise
