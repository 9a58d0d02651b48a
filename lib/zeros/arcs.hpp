#pragma once

#include "exact/polynomial.hpp"

namespace superconv {

/// Whether the real zeros of an irreducible polynomial in the closed polygon are more than a few points.
/// Exact.
bool has_arc(const IntegerPolynomial& irreducible, const Polygon& region);

}  // namespace superconv
