#pragma once

/// The whole real zero set of polynomials in a closed convex polygon, with proof. See docs/method.md.

#include <string>
#include <vector>

#include "zeros/exact_point.hpp"

namespace superconv {

enum class Location { vertex, edge, interior };

const std::vector<std::string>& location_names();

struct IsolatedZero {
  ExactPoint point;
  Location location = Location::interior;
  /// Whether the gradients of the polynomials fail to span the plane there.
  bool multiple = false;
};

struct ZeroSet {
  bool empty() const { return !everywhere && curves.empty() && points.empty(); }

  /// Every polynomial is zero.
  bool everywhere = false;
  /// The irreducible common factors that have an arc in the polygon.
  std::vector<IntegerPolynomial> curves;
  /// The common zeros on none of the curves, sorted by x, then y.
  std::vector<IsolatedZero> points;
};

/// Nothing is lost and nothing invented. Throws Unfinished if the proof cannot be completed.
ZeroSet common_zeros(const std::vector<IntegerPolynomial>& polynomials, const Polygon& region);

/// By x, then y. Coordinates that agree to `bits`, and to twice the bits that part the points, count as
/// equal.
void sort_zeros(std::vector<IsolatedZero>& zeros, long bits = working_bits);

/// The same set in other coordinates, sorted anew.
ZeroSet mapped(const ZeroSet& zeros, const AffineMap& map);

}  // namespace superconv
