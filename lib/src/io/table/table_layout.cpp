#include "io/table/table_layout.hpp"

#include <algorithm>
#include <map>

#include "io/local_numbers.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::size_t kSampleRows = 200;
constexpr std::size_t kMostRowsAboveHeader = 30;

// The usual names of the two ends, without case, spaces and punctuation.
constexpr std::pair<std::string_view, std::string_view> kEndNames[] = {{"source", "target"},
                                                                       {"from", "to"},
                                                                       {"src", "dst"},
                                                                       {"src", "dest"},
                                                                       {"src", "tgt"},
                                                                       {"source", "destination"},
                                                                       {"source", "dest"},
                                                                       {"origin", "destination"},
                                                                       {"fromnodeid", "tonodeid"},
                                                                       {"fromnode", "tonode"},
                                                                       {"fromid", "toid"},
                                                                       {"sourceid", "targetid"},
                                                                       {"sourcenode", "targetnode"},
                                                                       {"node1", "node2"},
                                                                       {"nodea", "nodeb"},
                                                                       {"startnode", "endnode"},
                                                                       {"start", "end"},
                                                                       {"tail", "head"},
                                                                       {"u", "v"},
                                                                       {"aend", "zend"},
                                                                       {"aend", "bend"}};

bool is_number(std::string_view text) {
  return parse<double>(text) || parse_local_weight(text, DecimalMark::comma) ||
         parse_local_weight(text, DecimalMark::point);
}

std::string letters_of(std::string_view name) {
  std::string letters = lower(name);
  std::erase_if(letters,
                [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.' || c == ':'; });
  return letters;
}

struct SampleLine {
  std::string text;
  std::uint64_t number;
};

struct SampleRow : Row {
  std::uint64_t line = 0;

  std::vector<std::string> names() const {
    std::vector<std::string> letters(cells.size());
    std::transform(cells.begin(), cells.end(), letters.begin(), letters_of);
    return letters;
  }
  bool has_number() const { return std::any_of(cells.begin(), cells.end(), is_number); }
  bool ends_are_numbers() const { return is_number((*this)[0]) && is_number((*this)[1]); }
};

class LayoutFinder {
 public:
  LayoutFinder(const InputFile& input, const ReadOptions& options)
      : input_(input), options_(options) {
    if (!options.separator.empty()) {
      separators_ = options.separator == "tab" ? "\t" : options.separator.substr(0, 1);
      if (options.separator == "space") separators_ = kBlanks;
    }
    for (LineReader lines(input); sample_.size() < kSampleRows && lines.next_content("");) {
      const std::string_view line = trim(lines.line());
      if (sample_.empty() && line.size() == 5 && lower(line).starts_with("sep=")) {
        separators_ = line.substr(4);  // Excel's hint.
        layout_.last_skipped_line = lines.number();
      } else if (!is_comment(line)) {
        sample_.push_back({std::string(lines.line()), lines.number()});
      } else if (sample_.empty()) {
        if (line.starts_with("% bip")) {
          lines.fail("this KONECT graph numbers its two sides apart; give them distinct ids first");
        }
        comment_above_ = {
            std::string(line.substr(std::min(line.size(), line.find_first_not_of("#%/")))),
            lines.number()};
      }
    }
  }

  TableLayout find() {
    if (options_.header == "no" || !find_named_header()) find_by_shape();
    return layout_;
  }

 private:
  static SampleRow split_line(const SampleLine& line, char separator) {
    SampleRow row;
    row.split(line.text, separator);
    row.line = line.number;
    return row;
  }

  std::vector<SampleRow> split_sample(char separator) const {
    std::vector<SampleRow> rows;
    for (const SampleLine& line : sample_) {
      rows.push_back(split_line(line, separator));
      if (rows.back().cells.empty()) rows.pop_back();
    }
    return rows;
  }

  bool names_both_ends(const SampleRow& row) {
    const std::vector<std::string> names = row.names();
    const auto column_named = [&](std::string_view name) {
      return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
    };
    const auto found = [&](std::string_view source, std::string_view target) {
      layout_.source = column_named(source);
      layout_.target = column_named(target);
      return std::max(layout_.source, layout_.target) < names.size();
    };
    if (!options_.source.empty()) {
      return !parse<unsigned>(options_.source) &&
             found(letters_of(options_.source), letters_of(options_.target));
    }
    return !is_number(row[2]) &&
           std::any_of(std::begin(kEndNames), std::end(kEndNames),
                       [&](const auto& ends) { return found(ends.first, ends.second); });
  }

  void take_header(const SampleRow& header, char separator) {
    layout_.separator = separator;
    layout_.columns = header.cells;
    layout_.has_header = true;
    layout_.last_skipped_line = header.line;
  }

  // A header that names the ends settles the separator too, and whatever is above it is a title.
  bool find_named_header() {
    for (std::size_t at = 0; at < std::min(sample_.size(), kMostRowsAboveHeader); ++at) {
      for (const char separator : separators_) {
        const SampleRow row = split_line(sample_[at], separator);
        // Among rows of two names, "u v" is an edge like the others.
        const bool among_edges = at > 0 && row.cells.size() == 2 && row[0].size() == 1;
        if (among_edges || !names_both_ends(row)) continue;
        take_header(row, separator);
        if (at > 0)
          input_.note(fmt::format("the header is line {}; what is above it was skipped", row.line));
        return true;
      }
    }
    return false;
  }

  static std::size_t usual_width(const std::vector<SampleRow>& rows) {
    std::map<std::size_t, std::size_t> counts;
    std::size_t usual = 0;
    for (const SampleRow& row : rows) {
      if (++counts[row.cells.size()] >= counts[usual]) usual = row.cells.size();
    }
    return usual;
  }

  // The best separator cuts most rows alike, and leaves a number in the third place. A place name
  // such as "San+Jose,+CA" thus keeps its comma.
  char best_separator() const {
    char best = separators_.back();
    std::size_t best_score = 0;
    for (const char separator : separators_) {
      const auto rows = split_sample(separator);
      const std::size_t width = usual_width(rows);
      std::size_t score = 0;
      for (const SampleRow& row : rows) {
        if (width < 2 || row.cells.size() < 2) continue;
        score += row.cells.size() == width ? 3U : 2U;
        score += is_number(row[2]) || !row.dictionary.empty() ? 2U : 0U;
      }
      if (score > best_score) std::tie(best, best_score) = std::pair(separator, score);
    }
    return best;
  }

  // Words where the rows below have numbers, and no vertex of theirs.
  static bool is_unlike_edges(const SampleRow& row, std::span<const SampleRow> below) {
    if (below.empty()) return false;
    const auto share = [&](const auto& test) {
      return static_cast<double>(std::count_if(below.begin(), below.end(), test)) /
             static_cast<double>(below.size());
    };
    const auto shares_an_end = [&](const SampleRow& other) {
      return other[0] == row[0] || other[0] == row[1] || other[1] == row[0] || other[1] == row[1];
    };
    if (share(shares_an_end) > 0) return false;
    if (row[0].empty()) return true;  // Above the index column of pandas.
    if (!is_number(row[0]) && !is_number(row[1]) && is_number(below.back()[0]) &&
        share([](const SampleRow& other) { return other.ends_are_numbers(); }) >= 0.5) {
      return true;
    }
    return !row.has_number() && row.cells.size() != 2 &&
           (row.cells.size() == 1 || share([](const SampleRow& other) {
                                       return other.cells.size() > 2 && other.has_number();
                                     }) >= 0.5);
  }

  bool take_size_line(const SampleRow& row, std::size_t width) {
    if (row.cells.size() == width || row.cells.size() > 3) return false;
    std::vector<std::uint64_t> sizes;
    for (const std::string& cell : row.cells) {
      const auto size = parse<std::uint64_t>(cell);
      if (!size) return false;
      sizes.push_back(*size);
    }
    layout_.sizes = sizes;
    layout_.last_skipped_line = row.line;
    return true;
  }

  void find_by_shape() {
    const char separator = layout_.separator = best_separator();
    const auto all_rows = split_sample(separator);
    std::span<const SampleRow> rows = all_rows;
    const std::size_t width = usual_width(all_rows);
    for (std::size_t column = 1; column <= std::max<std::size_t>(width, 2); ++column) {
      layout_.columns.push_back(std::to_string(column));
    }
    const SampleRow* header = nullptr;
    if (options_.header == "yes" && !rows.empty()) header = rows.data();
    while (options_.header.empty() && !rows.empty() && is_unlike_edges(rows[0], rows.subspan(1)) &&
           (header == nullptr || header->cells.size() != width || !is_number(rows[0][2]))) {
      header = rows.data();
      rows = rows.subspan(1);
    }
    if (header != nullptr) {
      layout_.last_skipped_line = header->line;
      if (header->cells.size() == width && !header->ends_are_numbers())
        take_header(*header, separator);
      if (options_.header.empty()) {
        input_.note(fmt::format("line {} was read as a heading; if it is an edge, give --header no",
                                header->line));
      }
    } else if (options_.header.empty() && !rows.empty() && !take_size_line(rows[0], width)) {
      // SNAP and NumPy write the header as a comment.
      const SampleRow comment = split_line(comment_above_, separator);
      if (comment.cells.size() == width && names_both_ends(comment)) {
        take_header(comment, separator);
        // Unless it names a weight, the third column is that, as in a file with no header.
        layout_.has_header =
            layout_.source > 1 || layout_.target > 1 ||
            std::any_of(comment.cells.begin(), comment.cells.end(), [](const std::string& name) {
              return is_any_of(name, {"weight", "length", "cost"});
            });
        return;
      }
    }
    choose_ends();
  }

  std::size_t chosen_column(const std::string& choice) const {
    const auto number = parse<std::size_t>(choice);
    if (number && *number >= 1 && *number <= layout_.columns.size()) return *number - 1;
    input_.fail(
        layout_.last_skipped_line,
        fmt::format("cannot find the columns {} and {}; the columns are: {}",
                    in_quotes(options_.source), in_quotes(options_.target), join(layout_.columns)));
  }

  void choose_ends() {
    if (!options_.source.empty()) {
      layout_.source = chosen_column(options_.source);
      layout_.target = chosen_column(options_.target);
      return;
    }
    std::vector<std::size_t> candidates;
    for (std::size_t column = 0; column < layout_.columns.size(); ++column) {
      if (!is_any_of(layout_.columns[column],
                     {"", "id", "index", "edge", "link", "weight", "length", "cost"})) {
        candidates.push_back(column);
      }
    }
    if (candidates.size() < 2 ||
        (layout_.has_header && candidates.size() > 2 && layout_.columns.size() > 3)) {
      input_.fail(layout_.last_skipped_line,
                  fmt::format("it is unclear which columns hold an edge's two ends; name them with "
                              "--source and --target, from: {}",
                              join(layout_.columns)));
    }
    layout_.source = candidates[0];
    layout_.target = candidates[1];
  }

  const InputFile& input_;
  const ReadOptions& options_;
  std::string separators_ = "\t;|, ";
  std::vector<SampleLine> sample_;
  SampleLine comment_above_{"", 0};
  TableLayout layout_;
};

}  // namespace

TableLayout find_layout(const InputFile& input, const ReadOptions& options) {
  return LayoutFinder(input, options).find();
}

}  // namespace spanwise
