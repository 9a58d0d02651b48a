#pragma once

/// Floating-point samples of the curves and surfaces of a set in space, clipped to the element. They serve
/// figures and real solves, and prove nothing. Every vertex lies on the set, up to rounding.

#include "exact/polyhedron.hpp"
#include "zeros/exact_point.hpp"
#include "zeros/space/algebra.hpp"

namespace superconv {

using SpacePosition = std::array<double, 3>;
using SpacePath = std::vector<SpacePosition>;

SpacePosition approximate(const Point& point);
SpacePosition approximate(const ExactPoint& point);

/// Polylines along a prime curve. Their chords stray from it by about `tolerance` at most. A point where it
/// only touches the element is a polyline of one vertex.
std::vector<SpacePath> curve_polylines(const Polynomials& curve, const Polyhedron& element, double tolerance);

/// Flat convex polygons on an irreducible surface. A plane is one polygon. Anything else is cut into
/// triangles by a grid of 24 steps along each edge, which misses any part that is finer.
std::vector<SpacePath> surface_polygons(const Multivariate& surface, const Polyhedron& element);

}  // namespace superconv
