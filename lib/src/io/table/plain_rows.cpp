#include "io/table/plain_rows.hpp"

#include <array>

#include "io/table/table_body.hpp"
#include "support/parallel/byte_mask.hpp"
#include "support/parallel/simd.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class ByteSet {
 public:
  explicit constexpr ByteSet(std::string_view bytes) {
    for (const char byte : bytes) has_[static_cast<unsigned char>(byte)] = true;
  }
  bool has(char byte) const { return has_[static_cast<unsigned char>(byte)]; }

 private:
  std::array<bool, 256> has_{};
};

// What marks a comment, a rule or a cell that needs tidying.
constexpr ByteSet kOddLineStarts("%/`~[-=+|:\r\n");
constexpr ByteSet kOddCellStarts(" \t\v\f{#'\"");

bool is_total(std::string_view cell) {
  return !cell.empty() && !is_digit(cell[0]) && names_a_total(cell);
}

// Cuts text that ends in a line feed and 64 more bytes.
class CellCutter {
 public:
  CellCutter(const char* text, char separator) : separator_(separator) { move_to(text); }

  const char* position() const { return at_; }
  /// Whether the last cell was the last of its line.
  bool ended_line() const { return at_[-1] == '\n'; }

  /// False if the cell needs any tidying.
  [[gnu::always_inline]] bool take(PaddedText& cell) {
    const char* end = next_stop();
    if (kOddCellStarts.has(*at_) && *at_ != separator_) [[unlikely]] {
      if (*at_ != '"' || !take_quoted(cell)) return false;
      end = next_stop();
      if (end != at_) return false;
    } else {
      cell = {{at_, static_cast<std::size_t>(end - at_)}};
      if (cell.empty() ? separator_ == kBlanks : is_blank(end[-1])) return false;
    }
    if (*end == separator_ || (*end == '\t' && separator_ == kBlanks)) {
      at_ = end + 1;
      if (*at_ != '\n' && *at_ != '\r') return true;
      end = next_stop();  // A separator may end the line.
    }
    if (*end == '\r' && end[1] == '\n') end = next_stop();
    at_ = end + 1;
    return *end == '\n';
  }

 private:
  [[gnu::always_inline]] void move_to(const char* at) {
    at_ = chunk_ = at;
    find_stops();
  }

  [[gnu::always_inline]] void find_stops() {
    stops_ = mask_of(chunk_, separator_) | mask_of(chunk_, '\n') | mask_of(chunk_, '\r') |
             mask_of(chunk_, '(');
    if (separator_ == kBlanks)
      stops_ |= mask_of(chunk_, '\t') | mask_of(chunk_, '\v') | mask_of(chunk_, '\f');
  }

  // The next byte that ends a cell, or that is in no plain one.
  [[gnu::always_inline]] const char* next_stop() {
    for (; stops_ == 0; find_stops()) chunk_ += 64;
    return chunk_ + std::countr_zero(std::exchange(stops_, stops_ & (stops_ - 1)));
  }

  [[gnu::always_inline]] bool take_quoted(PaddedText& cell) {
    const char* end = at_ + 1;
    while (*end != '"' && *end != '\n') ++end;
    cell = {{at_ + 1, static_cast<std::size_t>(end - at_ - 1)}};
    if (*end != '"' || cell.starts_with('\'')) return false;
    move_to(end + 1);
    return true;
  }

  char separator_;
  const char* at_ = nullptr;
  const char* chunk_ = nullptr;
  std::uint64_t stops_ = 0;  ///< Those of the 64 bytes at `chunk_` that are still to come.
};

// Rows go through several short loops, as many at a time as stay in the nearest cache.
constexpr std::size_t kBatchRows = 100;

// Puts each column's cell `kBatchRows` after the one before.
[[gnu::always_inline]] inline bool cut_row(CellCutter& cutter, std::size_t width,
                                           PaddedText* cells) {
  if (kOddLineStarts.has(*cutter.position())) return false;
  std::size_t column = 0;
  do {
    if (column == width || !cutter.take(cells[column++ * kBatchRows])) return false;
  } while (!cutter.ended_line());
  if (cells[(column - 1) * kBatchRows].ends_with('.')) return false;
  for (std::size_t at = 0; column < width && at < column; ++at) {
    if (is_total(cells[at * kBatchRows])) return false;
  }
  for (; column < width; ++column)
    cells[column * kBatchRows] = {std::string_view(cells[0]).substr(0, 0)};
  return true;
}

}  // namespace

[[gnu::always_inline]] inline bool PlainRows::add_batch(std::size_t count,
                                                        const TableLayout& layout) {
  const auto cells_of = [&](std::size_t column) {
    return std::span(cells_).subspan(column * kBatchRows, count);
  };
  for (const PaddedText& first : cells_of(0)) {
    if (is_total(first)) return false;
  }
  const auto [source, target] = layout.ends;
  const std::string_view title = layout.has_header ? layout.columns[source] : std::string_view();
  const std::size_t before = ends.size();
  ends.resize(before + 2 * count);
  keys.resize(ends.size());
  PaddedText* end = &ends[before];
  NameKey* key = &keys[before];
  for (const std::size_t column : {source, target}) {
    for (std::size_t at = 0; const PaddedText& name : cells_of(column)) {
      if (name.empty()) return false;
      if (!title.empty() && name[0] == title[0] && std::string_view(name) == title) return false;
      end[at] = name;
      key[at] = NameKey(name);
      at += 2;
    }
    ++end;
    ++key;
  }
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (column != source && column != target) columns[column].append(cells_of(column));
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
  text_.reserve(text.size() + 128);
  text_.assign(text).append(text.ends_with('\n') ? "" : "\n");
  const std::size_t size = text_.size();
  text_.append(64, '\0');
  ends.reserve(std::bit_ceil(size / 4));  // To grow would leave used pages behind.
  keys.reserve(ends.capacity());
  cells_.resize(columns.size() * kBatchRows);
  return vectorised([&, width = columns.size(), cells = cells_.data()] {
    CellCutter cutter(text_.data(), layout.style.separator);
    for (const char* end = text_.data() + size; cutter.position() < end;) {
      std::size_t count = 0;
      for (; count < kBatchRows && cutter.position() < end; ++count) {
        if (!cut_row(cutter, width, cells + count)) return false;
      }
      if (!add_batch(count, layout)) return false;
    }
    return true;
  });
}

}  // namespace spanwise
