#include "io/table/table_rows.hpp"

#include <algorithm>

#include "io/draft/local_numbers.hpp"
#include "io/layer/shape_text.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// Also of no-break spaces, which come along when a cell is pasted from a web page.
std::string_view trim_cell(std::string_view text) {
  constexpr std::string_view kNoBreakSpace = "\u00a0";
  for (text = trim(text); text.starts_with(kNoBreakSpace); text = trim(text)) text.remove_prefix(2);
  for (; text.ends_with(kNoBreakSpace); text = trim(text)) text.remove_suffix(2);
  return text;
}

// Takes a quoted cell off the front of `text`. False if the quote does not close.
bool take_quoted(std::string_view& text, std::string& cell) {
  for (;; cell += '"') {  // Two quotes in a row are one quote of the cell.
    const std::size_t close = text.find('"', 1);
    if (close == std::string_view::npos) return false;
    cell += text.substr(1, close - 1);
    text.remove_prefix(close + 1);
    if (!text.starts_with('"')) return true;
  }
}

// How much of `text` belongs to its first cell whatever separators are in it: a tuple, or WKT.
std::size_t length_in_brackets(std::string_view text) {
  const bool may_be_wkt =
      text.size() > 8 && std::string_view("CGLMPST").find(text[0]) != std::string_view::npos;
  if (!text.starts_with('(') && !(may_be_wkt && starts_with_wkt(text))) return 0;
  for (std::size_t at = 0, depth = 0; at < text.size(); ++at) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && --depth == 0) return at;
  }
  return 0;
}

std::string_view without_python_quotes(std::string_view text) {
  text = trim(text);
  if (text.starts_with("np.") && text.ends_with(')') && text.find('(') != std::string_view::npos) {
    text = text.substr(text.find('(') + 1, text.size() - text.find('(') - 2);
  }
  const bool quoted =
      text.size() >= 2 && (text[0] == '\'' || text[0] == '"') && text.back() == text[0];
  return quoted ? text.substr(1, text.size() - 2) : text;
}

}  // namespace

void Row::split(std::string_view text, char separator) {
  const auto separates = [separator](char c) {
    return separator == kBlanks ? is_blank(c) : c == separator;
  };
  cells.clear();
  dictionary.clear();
  complete = true;
  while (!text.empty()) {
    while (!text.empty() && is_blank(text[0]) && (separator == kBlanks || text[0] != separator)) {
      text.remove_prefix(1);
    }
    if (cells.size() >= 2 && text.starts_with('{') && trim(text).ends_with('}')) {
      dictionary = trim(text).substr(1, trim(text).size() - 2);
      break;
    }
    if (cells.size() >= 2 && separator == kBlanks && text.starts_with('#')) break;
    std::string& cell = cells.emplace_back();
    if (text.starts_with('"') && !take_quoted(text, cell)) {
      complete = false;
      return;
    }
    const auto length = static_cast<std::size_t>(
        std::find_if(text.begin() + length_in_brackets(text), text.end(), separates) -
        text.begin());
    cell += trim_cell(text.substr(0, length));
    if (without_formula_guard(cell).size() != cell.size()) cell.erase(0, 1);
    text.remove_prefix(std::min(text.size(), length + 1));
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

bool is_comment(std::string_view line) {
  line = trim(line);
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

bool is_decoration(std::string_view line) {
  line = trim(line);
  if (line.starts_with("```") || line.starts_with("~~~")) return true;
  return line.find_first_not_of("-=+|: \t") == std::string_view::npos &&
         std::count_if(line.begin(), line.end(), [](char c) { return c == '-' || c == '='; }) >= 3;
}

std::optional<char> separator_in_hint(std::string_view line) {
  line = trim(line);
  if (line.size() != 5 || !lower(line).starts_with("sep=")) return std::nullopt;
  return line.back();
}

std::optional<std::uint64_t> rows_in_footer(std::string_view line) {
  line = trim(line);
  const bool bracketed = line.starts_with('(') || line.starts_with('[');
  if (line.size() > 50 || (!bracketed && !line.ends_with(')') && !line.ends_with('.')))
    return std::nullopt;
  line.remove_prefix(bracketed ? 1 : 0);
  const auto count = parse<std::uint64_t>(take_word(line));
  return is_any_of(take_word(line), {"row", "rows", "row)", "rows)"}) ? count : std::nullopt;
}

bool is_number(std::string_view text) {
  return parse<double>(text) || parse_local_weight(text, DecimalMark::comma) ||
         parse_local_weight(text, DecimalMark::point);
}

std::string_view RowStyle::bare(std::string_view line, std::string& storage) const {
  if (bracketed) {
    line.remove_prefix(std::min(line.size(), line.find_first_not_of("([| \t")));
    line = line.substr(0, line.find_last_not_of(")]|,; \t") + 1);
  }
  const std::size_t at = arrow.empty() ? std::string_view::npos : line.find(arrow);
  if (at == std::string_view::npos) return line;
  storage = line.substr(0, at);
  for (std::string_view word : words_of(line.substr(at + arrow.size()))) {
    word = word.substr(0, word.find_last_not_of(":=,;") + 1);
    storage.append(" ").append(word);
  }
  return storage;
}

void refuse_open_quote(const InputFile& input, std::uint64_t line) {
  input.fail(line, "a quote opens here and is never closed; the file may be cut short");
}

void read_row(LineReader& lines, const RowStyle& style, Row& row) {
  constexpr std::uint64_t kMostLinesInRow = 1000;
  const char separator = style.separator;
  std::string storage;
  row.split(style.bare(lines.line(), storage), separator);
  if (row.complete) return;
  const std::uint64_t opened = lines.number();
  for (std::string text(lines.line()); !row.complete; row.split(text, separator)) {
    if (!lines.next() || lines.number() - opened > kMostLinesInRow) {
      refuse_open_quote(lines.input(), opened);
    }
    text.append("\n").append(lines.line());
  }
}

void for_each_row(const InputFile& input,
                  const std::function<void(const Row&, const LineReader&)>& take,
                  const std::function<bool(std::string_view)>& is_row) {
  std::optional<char> separator;
  Row row;
  for (LineReader lines(input); lines.next_content("");) {
    const std::string_view line = trim(lines.line());
    if (is_decoration(line) || (line.find_first_of("#%") == 0 && !(is_row && is_row(line))))
      continue;
    if (!separator) {
      separator = separator_in_hint(lines.line());
      if (separator) continue;
      const std::string_view first = trim(lines.line());
      const std::size_t at = first.find_first_of("\t;|,");
      separator = at == std::string_view::npos ? kBlanks : first[at];
    }
    read_row(lines, {*separator}, row);
    if (!row.cells.empty()) take(row, lines);
  }
}

void for_each_dictionary_entry(
    std::string_view text, const std::function<void(std::string_view, std::string_view)>& take) {
  std::size_t start = 0;
  std::size_t colon = std::string_view::npos;
  int depth = 0;
  char quote = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const char c = at < text.size() ? text[at] : ',';
    if (quote != 0) {
      if (c == '\\') ++at;
      if (c == quote) quote = 0;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (c == ')' || c == ']' || c == '}') {
      --depth;
    } else if (depth == 0 && c == ':' && colon == std::string_view::npos) {
      colon = at;
    } else if (depth == 0 && c == ',' && colon != std::string_view::npos) {
      take(without_python_quotes(text.substr(start, colon - start)),
           without_python_quotes(text.substr(colon + 1, at - colon - 1)));
      start = at + 1;
      colon = std::string_view::npos;
    }
  }
}

}  // namespace spanwise
