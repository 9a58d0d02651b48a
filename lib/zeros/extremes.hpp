#pragma once

/// The least and the largest value of a polynomial on a closed convex polygon, and all the places of the
/// least, with proof. See docs/best.md.

#include "zeros/zero_set.hpp"

namespace superconv {

struct Extremes {
  /// Each curve has an arc on which the value is least. A point on one of them is not listed.
  ZeroSet least;
  /// Points on the arcs of those curves where it is not. They are rare: such a curve splits over the reals.
  std::vector<ExactPoint> on_other_arcs;
  /// One place of each value; of the least only if no zeros were given.
  ExactPoint at_least;
  ExactPoint at_largest;
};

/// If p is nowhere negative and its zeros are known, giving them saves deciding which minima tie. Throws
/// Unfinished if two values can be neither parted nor proved equal.
Extremes find_extremes(const IntegerPolynomial& p, const Polygon& region, const ZeroSet& zeros = {});

/// √p at a point, where p is not negative, as the x of a point. So it is rounded as coordinates are.
ExactPoint root_of_value(const Polynomial& p, const ExactPoint& at);

}  // namespace superconv
