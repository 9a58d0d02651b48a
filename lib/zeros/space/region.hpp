#pragma once

#include "exact/polyhedron.hpp"
#include "zeros/space/algebra.hpp"

namespace superconv {

/// A bounded convex set, as the solver uses it.
struct Region {
  explicit Region(const Polyhedron& polyhedron);
  /// The part in the box between two corners. It may be flat, or have no corners.
  Region(const Polyhedron& polyhedron, const Point& low, const Point& high);

  /// The least and the greatest value of dot(direction, p).
  std::pair<Rational, Rational> extent(const Point& direction) const;
  bool contains(const Point& point) const;

  /// Of degree one. The region is where none is negative.
  Polynomials walls;
  std::vector<Point> corners;
};

}  // namespace superconv
