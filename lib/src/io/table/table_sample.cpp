#include "io/table/table_sample.hpp"

#include <algorithm>
#include <map>

#include "io/layer/shape_text.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// One word, the arrow, and a word with no separator inside it.
bool has_arrow(std::string_view line, std::string_view arrow) {
  const std::size_t at = line.find(arrow);
  if (at == std::string_view::npos || line.rfind(arrow) != at) return false;
  std::string_view rest = line.substr(at + arrow.size());
  const std::string_view source = trim(line.substr(0, at));
  std::string_view target = take_word(rest);
  target = target.substr(0, target.find_last_not_of(",;") + 1);
  return !source.empty() && source.find_first_of(" \t,;|\"") == std::string_view::npos &&
         !target.empty() && target.find_first_of(",;|\"") == std::string_view::npos &&
         words_of(rest).size() <= 2;
}

bool is_whole_wkt(std::string_view cell) {
  return cell.ends_with(')') && kind_of_wkt(cell) != Shape::Kind::none;
}

// Whether it has a semicolon other than that of EWKT, as in "SRID=4326;POINT (9 50)".
bool has_free_semicolon(std::string_view line) {
  for (std::size_t at = line.find(';'); at != std::string_view::npos; at = line.find(';', at + 1)) {
    const std::string_view before = line.substr(0, at);
    if (!lower(before.substr(0, before.find_last_not_of("0123456789") + 1)).ends_with("srid="))
      return true;
  }
  return false;
}

bool is_bracketed(std::string_view line) {
  line = trim(line);
  if (line.size() > 2 && line.starts_with('|') && line.ends_with('|')) return true;
  std::string unused;
  const std::string_view inside = RowStyle{.bracketed = true}.bare(line, unused);
  return line.find_first_of("([") == 0 && inside.find_first_of("()[]") == std::string_view::npos;
}

}  // namespace

bool SampleRow::has_number() const { return std::any_of(cells.begin(), cells.end(), is_number); }

TableSample::TableSample(const InputFile& input, const ReadOptions& options, Hashes hashes) {
  constexpr std::size_t kMostRows = 200;
  constexpr std::size_t kEnoughBytes = 1 << 18;
  if (!options.separator.empty()) {
    separators_ = options.separator == "tab" ? "\t" : options.separator.substr(0, 1);
    if (options.separator == "space") separators_ = kBlanks;
  }
  std::size_t bytes = 0;
  for (LineReader lines(input);
       lines_.size() < (bytes < kEnoughBytes ? kMostRows : 5) && lines.next_content("");) {
    const std::string_view line = trim(lines.line());
    if (const auto hinted = separator_in_hint(line); hinted && lines_.empty()) {
      separators_ = *hinted;
      hint_line_ = lines.number();
    } else if (is_decoration(line) || rows_in_footer(line)) {
      continue;
    } else if (!is_comment(line) || (hashes == Hashes::may_be_rows && line.starts_with('#'))) {
      lines_.push_back({std::string(lines.line()), lines.number()});
      bytes += line.size();
    } else if (lines_.empty()) {
      if (line.starts_with("% bip"))
        lines.fail("this KONECT graph numbers its two sides apart; give them distinct ids first");
      comment_above_ = {
          std::string(line.substr(std::min(line.size(), line.find_first_not_of("#%/")))),
          lines.number()};
    }
  }
  const auto has_semicolon = [](const Line& line) {
    return line.text.find(';') != std::string::npos;
  };
  if (separators_.size() > 1 && std::ranges::any_of(lines_, has_semicolon) &&
      std::ranges::none_of(lines_, has_free_semicolon, &Line::text))
    std::erase(separators_, ';');
  find_style();
}

void TableSample::find_style() {
  if (lines_.empty()) return;
  style_.bracketed = std::all_of(lines_.begin(), lines_.end(),
                                 [](const Line& line) {
                                   return is_bracketed(line.text) || is_comment(line.text);
                                 }) &&
                     !is_comment(lines_.back().text);
  const auto below_header = std::span(lines_).subspan(lines_.size() > 1 ? 1 : 0);
  for (const std::string_view arrow :
       {"<->", "<=>", "-->", "->", "=>", "<-", "→", "↔", " -- ", " - ", " – ", " — "}) {
    if (!std::all_of(below_header.begin(), below_header.end(),
                     [&](const Line& line) { return has_arrow(line.text, arrow); }) ||
        lines_[0].text.find_first_of(",;|") < lines_[0].text.find(arrow))
      continue;
    style_.arrow = arrow;
    separators_ = kBlanks;
    return;
  }
}

SampleRow TableSample::split_line(const Line& line, char separator) const {
  SampleRow row;
  std::string storage;
  row.split(style_.bare(line.text, storage), separator);
  row.line = line.number;
  return row;
}

std::vector<SampleRow> TableSample::rows(char separator) const {
  std::vector<SampleRow> rows;
  for (const Line& line : lines_) {
    // A '#' and a blank set a line off, and are no part of its first cell.
    const std::string_view text = trim(line.text);
    const bool is_set_off = text.starts_with("# ");
    rows.push_back(
        split_line(is_set_off ? Line{std::string(text.substr(2)), line.number} : line, separator));
    rows.back().is_hashed = text.starts_with('#');
    if (rows.back().cells.empty()) rows.pop_back();
  }
  return rows;
}

SampleRow TableSample::comment_above(char separator) const {
  return split_line(comment_above_, separator);
}

// The best separator cuts most rows alike, and leaves a number in the third place. A place name
// such as "San+Jose,+CA" thus keeps its comma.
char TableSample::best_separator() const {
  char best = separators_.back();
  std::size_t best_score = 0;
  for (const char separator : separators_) {
    const auto cut = rows(separator);
    const std::size_t width = usual_width(cut);
    std::size_t score = 0;
    for (const SampleRow& row : cut) {
      // The blanks inside WKT leave numbers too, so a geometry that stays whole counts for more.
      // It does so even alone in its row, as where the other cells are empty.
      score += std::ranges::any_of(row.cells, is_whole_wkt) ? 4U : 0U;
      if (width < 2 || row.cells.size() < 2) continue;
      score += row.cells.size() == width ? 3U : 2U;
      score += is_number(row[2]) || !row.dictionary.empty() ? 2U : 0U;
    }
    if (score > best_score) std::tie(best, best_score) = std::pair(separator, score);
  }
  return best;
}

std::size_t usual_width(std::span<const SampleRow> rows) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t usual = 0;
  for (const SampleRow& row : rows) {
    if (++counts[row.cells.size()] >= counts[usual]) usual = row.cells.size();
  }
  return usual;
}

}  // namespace spanwise
