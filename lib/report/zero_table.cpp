#include "report/zero_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "zeros/coordinate.hpp"

namespace superconv {
namespace {

using Row = std::vector<Entry>;

Coordinate coordinate(const ExactPoint& point, Axis axis, const ZeroFormat& format) {
  return {point, axis, axis == Axis::x ? format.scale_squared.x : format.scale_squared.y};
}

Entry closed_form(const Coordinate& value) {
  const std::optional<Surd> form = value.closed_form();
  return form ? Entry(to_string(*form), to_string(*form, Notation::latex)) : Entry();
}

std::string line_positions(const IntegerPolynomial& curve, const Polygon& region, const ZeroFormat& format) {
  const Axis axis = curve.degree_in(Axis::y) == 0 ? Axis::x : Axis::y;
  std::vector<std::string> positions;
  for (const ExactPoint& point : axis_parallel_lines(curve, region)) {
    positions.push_back((axis == Axis::x ? "x=" : "y=") +
                        coordinate(point, axis, format).decimal(format.digits));
  }
  return fmt::format("{}", fmt::join(positions, " "));
}

/// Whether the curve may meet the box. Far from the origin its terms cancel, so it is moved there first.
bool may_cross(const IntegerPolynomial& curve, const BallPoint& box) {
  if (evaluate(curve, box).sign() != 0) return false;
  const IntegerPolynomial moved = compose(curve, {{box.x.centre(), box.y.centre()}});
  return evaluate(moved, box.x - box.x.centred(), box.y - box.y.centred()).sign() == 0;
}

/// One unit of the last decimal to each side, with decimals added until the rest of the set is outside.
std::string isolating_box(const ZeroSet& zeros, const IsolatedZero& own, const ZeroFormat& format) {
  // Balls round relatively, and hold the points before the stretch.
  long size_bits = 0;
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Coordinate value = coordinate(own.point, axis, format);
    size_bits =
        std::max({size_bits, value.enclose(0).magnitude(), Ball(value.scale_squared, 64).magnitude()});
  }
  for (int digits = std::max(format.digits, 1);; digits += 1 + digits / 2) {
    const long bits = bits_for(digits) + 64 + size_bits;
    const Rational unit = power(10, -digits);
    std::vector<std::string> ends;
    const auto side = [&](Axis axis) {
      const Coordinate value = coordinate(own.point, axis, format);
      const Rational middle = value.rounded(digits);
      for (const Rational& end : {middle - unit, middle + unit}) ends.push_back(to_decimal(end, digits));
      return Ball::between(middle - unit, middle + unit, 2 * bits) /
             Ball(value.scale_squared, bits).square_root();
    };
    const BallPoint box{side(Axis::x), side(Axis::y)};
    const auto touches = [&](const IsolatedZero& other) {
      return &other != &own && box.overlaps(other.point.enclose(bits));
    };
    const auto crosses = [&](const IntegerPolynomial& curve) { return may_cross(curve, box); };
    if (std::ranges::none_of(zeros.points, touches) && std::ranges::none_of(zeros.curves, crosses)) {
      return fmt::format(R"({{"x": ["{}", "{}"], "y": ["{}", "{}"]}})", ends[0], ends[1], ends[2], ends[3]);
    }
  }
}

void add_barycentric(Row& row, const ExactPoint& point, const ZeroFormat& format) {
  const AffineMap to_reference = reference_map(format.triangle).inverse();
  const ExactPoint last_two = point.mapped(to_reference);
  const ExactPoint first = last_two.mapped({{1, 0}, {-1, 0}, {-1, 1}});
  for (const Coordinate& lambda : {Coordinate{first}, Coordinate{last_two}, Coordinate{last_two, Axis::y}}) {
    row.emplace_back(lambda.decimal(format.digits));
  }
}

}  // namespace

std::vector<Column> zero_columns(const ZeroFormat& format) {
  std::vector<Column> columns{
      {"kind"},     {"x", Column::number}, {"y", Column::number},        {"polynomial", Column::formula},
      {"location"}, {"multiplicity"},      {"x_exact", Column::formula}, {"y_exact", Column::formula},
      {"lines"},    {"box", Column::json}};
  for (int k = 1; k <= format.triangle.size(); ++k)
    columns.push_back({fmt::format("lambda{}", k), Column::number});
  return columns;
}

std::vector<Row> zero_rows(ZeroSet zeros, const Polygon& region, const ZeroFormat& format) {
  std::vector<Row> rows;
  if (zeros.everywhere || zeros.empty()) rows.push_back({zeros.everywhere ? "everywhere" : "none"});
  for (const IntegerPolynomial& curve : zeros.curves) {
    const Polynomial p = to_rational(curve);
    rows.push_back({"curve",
                    {},
                    {},
                    {to_string(p), to_string(p, Notation::latex)},
                    {},
                    {},
                    {},
                    {},
                    line_positions(curve, region, format)});
  }
  sort_as_printed(zeros.points, format.scale_squared.x, format.digits);
  for (const IsolatedZero& zero : zeros.points) {
    const Coordinate x = coordinate(zero.point, Axis::x, format);
    const Coordinate y = coordinate(zero.point, Axis::y, format);
    rows.push_back({"point",
                    x.decimal(format.digits),
                    y.decimal(format.digits),
                    {},
                    location_names()[static_cast<int>(zero.location)],
                    zero.multiple ? "multiple" : "simple",
                    closed_form(x),
                    closed_form(y),
                    {},
                    format.boxes ? isolating_box(zeros, zero, format) : ""});
    if (!format.triangle.empty()) add_barycentric(rows.back(), zero.point, format);
  }
  const std::size_t width = zero_columns(format).size();
  for (Row& row : rows) row.resize(width);
  return rows;
}

std::vector<ExactPoint> axis_parallel_lines(const IntegerPolynomial& curve, const Polygon& region) {
  if (curve.degree_in(Axis::x) > 0 && curve.degree_in(Axis::y) > 0) return {};
  const Polygon bounds = bounding_box(region);
  const Point across = bounds[curve.degree_in(Axis::y) == 0 ? 1 : 3] - bounds[0];
  std::vector<ExactPoint> points;
  for (RealRoot& t : real_roots(restrict_to_line(curve, bounds[0], across), 0, 1)) {
    points.emplace_back(bounds[0], across, std::move(t));
  }
  return points;
}

}  // namespace superconv
