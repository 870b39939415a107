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
  /// Side by side where there is room.
  void figures(const std::vector<Figure>& figures);
  void facts(const std::vector<std::pair<std::string, std::string>>& facts);

  std::string html() const;

 private:
  std::string title_;
  std::string body_;
};

}  // namespace spanwise
