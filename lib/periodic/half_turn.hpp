#pragma once

/// The zeros that symmetry alone proves. If a half-turn about a point keeps the mesh, it keeps the form and
/// multiplies each leading term by (−1)ⁿ⁺¹. Since ψ is unique, it is then odd or even about that point.

#include "periodic/discretisation.hpp"
#include "periodic/quantity.hpp"

namespace superconv {

/// For a scalar on triangles: whether the quantity of every ψ is odd about this point of the element, and
/// continuous there. The point is in cell coordinates.
bool vanishes_by_half_turn(const Discretisation& scheme, const Quantity& quantity, int element,
                           const Point& point);

}  // namespace superconv
