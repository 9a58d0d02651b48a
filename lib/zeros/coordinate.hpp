#pragma once

/// Proved digits and closed forms of one coordinate of an exact point.

#include <optional>

#include "symbolic/polynomial_text.hpp"
#include "zeros/exact_point.hpp"

namespace superconv {

/// The real number √scale_squared × (x or y of the point).
struct Coordinate {
  /// Holds the number, with a radius below 2^-bits.
  Ball enclose(long bits) const;
  /// The exact sign of (this − value).
  int compare(const Rational& value) const;
  /// Correctly rounded, ties to even. Zero has no minus sign.
  std::string decimal(int digits) const;
  /// Proved, if the unscaled coordinate is rational or quadratic with coefficients of modest size.
  std::optional<Surd> closed_form() const;

  ExactPoint point;
  Axis axis = Axis::x;
  Rational scale_squared = 1;
};

}  // namespace superconv
