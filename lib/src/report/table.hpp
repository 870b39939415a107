// A table, for the terminal or for a page.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace spanwise {

struct Cell {
  std::string text;
  std::optional<double> value{};  ///< Makes it a number: aligned right, and sorted by this.
};

Cell count_cell(double count);
Cell seconds_cell(double seconds);

struct Table {
  std::vector<std::string> headings;
  std::vector<std::vector<Cell>> rows{};

  /// Aligned. Where it would be wider than `width`, the longest texts lose their middles.
  std::string text(std::size_t width = 100) const;
  /// Sorts when a heading is clicked.
  std::string html() const;
  /// A tabular that needs no package, with the notes as comments.
  std::string latex(const std::vector<std::string>& notes) const;
};

/// `text` in at most `width` characters, with its middle left out if need be.
std::string shortened(const std::string& text, std::size_t width);

/// "  name   value" lines, with the values aligned.
std::string aligned(const std::vector<std::pair<std::string, std::string>>& rows);

}  // namespace spanwise
