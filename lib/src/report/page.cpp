#include "report/page.hpp"

#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::string_view kPageStyle =
#include "page.css.inc"
    ;
constexpr std::string_view kPageScript =
#include "page.js.inc"
    ;

// "3-clean-calls.svg".
std::string chart_file_name(std::size_t number, std::string_view caption) {
  std::string name = std::to_string(number) + "-";
  for (const char c :
       lower(caption.substr(0, std::min<std::size_t>(40, caption.find_first_of(",;"))))) {
    const bool is_plain = is_digit(c) || (c >= 'a' && c <= 'z');
    if (is_plain || name.back() != '-') name += is_plain ? c : '-';
  }
  return name.substr(0, name.find_last_not_of('-') + 1) + ".svg";
}

}  // namespace

Page::Page(std::string_view title) : title_(xml_escaped(title)) {}

void Page::heading(std::string_view text) {
  body_ += fmt::format("<h2>{}</h2>\n", xml_escaped(text));
}

void Page::paragraph(std::string_view text, std::string_view css_class) {
  body_ += fmt::format("<p class=\"{}\">{}</p>\n", css_class, xml_escaped(text));
}

void Page::verdict(std::string_view words, std::string_view command) {
  body_ += fmt::format("<p class=\"verdict\">{}{}</p>\n", xml_escaped(words),
                       command.empty() ? "" : "\n<code>" + xml_escaped(command) + "</code>");
}

void Page::summary(const Table& table, const std::vector<std::string>& notes) {
  latex_ = table.latex(notes);
  body_ += table.html();
  for (const std::string& note : notes) paragraph(note, "note");
  body_ += fmt::format(
      "<p class=\"note\"><a download=\"summary.tex\" data-text=\"{}\">This table as "
      "LaTeX</a></p>\n",
      xml_escaped(latex_));
}

void Page::figures(const std::vector<Figure>& figures) {
  body_ += "<div class=\"figures\">\n";
  for (const auto& [svg, caption] : figures) {
    const std::string& name =
        charts_.emplace_back(chart_file_name(charts_.size() + 1, caption), svg).first;
    body_ += "<figure>" +
             (caption.empty() ? "" : "<figcaption>" + xml_escaped(caption) + "</figcaption>\n") +
             svg + "<a class=\"note\" download=\"" + name + "\">Save as SVG</a></figure>\n";
  }
  body_ += "</div>\n";
}

void Page::facts(const std::vector<std::pair<std::string, std::string>>& facts) {
  body_ += "<dl>\n";
  for (const auto& [name, value] : facts)
    body_ += fmt::format("<dt>{}</dt><dd>{}</dd>\n", xml_escaped(name), xml_escaped(value));
  body_ += "</dl>\n";
}

std::string Page::html() const {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<link rel="icon" href="data:,">
<style>
{1}</style>
</head>
<body>
<h1>{0}</h1>
{2}<script>
{3}</script>
</body>
</html>
)",
                     title_, kPageStyle, body_, kPageScript);
}

}  // namespace spanwise
