#pragma once

/// The two number types of the finite element code: double, and `Wide` for anything beyond it.

#include <cmath>
#include <compare>
#include <cstddef>
#include <type_traits>

#include "exact/rational.hpp"

namespace superconv {

class Integer;

/// Decimal digits that stand for double and quadruple precision.
constexpr int double_digits = 16;
constexpr int quad_digits = 34;

/// A Boost.Multiprecision float behind an opaque front, so that Boost is compiled in one file only. Its
/// precision is that of the `WidePrecision` in scope, which it must not outlive.
class Wide {
 public:
  Wide(int value = 0);
  Wide(double value);
  explicit Wide(const Rational& value);
  Wide(const Wide& other);
  Wide(Wide&& other) noexcept;
  Wide& operator=(const Wide& other);
  Wide& operator=(Wide&& other) noexcept;
  ~Wide();

  Wide& operator+=(const Wide& b);
  Wide& operator-=(const Wide& b);
  Wide& operator*=(const Wide& b);
  Wide& operator/=(const Wide& b);

  /// Defined, and used, in real.cpp alone.
  struct Number;

 private:
  alignas(8) std::byte storage_[64];
};

Wide operator+(const Wide& a, const Wide& b);
Wide operator-(const Wide& a, const Wide& b);
Wide operator*(const Wide& a, const Wide& b);
Wide operator/(const Wide& a, const Wide& b);
Wide operator-(const Wide& a);
std::partial_ordering operator<=>(const Wide& a, const Wide& b);
bool operator==(const Wide& a, const Wide& b);

using std::abs, std::acos, std::asin, std::atan, std::cos, std::cosh, std::exp, std::log, std::pow, std::sin,
    std::sinh, std::sqrt, std::tan, std::tanh;
Wide abs(const Wide& a);
Wide acos(const Wide& a);
Wide asin(const Wide& a);
Wide atan(const Wide& a);
Wide atan2(const Wide& a, const Wide& b);
Wide cos(const Wide& a);
Wide cosh(const Wide& a);
Wide exp(const Wide& a);
Wide log(const Wide& a);
Wide pow(const Wide& a, const Wide& b);
Wide sin(const Wide& a);
Wide sinh(const Wide& a);
Wide sqrt(const Wide& a);
Wide tan(const Wide& a);
Wide tanh(const Wide& a);
bool isfinite(const Wide& a);

/// sum += a b
void accumulate(Wide& sum, const Wide& a, const Wide& b);
inline void accumulate(double& sum, double a, double b) { sum += a * b; }

double approximate(const Wide& a);
inline double approximate(double a) { return a; }

/// The exact value of a finite number.
Rational exact_value(const Wide& a);
inline Rational exact_value(double a) { return from_double(a); }

/// Sets the decimal digits of every `Wide` made while it lives.
class WidePrecision {
 public:
  explicit WidePrecision(int digits);
  WidePrecision(const WidePrecision&) = delete;
  WidePrecision& operator=(const WidePrecision&) = delete;
  ~WidePrecision();

  static int bits();

 private:
  int outer_digits_;
};

template <class Real>
int precision_bits() {
  return std::is_same_v<Real, double> ? 53 : WidePrecision::bits();
}

template <class Real>
double epsilon() {
  return std::ldexp(1.0, 1 - precision_bits<Real>());
}

template <class Real>
Real rounded(const Rational& value) {
  if constexpr (std::is_same_v<Real, double>) {
    return to_double(value);
  } else {
    return Wide(value);
  }
}

/// Correctly rounded, and far quicker than by way of a `Rational`.
template <class Real>
Real rounded_quotient(const Integer& numerator, const Integer& denominator);

template <class Real>
Real pi() {
  return acos(Real(-1));
}

/// Calls `work` with a zero of the type that holds `digits` digits.
template <class Work>
auto in_precision(int digits, const Work& work) {
  if (digits <= double_digits) return work(0.0);
  const WidePrecision precision(digits);
  return work(Wide());
}

}  // namespace superconv
