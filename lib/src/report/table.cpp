#include "report/table.hpp"

#include <algorithm>
#include <map>

#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool starts_character(char byte) { return (byte & 0xc0) != 0x80; }

std::size_t characters_in(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

bool holds_numbers(const Table& table, std::size_t column) {
  return std::any_of(table.rows.begin(), table.rows.end(),
                     [&](const auto& row) { return row[column].value.has_value(); });
}

std::string latex_escaped(std::string_view text) {
  static const std::map<char, std::string_view> kWords{
      {'\\', "textbackslash"}, {'~', "textasciitilde"}, {'^', "textasciicircum"},
      {'<', "textless"},       {'>', "textgreater"},    {'|', "textbar"}};
  std::string out;
  for (const char c : text) {
    if (const auto word = kWords.find(c); word != kWords.end()) {
      out += fmt::format("\\{}{{}}", word->second);
    } else if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) {
      out += {'\\', c};
    } else {
      out += is_control(c) ? ' ' : c;
    }
  }
  // After a line's end, these two would be read as its options.
  return out.starts_with('[') || out.starts_with('*') ? "{}" + out : out;
}

}  // namespace

Cell count_cell(double count) { return {grouped_digits(fmt::format("{:.0f}", count)), count}; }
Cell seconds_cell(double seconds) { return {readable_seconds(seconds), seconds}; }

std::string shortened(const std::string& text, std::size_t width) {
  const std::size_t length = characters_in(text);
  if (length <= width) return text;
  const std::size_t head = (width - 2) / 2;
  std::string kept;
  std::size_t seen = 0;
  for (const char byte : text) {
    seen += starts_character(byte) ? 1U : 0U;
    if (seen <= head || seen > length - (width - 2 - head)) kept += byte;
    if (seen == head + 1 && starts_character(byte)) kept += "..";
  }
  return kept;
}

std::string Table::text(std::size_t width) const {
  constexpr std::size_t kNarrowestText = 12;
  std::vector<std::size_t> widths;
  std::vector<bool> numeric;
  std::size_t total = 2 * (headings.size() - 1);
  for (std::size_t column = 0; column < headings.size(); ++column) {
    widths.push_back(characters_in(headings[column]));
    for (const auto& row : rows)
      widths.back() = std::max(widths.back(), characters_in(row[column].text));
    numeric.push_back(holds_numbers(*this, column));
    total += widths.back();
  }
  for (; total > width; --total) {
    std::size_t widest = 0;
    for (std::size_t column = 0; column < widths.size(); ++column) {
      if (!numeric[column] && (numeric[widest] || widths[column] > widths[widest])) widest = column;
    }
    if (numeric[widest] || widths[widest] <= kNarrowestText) break;
    --widths[widest];
  }

  std::string out;
  const auto add_line = [&](const auto& text_at) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      const std::string cell = shortened(text_at(column), widths[column]);
      const std::string padding(widths[column] - characters_in(cell), ' ');
      out.append(column == 0 ? "" : "  ").append(numeric[column] ? padding + cell : cell + padding);
    }
    out.erase(out.find_last_not_of(' ') + 1).append("\n");
  };
  add_line([&](std::size_t column) { return headings[column]; });
  for (const auto& row : rows) add_line([&](std::size_t column) { return row[column].text; });
  return out;
}

std::string Table::html() const {
  constexpr std::size_t kLongestName = 36;
  std::string out = "<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>";
  std::vector<std::string_view> classes;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    classes.emplace_back(holds_numbers(*this, column) ? " class=\"number\"" : "");
    out += fmt::format("<th scope=\"col\"{}><button>{}</button></th>", classes[column],
                       xml_escaped(headings[column]));
  }
  out += "</tr></thead>\n<tbody>\n";
  for (const auto& row : rows) {
    out += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      const auto& [text, value] = row[column];
      const bool is_prose = classes[column].empty() && characters_in(text) > kLongestName;
      out += fmt::format("<td{} data-heading=\"{}\"{}>{}</td>",
                         is_prose ? " class=\"prose\"" : classes[column],
                         xml_escaped(headings[column]),
                         value ? fmt::format(" data-value=\"{}\"", *value) : "", xml_escaped(text));
    }
    out += "</tr>\n";
  }
  return out + "</tbody></table></div>\n";
}

std::string Table::latex(const std::vector<std::string>& notes) const {
  std::string out;
  for (const std::string& note : notes) out += "% " + latex_escaped(note) + "\n";
  out += "\\begin{tabular}{";
  for (std::size_t column = 0; column < headings.size(); ++column)
    out += holds_numbers(*this, column) ? 'r' : 'l';
  const auto add_line = [&](const auto& text_at) {
    for (std::size_t column = 0; column < headings.size(); ++column)
      out += latex_escaped(text_at(column)) + (column + 1 < headings.size() ? " & " : " \\\\\n");
  };
  out += "}\n\\hline\n";
  add_line([&](std::size_t column) { return headings[column]; });
  out += "\\hline\n";
  for (const auto& row : rows) add_line([&](std::size_t column) { return row[column].text; });
  return out + "\\hline\n\\end{tabular}\n";
}

std::string aligned(const std::vector<std::pair<std::string, std::string>>& rows) {
  constexpr std::size_t kWidestName = 30;
  std::size_t width = 0;
  for (const auto& row : rows)
    width = std::max(width, row.first.size() > kWidestName ? 4 : row.first.size());
  std::string text;
  for (const auto& [name, value] : rows) {
    const bool own_line = name.size() > kWidestName;
    if (own_line) text += "  " + wrapped(name, 4) + "\n";
    // Blanks at the start align a number, and wrapping would drop them.
    const std::string blanks = value.substr(0, value.find_first_not_of(' '));
    text += fmt::format("  {:<{}}  {}{}\n", own_line ? "" : name, width, blanks,
                        wrapped(value, width + 4));
  }
  return text;
}

}  // namespace spanwise
