#include "exact/ball.hpp"

#include <algorithm>

#include "superconv/error.hpp"

namespace superconv {
namespace {

Rational exact_value(const arf_struct* number) {
  if (arf_is_finite(number) == 0) throw Unfinished("an interval grew without bound.");
  Integer mantissa;
  Integer exponent;
  arf_get_fmpz_2exp(mantissa.get(), exponent.get(), number);
  const long shift = fmpz_get_si(exponent.get());
  return shift >= 0 ? to_rational(mantissa << shift) : to_rational(mantissa) / cln::ash(1, -shift);
}

}  // namespace

Ball::Ball(const Rational& value, long precision) : Ball() {
  precision_ = precision;
  arb_fmpz_div_fmpz(&ball_, numerator_of(value).get(), denominator_of(value).get(), precision);
}

Ball::Ball(const Integer& value, long precision) : Ball() {
  precision_ = precision;
  arb_set_fmpz(&ball_, value.get());
}

Ball::Ball(mpfr_srcptr value, long precision) : Ball() {
  precision_ = precision;
  arf_set_mpfr(arb_midref(&ball_), value);
}

Ball Ball::between(const Rational& low, const Rational& high, long precision) {
  return Ball(low, precision).joined(Ball(high, precision));
}

long Ball::magnitude() const {
  Ball bound;
  arb_get_abs_ubound_arf(arb_midref(&bound.ball_), &ball_, 30);
  return arf_abs_bound_lt_2exp_si(arb_midref(&bound.ball_));
}

long Ball::least_magnitude() const {
  Ball bound;
  arb_get_abs_lbound_arf(arb_midref(&bound.ball_), &ball_, 30);
  return arf_abs_bound_lt_2exp_si(arb_midref(&bound.ball_)) - 1;
}

Rational Ball::lower() const {
  Ball bound;
  arb_get_lbound_arf(arb_midref(&bound.ball_), &ball_, ARF_PREC_EXACT);
  return bound.centre();
}

Rational Ball::upper() const {
  Ball bound;
  arb_get_ubound_arf(arb_midref(&bound.ball_), &ball_, ARF_PREC_EXACT);
  return bound.centre();
}

Rational Ball::centre() const { return exact_value(arb_midref(&ball_)); }

Integer Ball::fixed_point(long bits) const {
  Integer result;
  arf_get_fmpz_fixed_si(result.get(), arb_midref(&ball_), -bits);
  return result;
}

Ball Ball::centred() const {
  Ball result = *this;
  mag_zero(arb_radref(&result.ball_));
  return result;
}

Ball Ball::widened(long bits) const {
  Ball result = *this;
  arb_add_error_2exp_si(&result.ball_, -bits);
  return result;
}

Ball Ball::at_precision(long precision) const {
  Ball result;
  result.precision_ = precision;
  arb_set_round(&result.ball_, &ball_, precision);
  return result;
}

Ball Ball::square_root() const {
  Ball result = *this;
  arb_sqrt(&result.ball_, &ball_, precision_);
  return result;
}

Ball Ball::scaled(long exponent) const {
  Ball result = *this;
  arb_mul_2exp_si(&result.ball_, &ball_, exponent);
  return result;
}

Ball Ball::combine(void (*operation)(arb_ptr, arb_srcptr, arb_srcptr, slong), const Ball& a, const Ball& b) {
  Ball result;
  result.precision_ = std::max(a.precision_, b.precision_);
  operation(&result.ball_, &a.ball_, &b.ball_, result.precision_);
  return result;
}

Ball evaluate(const Univariate& p, const Ball& t) {
  Ball value(Integer(), t.precision_);
  for (int k = p.degree(); k >= 0; --k) {
    arb_mul(&value.ball_, &value.ball_, &t.ball_, t.precision_);
    arb_add_fmpz(&value.ball_, &value.ball_, p[k].get(), t.precision_);
  }
  return value;
}

Ball evaluate(const IntegerPolynomial& p, const Ball& x, const Ball& y) {
  const int n = p.degree();
  const long precision = std::max(x.precision_, y.precision_);
  std::vector<Ball> y_powers{Ball(Integer(1), precision)};
  y_powers.reserve(n + 1);
  for (int j = p.degree_in(Axis::y); j > 0; --j) y_powers.push_back(y_powers.back() * y);
  // arb_dot_fmpz wants both factors contiguous; these shallow copies are only read.
  std::vector<arb_struct> powers;
  powers.reserve(y_powers.size());
  for (const Ball& y_power : y_powers) powers.push_back(y_power.ball_);
  std::vector<fmpz> row(n + 1);
  Ball value(Integer(), precision);
  Ball carried;
  for (int i = n; i >= 0; --i) {
    const int length = std::min(n - i + 1, static_cast<int>(powers.size()));
    for (int j = 0; j < length; ++j) row[j] = *p.coefficients()[monomial_index(i, j)].get();
    arb_mul(&carried.ball_, &value.ball_, &x.ball_, precision);
    arb_dot_fmpz(&value.ball_, &carried.ball_, 0, powers.data(), 1, row.data(), 1, length, precision);
  }
  return value;
}

}  // namespace superconv
