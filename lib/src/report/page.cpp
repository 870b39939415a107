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

}  // namespace

Page::Page(std::string_view title) : title_(xml_escaped(title)) {}

void Page::heading(std::string_view text) {
  body_ += fmt::format("<h2>{}</h2>\n", xml_escaped(text));
}

void Page::paragraph(std::string_view text, std::string_view css_class) {
  body_ += fmt::format("<p class=\"{}\">{}</p>\n", css_class, xml_escaped(text));
}

void Page::figures(const std::vector<Figure>& figures) {
  body_ += "<div class=\"figures\">\n";
  for (const auto& [svg, caption] : figures) {
    body_ += "<figure>" +
             (caption.empty() ? "" : "<figcaption>" + xml_escaped(caption) + "</figcaption>\n") +
             svg + "</figure>\n";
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
