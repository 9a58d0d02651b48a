#pragma once

/// The simple zeros of a system in the wedge 0 < y < x < 1, by Bernstein subdivision.
///
/// The chart (r, t) ↦ (r, r t) takes the unit square onto the wedge. Each polynomial is divided by the
/// highest power of r that it allows. That blows up the corner at the origin, so a multiple zero there does
/// no harm.

#include "zeros/simple_zero.hpp"

namespace superconv {

struct Subdivision {
  struct Box {
    Rational x0, x1, y0, y1;
  };

  /// Zeros of the whole system, each once. Some may lie outside the open wedge.
  std::vector<SimpleZero> zeros;
  /// Every other zero in the open wedge lies in one of these.
  std::vector<Box> unsettled;
};

/// The system has at least two polynomials, none of them constant or divisible by a side of the wedge.
/// `on_sides` are its zeros on those sides, apart from the origin.
Subdivision subdivide_wedge(const std::vector<IntegerPolynomial>& system,
                            const std::vector<ExactPoint>& on_sides);

}  // namespace superconv
