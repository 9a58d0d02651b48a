#pragma once

#include "exact/univariate.hpp"

namespace superconv {

/// A number in each gap that the roots of p leave in (0, 1).
std::vector<Rational> between_roots(const Univariate& p);

/// Whether the real zeros of an irreducible polynomial in the closed polygon are more than a few points.
/// Exact.
bool has_arc(const IntegerPolynomial& irreducible, const Polygon& region);

/// Segments in the polygon such that each arc of the curve crosses one between its ends, or lies along one.
std::vector<std::array<Point, 2>> cuts_across_arcs(const IntegerPolynomial& irreducible,
                                                   const Polygon& region);

}  // namespace superconv
