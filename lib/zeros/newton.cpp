#include "zeros/newton.hpp"

#include <algorithm>
#include <boost/multiprecision/mpfr.hpp>

#include "support/progress.hpp"

namespace superconv {
namespace {

/// Boost's back end with a precision for each number. Its number<> front end would set a process-wide
/// precision around every operation, which is slow and not safe across threads.
class Real {
 public:
  explicit Real(long bits) : value_(0UL, digits(bits)) {}
  Real(const Ball& ball, long bits) : Real(bits) { ball.copy_centre_to(value_.data()); }

  Ball exact() const { return {value_.data(), mpfr_get_prec(value_.data())}; }
  bool finite() const { return mpfr_number_p(value_.data()) != 0; }
  /// An e with |x| < 2^-e.
  long smallness() const { return mpfr_zero_p(value_.data()) ? 1L << 40 : -mpfr_get_exp(value_.data()); }

  void set_precision(long bits) { value_.precision(digits(bits)); }
  void clear() { value_ = 0UL; }
  Real& operator*=(const Real& b) { return eval_multiply(value_, b.value_), *this; }
  Real& operator/=(const Real& b) { return eval_divide(value_, b.value_), *this; }
  Real& operator+=(const Real& b) { return eval_add(value_, b.value_), *this; }
  Real& operator-=(const Real& b) { return eval_subtract(value_, b.value_), *this; }
  Real& operator+=(const Integer& b) {
    if (COEFF_IS_MPZ(*b.get())) {
      mpfr_add_z(value_.data(), value_.data(), COEFF_TO_PTR(*b.get()), MPFR_RNDN);
    } else {
      eval_add(value_, static_cast<long>(*b.get()));
    }
    return *this;
  }
  friend Real operator*(Real a, const Real& b) { return a *= b; }
  friend Real operator-(Real a, const Real& b) { return a -= b; }
  friend Real operator/(Real a, const Real& b) { return a /= b; }

 private:
  static unsigned digits(long bits) { return static_cast<unsigned>(bits * 302 / 1000 + 1); }

  boost::multiprecision::mpfr_float_backend<0> value_;
};

/// Horner's rule for a polynomial and its derivative at once.
struct Horner {
  explicit Horner(long bits) : value(bits), slope(bits) {}

  template <class Coefficient>
  void step(const Real& t, const Coefficient& coefficient) {
    (slope *= t) += value;
    (value *= t) += coefficient;
  }

  Real value;
  Real slope;
};

struct Linearisation {
  Real value;
  Real dx;
  Real dy;
};

Linearisation jet(const IntegerPolynomial& p, const Real& x, const Real& y, long bits) {
  Horner in_x(bits);
  Horner in_y(bits);
  Real dy(bits);
  for (int i = p.degree(); i >= 0; --i) {
    checkpoint();
    in_y.value.clear();
    in_y.slope.clear();
    for (int j = p.degree() - i; j >= 0; --j) in_y.step(y, p.coefficients()[monomial_index(i, j)]);
    in_x.step(x, in_y.value);
    (dy *= x) += in_y.slope;
  }
  return {std::move(in_x.value), std::move(in_x.slope), std::move(dy)};
}

/// Doubles the precision as the digits come. `step(precision)` makes one step and returns its smallness.
template <class Step>
bool converge(long known_bits, long bits, long guard, const Step& step) {
  constexpr int slack = 8;
  long last = -guard;
  for (int stalls = 0; stalls < 3;) {
    const long aim = std::min(bits, std::max(2 * known_bits, 64L));
    const std::optional<long> smallness = step(aim + guard);
    if (!smallness) return false;
    if (*smallness <= last + last / 4) ++stalls;
    last = std::min(*smallness, aim / 2);
    known_bits = std::min(aim, 2 * *smallness - slack);
    if (known_bits >= bits) return true;
  }
  return false;
}

}  // namespace

std::optional<BallPoint> newton_iterate(const IntegerPolynomial& f, const IntegerPolynomial& g,
                                        const BallPoint& start, long known_bits, long bits, long guard) {
  Real x(start.x, bits + guard);
  Real y(start.y, bits + guard);
  const auto step = [&](long precision) -> std::optional<long> {
    x.set_precision(precision);
    y.set_precision(precision);
    const Linearisation a = jet(f, x, y, precision);
    const Linearisation b = jet(g, x, y, precision);
    const Real determinant = a.dx * b.dy - a.dy * b.dx;
    const Real change_x = (a.value * b.dy - b.value * a.dy) / determinant;
    const Real change_y = (b.value * a.dx - a.value * b.dx) / determinant;
    x -= change_x;
    y -= change_y;
    if (!x.finite() || !y.finite()) return std::nullopt;
    return std::min(change_x.smallness(), change_y.smallness());
  };
  if (!converge(known_bits, bits, guard, step)) return std::nullopt;
  return BallPoint{x.exact(), y.exact()};
}

}  // namespace superconv
