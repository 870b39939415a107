#include "io/table/plain_rows.hpp"

#include "io/table/table_body.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Takes a cell and its separator off the front of `line`. False if the cell needs any tidying.
bool take_plain_cell(std::string_view& line, char separator, std::string_view& cell) {
  std::size_t end = 0;
  if (line.starts_with('"')) {
    end = line.find('"', 1) + 1;
    if (end == 0 || (end < line.size() && line[end] != separator)) return false;
    cell = line.substr(1, end - 2);
  } else {
    const char other = separator == kBlanks ? '\t' : separator;
    for (; end < line.size() && line[end] != separator && line[end] != other; ++end) {
      if (line[end] == '(' || (separator == kBlanks && is_blank(line[end]))) return false;
    }
    cell = line.substr(0, end);
    if (cell.empty()
            ? separator == kBlanks
            : is_blank(cell[0]) || is_blank(cell.back()) || cell[0] == '{' || cell[0] == '#')
      return false;
  }
  line.remove_prefix(std::min(line.size(), end + 1));
  return !cell.starts_with('\'');
}

}  // namespace

bool PlainRows::parse_line(std::string_view line, const TableLayout& layout) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  if (line.empty() || line.back() == '.' ||
      std::string_view("%/`~[-=+|:").find(line[0]) != std::string_view::npos)
    return false;
  std::string_view source;
  std::string_view target;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    std::string_view cell;
    if (!line.empty() && !take_plain_cell(line, layout.style.separator, cell)) return false;
    if (column == 0 && !cell.empty() && !is_digit(cell[0]) && names_a_total(cell)) return false;
    if (column == layout.ends.first) source = cell;
    if (column == layout.ends.second) target = cell;
    if (column != layout.ends.first && column != layout.ends.second)
      columns[column].push_back(cell);
  }
  if (!line.empty() || source.empty() || target.empty() ||
      (layout.has_header && source == layout.columns[layout.ends.first]))
    return false;
  for (const std::string_view end : {source, target}) {
    ends.push_back(end);
    keys.emplace_back(end);
  }
  return true;
}

bool PlainRows::parse(std::string_view text, const TableLayout& layout) {
  ends.clear();
  keys.clear();
  columns.resize(layout.columns.size());
  for (TextColumn& column : columns) column.clear();
  if (layout.style.bracketed || !layout.style.arrow.empty() || !is_utf8(text) ||
      text.find("\u00a0") != std::string_view::npos)
    return false;
  while (!text.empty()) {
    if (!parse_line(take_line(text), layout)) return false;
  }
  return true;
}

}  // namespace spanwise
