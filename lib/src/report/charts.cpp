#include "report/charts.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "report/table.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr double kChartWidth = 440;

std::string chart_element(const std::string& title, double height, const std::string& body) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" viewBox="0 0 {} {:.0f}" font-family="sans-serif" )"
      R"(font-size="13" fill="#222"><title>{}</title><rect width="100%" height="100%" fill="#fff"/>)"
      "\n{}</svg>\n",
      kChartWidth, height, xml_escaped(title), body);
}

// The white outline keeps text readable where it crosses a line.
std::string label_at(double x, double y, std::string_view text, std::string_view anchor = "start",
                     std::string_view more = "") {
  return fmt::format(
      R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" stroke="#fff" stroke-width="4" stroke-linejoin="round" paint-order="stroke" {}>{}</text>)"
      "\n",
      x, y, anchor, more, xml_escaped(text));
}

std::string rule(double x1, double y1, double x2, double y2, std::string_view pen) {
  return fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" {}/>)"
                     "\n",
                     x1, y1, x2, y2, pen);
}

constexpr std::string_view kGuidePen = R"(stroke="#555" stroke-dasharray="2 3")";
constexpr std::string_view kGridPen = R"(stroke="#e6e6e6")";

// Okabe and Ito's colours, each with a dash and a marker of its own.
struct SeriesStyle {
  std::string_view colour;
  std::string_view dash;
  std::string_view marker;

  std::string pen() const {
    return fmt::format(R"(fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}")", colour,
                       dash);
  }
  std::string mark(double x, double y) const {
    return fmt::format(R"(<path d="M{:.1f} {:.1f}{}z" fill="{}"/>)", x, y, marker, colour);
  }
};

constexpr std::array<SeriesStyle, 6> kSeriesStyles{
    {{"#0072b2", "none", "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0"},
     {"#d55e00", "7 4", "m-3-3h6v6h-6"},
     {"#009e73", "2 3", "m0-4.5l4.5 8h-9"},
     {"#000000", "9 3 2 3", "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5"},
     {"#cc79a7", "4 2", "m0 4.5l4.5-8h-9"},
     {"#e69f00", "12 4", "m-1.5-4.5h3v3h3v3h-3v3h-3v-3h-3v-3h3"}}};

class AxisScale {
 public:
  AxisScale(const Axis& axis, const std::vector<double>& values, double from, double to)
      : axis_(axis), from_(from), to_(to) {
    double least = HUGE_VAL;
    double most = 0;
    for (const double value : values) {
      if (value > 0) least = std::min(least, value);
      most = std::max(most, std::min(value, axis.ceiling));
    }
    if (most == 0) least = most = 1;
    if (axis.logarithmic) {
      choose_powers(least, most, std::count(values.begin(), values.end(), 0.0) > 0);
      return;
    }
    double step = std::pow(10, std::floor(std::log10(most / 5)));
    for (const double factor : {2.0, 2.5, 2.0}) step *= most / step > 6 ? factor : 1;
    high_ = step * std::ceil(most / step - 1e-9);
    for (int tick = 0; tick * step <= high_ + step / 2; ++tick) ticks_.push_back(tick * step);
  }

  double operator()(double value) const {
    const double place = axis_.logarithmic && value > 0 ? std::log10(value)
                         : axis_.logarithmic            ? low_
                                                        : value;
    return from_ + (to_ - from_) * (place - low_) / (high_ - low_);
  }
  const std::vector<double>& ticks() const { return ticks_; }
  std::string name(double tick) const {
    if (axis_.format != nullptr) return axis_.format(tick);
    if (tick >= 1e6) return fmt::format("{:g}M", tick / 1e6);
    return tick >= 1e4 ? fmt::format("{:g}k", tick / 1e3) : fmt::format("{:g}", tick);
  }

 private:
  void choose_powers(double least, double most, bool has_zero) {
    const int first = static_cast<int>(std::floor(std::log10(least) + 1e-9));
    const int last = std::max(first + 1, static_cast<int>(std::ceil(std::log10(most) - 1e-9)));
    for (int power = first; power <= last; power += (last - first + 6) / 7)
      ticks_.push_back(std::pow(10, power));
    low_ = has_zero ? first - 0.7 : first;
    high_ = last;
    if (has_zero) ticks_.push_back(0);
  }

  const Axis& axis_;
  double from_;
  double to_;
  double low_ = 0;
  double high_ = 1;
  std::vector<double> ticks_;
};

std::string draw_series(const Series& series, const SeriesStyle& style, const AxisScale& x,
                        const AxisScale& y, double top) {
  std::string line;
  std::string marks;
  for (const ChartPoint& point : series.points) {
    line += fmt::format("{}{:.1f} {:.1f}", line.empty() ? 'M' : 'L', x(point.x), y(point.y));
    if (y(point.y) >= top - 0.01) marks += style.mark(x(point.x), y(point.y));
    if (point.high > point.low)
      marks += rule(x(point.x), y(point.low), x(point.x), y(point.high),
                    fmt::format("stroke=\"{}\"", style.colour));
  }
  return fmt::format("<path d=\"{}\" {}/>{}\n", line, style.pen(), marks);
}

}  // namespace

std::string bar_chart(const std::string& title, const std::vector<Bar>& bars,
                      const std::vector<Guide>& guides) {
  constexpr double kLeft = 150;
  constexpr double kRight = kChartWidth - 52;
  double unit = 0;
  double most = 0;
  for (const Guide& guide : guides) unit = std::max(unit, guide.value);
  for (const Bar& bar : bars) most = std::max(most, bar.value);
  // One very long bar is cut, so that it does not flatten all the others.
  most = std::max({unit, unit > 0 ? std::min(most, 1.6 * unit) : most, 1e-300});
  const auto x = [&](double value) {
    return kLeft + (kRight - kLeft) * std::min(value, most) / most;
  };

  std::string body;
  double y = 8 + 15 * static_cast<double>(guides.size());
  for (const Bar& bar : bars) {
    if (&bar == bars.data() || bar.group != (&bar - 1)->group)
      body += label_at(0, y += 24, shortened(bar.group, 52), "start", "font-weight=\"bold\"");
    y += 19;
    body += label_at(kLeft - 6, y, shortened(bar.label, 22), "end", "font-size=\"12\"");
    body += fmt::format(
        R"(<rect x="{}" y="{}" width="{:.1f}" height="12" fill="{}" stroke="#0072b2"/>)", kLeft,
        y - 10.5, std::max(0.5, x(bar.value) - kLeft), bar.hollow ? "#fff" : "#0072b2");
    if (bar.value > most)
      body += rule(kRight - 16, y + 4, kRight - 10, y - 13, R"(stroke="#fff" stroke-width="4")");
    body += label_at(x(bar.value) + 5, y, bar.value_text, "start", "font-size=\"12\"");
  }
  std::string lines;
  std::string names;
  for (std::size_t at = 0; at < guides.size(); ++at) {
    const double top = 14 + 15 * static_cast<double>(at);
    lines += rule(x(guides[at].value), top + 3, x(guides[at].value), y + 6, kGuidePen);
    names += label_at(x(guides[at].value), top, guides[at].label, "middle", "font-size=\"12\"");
  }
  return chart_element(title, y + 10, lines + names + body);
}

std::string line_chart(const Axis& x_axis, const Axis& y_axis, const std::vector<Series>& series,
                       const std::vector<Guide>& guides) {
  constexpr double kLeft = 58;
  constexpr double kRight = kChartWidth - 22;
  constexpr double kTop = 32;
  constexpr double kBottom = 220;
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Series& each : series) {
    for (const ChartPoint& point : each.points) {
      xs.push_back(point.x);
      ys.insert(ys.end(), {point.low, point.high});
    }
  }
  for (const Guide& guide : guides) ys.push_back(guide.value);
  const AxisScale x(x_axis, xs, kLeft, kRight);
  const AxisScale y(y_axis, ys, kBottom, kTop);

  std::string body = label_at(0, 16, y_axis.title) +
                     label_at((kLeft + kRight) / 2, kBottom + 38, x_axis.title, "middle");
  for (const double tick : y.ticks())
    body += rule(kLeft, y(tick), kRight, y(tick), kGridPen) +
            label_at(kLeft - 8, y(tick) + 4, y.name(tick), "end");
  for (const double tick : x.ticks())
    body += rule(x(tick), kTop, x(tick), kBottom, kGridPen) +
            label_at(x(tick), kBottom + 19, x.name(tick), "middle");
  for (const Guide& guide : guides)
    body += rule(kLeft, y(guide.value), kRight, y(guide.value), kGuidePen);
  // An inner <svg> cuts off what leaves the plot.
  body += fmt::format(R"(<svg y="{0}" width="{1}" height="{2}" viewBox="0 {0} {1} {2}">)", kTop - 5,
                      kChartWidth, kBottom - kTop + 10);
  std::string legend;
  double height = kBottom + 44;
  for (std::size_t at = 0; at < series.size(); ++at) {
    const SeriesStyle& style = kSeriesStyles[at % kSeriesStyles.size()];
    body += draw_series(series[at], style, x, y, kTop);
    height += 18;
    legend += rule(2, height - 4, 40, height - 4, style.pen()) + style.mark(21, height - 4) +
              label_at(48, height, shortened(series[at].label, 58), "start", "font-size=\"12\"");
  }
  body += "</svg>" + legend;
  for (const Guide& guide : guides)
    body += label_at(kRight - 2, y(guide.value) + 14, guide.label, "end",
                     R"(font-size="11" fill="#555")");
  return chart_element(y_axis.title + " against " + x_axis.title, height + 8, body);
}

}  // namespace spanwise
