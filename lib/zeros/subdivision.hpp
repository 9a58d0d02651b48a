#pragma once

/// The simple zeros of a system in the wedge 0 < y < x < 1, by Bernstein subdivision.
///
/// The chart (r, t) ↦ (r, r t) takes the unit square onto the wedge. Each polynomial is divided by the
/// highest power of r that it allows. That blows up the corner at the origin, so a multiple zero there does
/// no harm.

#include "zeros/budget.hpp"
#include "zeros/exact_point.hpp"

namespace superconv {

struct Subdivision {
  /// Zeros of the whole system, each once. Some may lie outside the open wedge. All those inside are here,
  /// unless the budget ran out or a multiple zero ended the search.
  std::vector<ExactPoint> zeros;
  /// A rational one, in the open wedge.
  std::optional<Point> multiple_zero;
};

/// The system has at least two polynomials, none of them constant or divisible by a side of the wedge.
/// `on_sides` are its zeros on those sides, apart from the origin.
Subdivision subdivide_wedge(const std::vector<IntegerPolynomial>& system,
                            const std::vector<ExactPoint>& on_sides, Budget& budget);

}  // namespace superconv
