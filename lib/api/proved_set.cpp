#include "api/proved_set.hpp"

#include <algorithm>

#include "api/checked_case.hpp"
#include "support/packing.hpp"
#include "support/progress.hpp"
#include "zeros/coordinate.hpp"

namespace superconv {

void transfer(Packer& packer, ProvedNumber& number) {
  packer(number.decimal, number.value, number.closed_form, number.latex, number.low, number.high);
}

void transfer(Packer& packer, SuperconvergentPoint& point) {
  packer(point.x, point.y, point.location, point.multiple, point.barycentric);
}

void transfer(Packer& packer, CurveDetail& curve) { packer(curve.latex, curve.lines); }

void transfer(Packer& packer, SuperconvergentSet& set) {
  packer(set.element, set.everywhere, set.curves, set.points, set.notes, set.label, set.curve_details);
}

namespace api {
namespace {

Coordinate stretched(const ExactPoint& point, Axis axis, const Point& scale_squared) {
  return {point, axis, axis == Axis::x ? scale_squared.x : scale_squared.y};
}

ProvedNumber proved(const Coordinate& value, int digits) {
  const std::optional<Surd> form = value.closed_form();
  return {value.decimal(digits), value.nearest_double(), form ? to_string(*form) : "",
          form ? to_string(*form, Notation::latex) : ""};
}

/// For a curve in one variable alone, the position of each of its lines that meets the region.
std::vector<std::string> line_positions(const IntegerPolynomial& curve, const Polygon& region,
                                        const Point& scale_squared, int digits) {
  if (curve.degree_in(Axis::x) > 0 && curve.degree_in(Axis::y) > 0) return {};
  const Axis axis = curve.degree_in(Axis::y) == 0 ? Axis::x : Axis::y;
  const Polygon bounds = bounding_box(region);
  const Point across = bounds[axis == Axis::x ? 1 : 3] - bounds[0];
  std::vector<std::string> positions;
  for (RealRoot& t : real_roots(restrict_to_line(curve, bounds[0], across), 0, 1)) {
    const ExactPoint point(bounds[0], across, std::move(t));
    positions.push_back((axis == Axis::x ? "x=" : "y=") +
                        stretched(point, axis, scale_squared).decimal(digits));
  }
  return positions;
}

/// Whether the curve may meet the box. Far from the origin its terms cancel, so it is moved there first.
bool may_cross(const IntegerPolynomial& curve, const BallPoint& box) {
  if (evaluate(curve, box).sign() != 0) return false;
  const IntegerPolynomial moved = compose(curve, {{box.x.centre(), box.y.centre()}});
  return evaluate(moved, box.x - box.x.centred(), box.y - box.y.centred()).sign() == 0;
}

/// One unit of the last decimal to each side, with decimals added until the rest of the set is outside.
void add_box(SuperconvergentPoint& point, const ZeroSet& zeros, const IsolatedZero& own,
             const Point& scale_squared, int least_digits) {
  // Balls round relatively, and hold the points before the stretch.
  long size_bits = 0;
  for (const Axis axis : {Axis::x, Axis::y}) {
    const Coordinate value = stretched(own.point, axis, scale_squared);
    size_bits =
        std::max({size_bits, value.enclose(0).magnitude(), Ball(value.scale_squared, 64).magnitude()});
  }
  for (int digits = std::max(least_digits, 1);; digits += 1 + digits / 2) {
    const long bits = bits_for(digits) + 64 + size_bits;
    const Rational unit = power(10, -digits);
    const auto side = [&](Axis axis, ProvedNumber& number) {
      const Coordinate value = stretched(own.point, axis, scale_squared);
      const Rational middle = value.rounded(digits);
      number.low = to_decimal(middle - unit, digits);
      number.high = to_decimal(middle + unit, digits);
      return Ball::between(middle - unit, middle + unit, 2 * bits) /
             Ball(value.scale_squared, bits).square_root();
    };
    const BallPoint box{side(Axis::x, point.x), side(Axis::y, point.y)};
    const auto touches = [&](const IsolatedZero& other) {
      return &other != &own && box.overlaps(other.point.enclose(bits));
    };
    const auto crosses = [&](const IntegerPolynomial& curve) { return may_cross(curve, box); };
    if (std::ranges::none_of(zeros.points, touches) && std::ranges::none_of(zeros.curves, crosses)) return;
  }
}

std::vector<std::string> barycentric(const ExactPoint& point, const Polygon& triangle, int digits) {
  const ExactPoint last_two = point.mapped(reference_map(triangle).inverse());
  const ExactPoint first = last_two.mapped({{1, 0}, {-1, 0}, {-1, 1}});
  return {Coordinate{first}.decimal(digits), Coordinate{last_two}.decimal(digits),
          Coordinate{last_two, Axis::y}.decimal(digits)};
}

}  // namespace

SuperconvergentSet proved_set(ZeroSet zeros, const Polygon& region, const PointSettings& settings,
                              const Point& scale_squared) {
  const int digits = settings.digits;
  SuperconvergentSet set{.everywhere = zeros.everywhere};
  for (const IntegerPolynomial& curve : zeros.curves) {
    const Polynomial p = to_rational(curve);
    set.curves.push_back(to_string(p));
    set.curve_details.push_back(
        {to_string(p, Notation::latex), line_positions(curve, region, scale_squared, digits)});
  }
  sort_as_printed(zeros.points, scale_squared.x, digits);
  for (const IsolatedZero& zero : zeros.points) {
    checkpoint();
    SuperconvergentPoint point{proved(stretched(zero.point, Axis::x, scale_squared), digits),
                               proved(stretched(zero.point, Axis::y, scale_squared), digits),
                               location_names()[static_cast<int>(zero.location)], zero.multiple};
    if (settings.boxes) add_box(point, zeros, zero, scale_squared, digits);
    if (settings.barycentric && region.size() == 3)
      point.barycentric = barycentric(zero.point, region, digits);
    set.points.push_back(std::move(point));
  }
  return set;
}

}  // namespace api
}  // namespace superconv
