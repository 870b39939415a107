#include "io/sites/point_cells.hpp"

#include <algorithm>
#include <cmath>

#include "io/draft/coordinate_text.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

using CellPair = std::pair<std::string_view, std::string_view>;

// As they are written. Nothing if one cell should hold both, and does not.
std::optional<CellPair> coordinate_texts(const Row& row, Axes axes) {
  if (axes.first != axes.second) return CellPair(row[axes.first], row[axes.second]);
  return split_coordinates(row[axes.first]);
}

// Near enough to tell its range, whatever the decimal mark.
double rough_size_of(std::string_view text) {
  if (const auto angle = parse_angle(text)) return std::abs(angle->degrees);
  auto number = parse_weight(text);
  if (!number) number = parse_local_weight(text, DecimalMark::comma);
  if (!number) number = parse_local_weight(text, DecimalMark::point);
  return number ? std::abs(number->value()) : 0;
}

// What the first rows show of the first and the second coordinate.
struct CoordinateSurvey {
  CoordinateSurvey(std::span<const SampleRow> rows, Axes axes) {
    for (const SampleRow& row : rows) {
      const auto pair = coordinate_texts(row, axes);
      if (!pair) continue;
      largest.longitude = std::max(largest.longitude, rough_size_of(pair->first));
      largest.latitude = std::max(largest.latitude, rough_size_of(pair->second));
      if (const auto angle = parse_angle(pair->first)) {
        has_angles = true;
        has_hemispheres = has_hemispheres || angle->axis != Angle::Axis::untold;
      }
    }
  }

  Point largest{0, 0};
  bool has_angles = false;
  bool has_hemispheres = false;
};

// The one mark that some coordinate cannot do without.
std::optional<DecimalMark> proven_mark(const TableLayout& layout, std::span<const SampleRow> rows) {
  bool point = false;
  bool comma = false;
  for (const SampleRow& row : rows) {
    for (const Axes axes : layout.axes) {
      const CellPair pair = coordinate_texts(row, axes).value_or(CellPair());
      for (const std::string_view text : {pair.first, pair.second}) {
        const bool as_point = parse_local_weight(text, DecimalMark::point).has_value();
        const bool as_comma = parse_local_weight(text, DecimalMark::comma).has_value();
        point = point || (as_point && !as_comma);
        comma = comma || (as_comma && !as_point);
      }
    }
  }
  if (point == comma) return std::nullopt;
  return point ? DecimalMark::point : DecimalMark::comma;
}

void find_order_in_cell(TableLayout& layout, const CoordinateSurvey& survey,
                        const InputFile& input) {
  using Order = PairedAxes::Order;
  Axes& axes = layout.axes[0];
  const std::string& name = layout.columns[axes.first];
  const PairedAxes named = find_paired_axes({&name, 1}).value_or(PairedAxes());
  layout.north_comes_first = named.order == Order::north_first;
  if (named.order != Order::untold || survey.has_hemispheres) return;
  const Point largest = survey.largest;
  const bool may_be_east_first = largest.in_degrees();
  layout.north_comes_first = Point{largest.latitude, largest.longitude}.in_degrees();
  axes.in_degrees = may_be_east_first || layout.north_comes_first;
  if (may_be_east_first != layout.north_comes_first) return;
  input.warn(layout.last_skipped_line,
             fmt::format("the column {} was read as {}; name it lat_lon, lon_lat or xy to say "
                         "which it is",
                         in_quotes(name),
                         axes.in_degrees ? "latitude and then longitude" : "x and then y"));
}

// A table that has O for one side of Greenwich has E or W for the other. Else its language tells.
void find_meaning_of_o(TableLayout& layout, std::span<const SampleRow> rows,
                       const InputFile& input) {
  std::string letters;
  for (const SampleRow& row : rows) {
    const CellPair pair = coordinate_texts(row, layout.axes[0]).value_or(CellPair());
    for (const std::string_view text : {pair.first, pair.second})
      letters += parse_angle(text).value_or(Angle()).hemisphere;
  }
  const auto has = [&](char letter) { return letters.find(letter) != std::string::npos; };
  if (has('E') != has('W')) {
    layout.o_is_west = has('E');
    return;
  }
  const std::string name = letters_of(layout.columns[layout.axes[0].first]);
  const auto says = [&](std::string_view word) { return name.find(word) != std::string::npos; };
  if (says("läng") || says("laeng") || says("lengte") || says("koordinaten")) return;
  // English has no O, so a table that says "longitude" is most likely French.
  layout.o_is_west = says("longitud") || says("coordonn") || says("coordenad");
  if (!has('O')) return;
  input.warn(layout.last_skipped_line,
             fmt::format("the hemisphere O was read as {}; write E or W to say which it is",
                         layout.o_is_west ? "west (Ouest, Oeste), and not as east (Ost)"
                                          : "east (Ost), and not as west (Ouest, Oeste)"));
}

double number_in(std::string_view text, bool in_degrees, const TableLayout& layout,
                 const RowPlace& place) {
  const bool points_may_group =
      !in_degrees && (layout.decimal_mark == DecimalMark::comma || layout.style.separator == ';');
  if (const auto plain = parse<double>(text); plain && !points_may_group) return *plain;
  const auto as_point = parse_local_weight(text, DecimalMark::point);
  const auto as_comma = parse_local_weight(text, DecimalMark::comma);
  if (!as_point && !as_comma) {
    place.fail(fmt::format("the coordinate {} is no plain number, and no angle such as 46°57'12\"N",
                           in_quotes(text)));
  }
  if (!as_point || !as_comma || as_point->value() == as_comma->value())
    return (as_point ? as_point : as_comma)->value();
  // No angle runs to thousands, so its one mark is the decimal one.
  if (in_degrees) return (text.find(',') == std::string_view::npos ? as_point : as_comma)->value();
  if (!layout.decimal_mark) {
    place.fail(
        fmt::format("the coordinate {} could be read in two ways; give --decimal point or "
                    "--decimal comma, or write it without grouping its digits",
                    in_quotes(text)));
  }
  return (layout.decimal_mark == DecimalMark::point ? as_point : as_comma)->value();
}

}  // namespace

bool has_point_at(const Row& row, Axes axes) {
  const auto pair = coordinate_texts(row, axes);
  return pair && is_coordinate(pair->first) && is_coordinate(pair->second);
}

std::optional<Axes> find_axes_in_one_cell(std::span<const std::string> names,
                                          std::span<const SampleRow> rows) {
  for (std::size_t column = 0; column < names.size(); ++column) {
    const auto named = find_paired_axes(names.subspan(column, 1));
    if (!named) continue;
    const Axes axes{{column, column}, named->in_degrees};
    // A "position" of 12,5 is one number.
    const auto has_pair = [&](const SampleRow& row) {
      return has_point_at(row, axes) &&
             (named->order != PairedAxes::Order::untold || !is_number(row[column]));
    };
    if (share_of(rows, has_pair) > 0) return axes;
  }
  return std::nullopt;
}

void find_notation_of_points(TableLayout& layout, std::span<const SampleRow> rows,
                             const InputFile& input, const ReadOptions& options) {
  if (layout.axes.empty()) return;
  layout.decimal_mark = proven_mark(layout, rows);
  if (!layout.decimal_mark && !options.decimal.empty())
    layout.decimal_mark = options.decimal == "comma" ? DecimalMark::comma : DecimalMark::point;
  const CoordinateSurvey survey(rows, layout.axes[0]);
  if (layout.axes[0].first == layout.axes[0].second) find_order_in_cell(layout, survey, input);
  if (survey.has_hemispheres) find_meaning_of_o(layout, rows, input);
  for (Axes& axes : layout.axes) axes.in_degrees = axes.in_degrees || survey.has_angles;
}

Point point_in(const Row& row, Axes axes, const TableLayout& layout, const RowPlace& place) {
  if (is_missing_coordinate(row[axes.first]) && is_missing_coordinate(row[axes.second])) return {};
  auto texts = coordinate_texts(row, axes);
  if (!texts) {
    place.fail(fmt::format("expected two coordinates, such as '46.95, 9.01', found {}",
                           in_quotes(row[axes.first])));
  }
  if (layout.north_comes_first) std::swap(texts->first, texts->second);
  const auto read = [&](std::string_view text) {
    if (is_missing_coordinate(text)) return Angle{Point().longitude};
    if (const auto angle = parse<double>(text) ? std::nullopt : parse_angle(text)) return *angle;
    return Angle{number_in(text, axes.in_degrees, layout, place)};
  };
  Angle east = read(texts->first);
  Angle north = read(texts->second);
  // The hemispheres say which is which, whatever the columns are called.
  if (east.axis == Angle::Axis::north && north.axis == Angle::Axis::east) std::swap(east, north);
  if (east.axis == Angle::Axis::north || north.axis == Angle::Axis::east) {
    place.fail(fmt::format("{} and {} are not a longitude and a latitude", in_quotes(texts->first),
                           in_quotes(texts->second)));
  }
  if (east.hemisphere == 'O' && layout.o_is_west) east.degrees = -east.degrees;
  const Point point{east.degrees, north.degrees};
  return point.known() ? point : Point();
}

}  // namespace spanwise
