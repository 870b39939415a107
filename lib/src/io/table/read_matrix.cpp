// A square table of distances, with or without labels. As in SciPy, a zero is no edge.
#include <algorithm>

#include "io/draft/column_names.hpp"
#include "io/draft/named.hpp"
#include "io/readers.hpp"
#include "io/table/table_sample.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool is_gap(std::string_view cell) {
  return is_any_of(cell, {"", "-", "–", "—", "x", "na", "n/a", "#n/a", "nan", "null", "none", "inf",
                          "infinity", "∞"});
}

bool is_no_edge(std::string_view cell) {
  const std::string_view digits = cell.substr(0, cell.find_first_of("eE"));
  return is_gap(cell) || (digits.find_first_not_of("+-0.,") == std::string_view::npos &&
                          digits.find('0') != std::string_view::npos);
}

class MatrixReader {
 public:
  MatrixReader(const InputFile& input, const ReadSettings& settings)
      : input_(input), settings_(settings) {}

  // False, soon, for a table that is far longer than it is wide.
  bool load() {
    const TableSample sample(input_, settings_);
    const RowStyle style = sample.style(sample.best_separator());
    separator_ = style.separator;
    std::size_t width = 0;
    Row row;
    for (LineReader lines(input_); lines.next_content("");) {
      if (lines.number() <= sample.hint_line() || is_comment(lines.line()) ||
          is_decoration(lines.line()))
        continue;
      read_row(lines, style, row);
      // A title, or PHYLIP's count.
      if (row.cells.empty() || (rows_.empty() && row.cells.size() == 1 && !is_no_edge(row[0])))
        continue;
      width = std::max(width, row.cells.size());
      if (rows_.size() > width + 1) return false;
      Cells& kept = rows_.emplace_back(Cells{{}, lines.number()});
      for (const std::string& cell : row.cells) kept.cells.push_back(cell);
    }
    return rows_.size() >= 2;
  }

  // Tries each way in which labels may stand around a square of numbers.
  bool find_square(bool needs_evidence) {
    for (const auto& [top, left] : {std::pair(1U, 1U), {0U, 0U}, {1U, 0U}, {0U, 1U}}) {
      top_ = top;
      left_ = left;
      size_ = rows_.size() - top;
      if (settings_.header == (top == 1 ? "no" : "yes") || !is_square() || !find_labels()) continue;
      if (!needs_evidence || has_evidence()) return true;
    }
    return false;
  }

  void refuse_if_cut() const {
    for (const std::size_t labels : {0U, 1U}) {
      const std::size_t size = std::min(rows_.size(), rows_.back().cells.size());
      bool mirrored = size >= labels + 3 && rows_[labels].cells.size() >= labels + 4;
      for (std::size_t row = labels; mirrored && row < size; ++row) {
        mirrored = is_no_edge(rows_[row].cells[row]) &&
                   rows_[row].cells[labels] == rows_[labels].cells[row];
      }
      if (!mirrored) continue;
      input_.fail(0,
                  "this looks like a matrix, but it is no square of numbers under the same "
                  "labels; it may be cut short. If it is an edge list, give --format edges");
    }
  }

  Draft build() const {
    NamedBuilder builder(input_, settings_, NamedBuilder::Vertices::implied_as_is);
    for (std::size_t row = 0; row < size_; ++row) builder.add_vertex(row_label(row), {}, 0);
    std::uint64_t zeros = 0;
    bool warned = false;
    for (std::size_t row = 0; row < size_; ++row) {
      for (std::size_t column = 0; column < size_; ++column) {
        const std::string_view cell = at(row, column);
        if (row == column || is_gap(cell)) continue;
        zeros += is_no_edge(cell) ? 1U : 0U;
        if (is_no_edge(cell)) continue;
        builder.add_edge(row_label(row), row_label(column), EntryKind::arc, rows_[top_ + row].line);
        builder.set_edge_field("weight", cell);
        if (cell == "-1" && !std::exchange(warned, true)) {
          input_.warn(rows_[top_ + row].line,
                      "-1 was read as a weight; if it means no edge, replace it by 0");
        }
      }
    }
    input_.note(
        fmt::format("read as a {0} by {0} matrix, whose zeros ({1} off the diagonal) are "
                    "no edges; --format edges reads each row as an edge",
                    grouped(size_), grouped(zeros)));
    if (top_ + left_ == 2 && is_number(row_label(0)) && !labels_count()) {
      input_.warn(rows_[0].line,
                  "the first row and column were read as labels; if they are "
                  "distances, put a 0 in the corner");
    }
    Draft draft = builder.finish();
    draft.attribute_word = "matrix entry";
    draft.local_numbers = true;
    draft.points_may_group = separator_ == ';';
    return draft;
  }

 private:
  struct Cells {
    TextColumn cells;
    std::uint64_t line;
  };

  // Columns go in the order of the rows, whatever order their labels have.
  std::string_view at(std::size_t row, std::size_t column) const {
    return rows_[top_ + row].cells[left_ + column_of_row_[column]];
  }

  std::string row_label(std::size_t row) const {
    if (left_ == 1) return std::string(rows_[top_ + row].cells[0]);
    return top_ == 1 ? std::string(rows_[0].cells[row]) : std::to_string(row);
  }

  bool is_square() const {
    std::size_t widest = 0;
    for (const Cells& row : std::span(rows_).subspan(top_)) {
      widest = std::max(widest, row.cells.size());
      for (std::size_t column = left_; column < row.cells.size(); ++column) {
        if (!is_gap(row.cells[column]) && !is_number(row.cells[column])) return false;
      }
    }
    // A triangle under labels may leave its diagonal empty.
    return size_ >= 2 && (widest == left_ + size_ || (top_ + left_ == 2 && widest == size_));
  }

  // The first row and column of a symmetric matrix are alike, just as labels are.
  bool corner_is_on_the_diagonal() const {
    const std::string_view corner = rows_[0].cells[0];
    if (!is_gap(corner)) return is_number(corner);
    return is_number(row_label(0)) && !labels_count() && corner == rows_[1].cells[1];
  }

  bool labels_count() const {
    const double first = parse<double>(row_label(0)).value_or(NAN);
    for (std::size_t row = 0; row < size_; ++row) {
      if (parse<double>(row_label(row)) != first + static_cast<double>(row)) return false;
    }
    return true;
  }

  bool find_labels() {
    column_of_row_.resize(size_);
    NameIndex labels;
    for (std::size_t row = 0; row < size_; ++row) {
      column_of_row_[row] = row;
      if (labels.insert(row_label(row)) != row || row_label(row).empty()) return false;
    }
    if (top_ == 0) return true;
    const TextColumn& header = rows_[0].cells;
    if (header.size() != size_ && header.size() != size_ + left_) return false;
    if (left_ == 1 && header.size() > size_ && corner_is_on_the_diagonal()) return false;
    std::vector<bool> found(size_);
    for (std::size_t column = 0; column < size_; ++column) {
      const std::string_view label = header[header.size() - size_ + column];
      const VertexId row =
          same_ignoring_case(label, row_label(column)) && labels.find(label) == kNoVertex
              ? static_cast<VertexId>(column)
              : labels.find(label);
      if (row == kNoVertex || found[row]) return false;
      found[row] = true;
      column_of_row_[row] = column;
    }
    return true;
  }

  // Three rows of three numbers are also a usual edge list, so small squares need more of it.
  bool has_evidence() const {
    bool symmetric = true;
    bool hollow = true;
    bool triangular = true;
    for (std::size_t row = 0; row < size_; ++row) {
      hollow = hollow && is_no_edge(at(row, row));
      for (std::size_t column = 0; column < row; ++column) {
        const std::string_view below = at(row, column);
        const std::string_view above = at(column, row);
        symmetric = symmetric && (below == above || (is_no_edge(below) && is_no_edge(above)) ||
                                  nearly_equal(below, above));
        triangular = triangular && is_no_edge(below);
      }
    }
    std::vector<std::string> header;
    for (std::size_t at = 0; top_ == 1 && at < rows_[0].cells.size(); ++at)
      header.emplace_back(rows_[0].cells[at]);
    if (top_ + left_ == 2 && (size_ > 3 || !is_number(row_label(0)))) return true;
    if (top_ + left_ == 2 && header[0].empty() && (symmetric || hollow)) return true;
    if (find_ends(header, settings_) || find_axes(header) || size_ < 3) return false;
    if (top_ == 0 && left_ == 1 && is_number(row_label(0))) return size_ > 3 && symmetric && hollow;
    // The adjacency list of a complete graph is symmetric too, but its rows grow shorter.
    const bool full = rows_.back().cells.size() == left_ + size_;
    return size_ > 3 ? (symmetric && full) || hollow : hollow && (symmetric || triangular);
  }

  static bool nearly_equal(std::string_view first, std::string_view second) {
    const double value = parse<double>(first).value_or(NAN);
    return std::abs(value - parse<double>(second).value_or(NAN)) <= 1e-9 * std::abs(value);
  }

  const InputFile& input_;
  const ReadSettings& settings_;
  char separator_ = kBlanks;
  std::vector<Cells> rows_;
  std::size_t top_ = 0;   // 1 if the first row holds labels.
  std::size_t left_ = 0;  // 1 if the first column does.
  std::size_t size_ = 0;
  std::vector<std::size_t> column_of_row_;
};

}  // namespace

std::optional<Draft> try_matrix(const InputFile& input, const ReadSettings& settings) {
  if (settings.role == FileRole::sites) return std::nullopt;
  MatrixReader reader(input, settings);
  if (!settings.source.empty() || !reader.load()) return std::nullopt;
  if (reader.find_square(true)) return reader.build();
  reader.refuse_if_cut();
  return std::nullopt;
}

Draft read_matrix(const InputFile& input, const ReadSettings& settings) {
  MatrixReader reader(input, settings);
  if (!reader.load() || !reader.find_square(false)) {
    input.fail(0,
               "this is no square of numbers, with the same labels above and beside it if any; "
               "the file may be cut short, or need --separator");
  }
  return reader.build();
}

}  // namespace spanwise
