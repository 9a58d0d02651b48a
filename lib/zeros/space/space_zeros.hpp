#pragma once

/// The whole real zero set of polynomials in a closed convex polyhedron, with proof. See docs/method.md.

#include "exact/polyhedron.hpp"
#include "zeros/zero_set.hpp"

namespace superconv {

/// Fills `surfaces`, `space_curves` and `points`. Nothing is lost and nothing invented. Throws Unfinished if
/// the proof cannot be completed.
ZeroSet common_zeros(const std::vector<Multivariate>& polynomials, const Polyhedron& element);

/// Whether a surface or curve, as a set lists it, has a point in the element that lies in the closed box
/// between two corners. Exact.
bool meets_box(const std::vector<Multivariate>& equations, const Polyhedron& element, const Point& low,
               const Point& high);

/// Gives `image` the surfaces and curves of `zeros`, mapped, normalised and in order.
void map_surfaces_and_curves(const ZeroSet& zeros, const AffineMap& map, ZeroSet& image);

}  // namespace superconv
