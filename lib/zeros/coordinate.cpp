#include "zeros/coordinate.hpp"

#include <cmath>

#include "exact/relation.hpp"

namespace superconv {
namespace {

Polynomial variable(Axis axis) { return axis == Axis::x ? Polynomial::x() : Polynomial::y(); }

Ball unscaled(const Coordinate& coordinate, long bits) {
  return coordinate.point.enclose(bits)[coordinate.axis];
}

/// The same number as the x of another point, so that polynomials of the plane can test it.
Coordinate z_as_x(const Coordinate& z) {
  return {z.point.mapped({{}, {0, 0, 1}, {0, 1, 0}, {1, 0, 0}}), Axis::x, z.scale_squared};
}

/// a + b √n, if a guessed equation of degree at most two is proved.
std::optional<Surd> unscaled_closed_form(const Coordinate& coordinate) {
  const ExactPoint& point = coordinate.point;
  if (const auto rational = point.known_rational()) return Surd{(*rational)[coordinate.axis]};
  if (coordinate.axis == Axis::z) return unscaled_closed_form(z_as_x(coordinate));
  const long bits = point.telling_bits();
  const Ball t = unscaled(coordinate, bits + 8);
  const auto relation = guess_relation({Ball(Integer(1), bits), t, t * t}, bits);
  if (!relation) return std::nullopt;
  const Polynomial x = variable(coordinate.axis);
  for (const Univariate& factor : irreducible_factors(Univariate(*relation))) {
    const Rational c = to_rational(factor[0]);
    const Rational b = to_rational(factor[1]);
    const Rational a = factor.degree() == 2 ? to_rational(factor[2]) : 0;
    if (!point.vanishes(primitive((x * a + b) * x + c))) continue;
    if (is_zero(a)) return Surd{-c / b};
    const Rational middle = -b / (2 * a);
    return Surd{middle, 1, point.sign(primitive(x - middle)) / (2 * a), b * b - 4 * a * c};
  }
  return std::nullopt;
}

}  // namespace

Ball Coordinate::enclose(long bits) const {
  if (scale_squared == 1) return unscaled(*this, bits);
  for (long more = bits + 16;; more *= 2) {
    Ball value = unscaled(*this, more) * Ball(scale_squared, more + 16).square_root();
    if (value.narrower_than(bits)) return value;
  }
}

int Coordinate::compare(const Rational& value) const {
  if (axis == Axis::z) return z_as_x(*this).compare(value);
  const Polynomial x = variable(axis);
  if (Rational scale; cln::sqrtp(scale_squared, &scale)) return point.sign(primitive(x * scale - value));
  const int own_sign = point.sign(primitive(x));
  if (own_sign != sign(value)) return own_sign > sign(value) ? 1 : -1;
  return own_sign * point.sign(primitive(x * x * scale_squared - value * value));
}

Rational Coordinate::rounded(int digits) const {
  const Rational unit = power(10, -digits);
  const Ball value = enclose(bits_for(digits));
  const Rational low = cln::round1(value.lower() / unit) * unit;
  const Rational high = cln::round1(value.upper() / unit) * unit;
  if (low == high) return low;
  // The enclosure is far narrower than a unit, so the two are neighbours.
  const Rational tie = (low + high) / 2;
  const int side = compare(tie);
  return side < 0 ? low : side > 0 ? high : cln::round1(tie / unit) * unit;
}

double Coordinate::nearest_double() const {
  if (compare(0) == 0) return 0;
  Ball value = enclose(working_bits);
  for (long bits = 2 * working_bits; !value.narrower_than(80 - value.magnitude()); bits *= 2)
    value = enclose(bits);
  // The ball lies between these two multiples of its centre, which spares most numbers the rationals below.
  const Ball centre = value.centred().at_precision(working_bits);
  const Ball margin = centre * Ball(ratio(1, 1L << 62), working_bits);
  const double near = (centre - margin).approximation();
  if (std::isnormal(near) && near == (centre + margin).approximation()) return near;
  const double low = to_double(value.lower());
  const double high = to_double(value.upper());
  if (low == high || !std::isnormal(low) || !std::isnormal(high)) return to_double(value.centre());
  const Rational tie = (from_double(low) + from_double(high)) / 2;
  const int side = compare(tie);
  return side < 0 ? low : side > 0 ? high : to_double(tie);
}

std::optional<Surd> Coordinate::closed_form() const {
  std::optional<Surd> form = unscaled_closed_form(*this);
  if (form) *form = {form->a, scale_squared, form->b, form->n * scale_squared};
  return form;
}

std::string square_root_decimal(const Rational& square, int digits) {
  if (is_zero(square)) return to_decimal(0, digits);
  return Coordinate{ExactPoint(Point{1, 0}), Axis::x, square}.decimal(digits);
}

}  // namespace superconv
