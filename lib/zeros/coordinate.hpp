#pragma once

/// Proved digits and closed forms of one coordinate of an exact point.

#include <optional>

#include "symbolic/polynomial_text.hpp"
#include "zeros/exact_point.hpp"

namespace superconv {

/// Enough to round to this many decimals, unless the number is very near a tie.
constexpr long bits_for(int digits) { return digits * 10L / 3 + 24; }

/// The real number √scale_squared × (x, y or z of the point).
struct Coordinate {
  /// Holds the number, with a radius below 2^-bits.
  Ball enclose(long bits) const;
  /// The exact sign of (this − value).
  int compare(const Rational& value) const;
  /// Correctly rounded to a number of decimals, ties to even.
  Rational rounded(int digits) const;
  std::string decimal(int digits) const { return to_decimal(rounded(digits), digits); }
  /// The nearest double at any scale, as `to_double` gives it for a rational.
  double nearest_double() const;
  /// Proved, if the unscaled coordinate is rational or quadratic with coefficients of modest size.
  std::optional<Surd> closed_form() const;

  ExactPoint point;
  Axis axis = Axis::x;
  Rational scale_squared = 1;
};

/// The square root of a number that is not negative, correctly rounded to a number of decimals.
std::string square_root_decimal(const Rational& square, int digits);

}  // namespace superconv
