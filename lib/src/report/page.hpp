// One HTML file that needs nothing else. Every string is text, unless it is called svg.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/table.hpp"

namespace spanwise {

struct Figure {
  std::string svg;
  std::string caption{};
};

class Page {
 public:
  explicit Page(std::string_view title);

  void heading(std::string_view text);
  void paragraph(std::string_view text, std::string_view css_class = "");
  void table(const Table& table) { body_ += table.html(); }
  /// The main table, which is also offered as LaTeX.
  void summary(const Table& table, const std::vector<std::string>& notes);
  /// `command` may be empty.
  void verdict(std::string_view words, std::string_view command);
  /// Side by side where there is room.
  void figures(const std::vector<Figure>& figures);
  void facts(const std::vector<std::pair<std::string, std::string>>& facts);

  std::string html() const;
  const std::string& latex() const { return latex_; }
  /// Each figure as an SVG file: its name and its text.
  const std::vector<std::pair<std::string, std::string>>& charts() const { return charts_; }

 private:
  std::string title_;
  std::string body_;
  std::string latex_;
  std::vector<std::pair<std::string, std::string>> charts_;
};

}  // namespace spanwise
