// Inline SVG charts. They are narrow, to stay legible on a phone, and never rely on colour alone.
#pragma once

#include <string>
#include <vector>

namespace spanwise {

/// A labelled line across a chart, at `value`.
struct Guide {
  std::string label;
  double value;
};

struct Bar {
  std::string group;  ///< A heading, shown when it changes.
  std::string label;
  double value;
  std::string value_text;
  bool hollow;
};

std::string bar_chart(const std::string& title, const std::vector<Bar>& bars,
                      const std::vector<Guide>& guides);

struct ChartPoint {
  double x;
  double y;
  double low = y;  ///< The spread around y, drawn as a whisker.
  double high = y;
};

struct Series {
  std::string label;
  std::vector<ChartPoint> points{};  ///< In ascending x.
};

struct Axis {
  std::string title;
  bool logarithmic = false;  ///< Then 0 is drawn one step left of the least other value.
  std::string (*format)(double) = nullptr;
  double ceiling = 1e300;  ///< What lies above is cut off.
};

std::string line_chart(const Axis& x, const Axis& y, const std::vector<Series>& series,
                       const std::vector<Guide>& guides = {});

}  // namespace spanwise
