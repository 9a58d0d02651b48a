#pragma once

/// Hierarchic shape functions on the triangle (0,0), (1,0), (0,1) and on the square [0,1]².

#include <vector>

#include "cell/cell.hpp"
#include "fem/jet.hpp"

namespace superconv {

/// Its modes are those of the corners, then of each side from one corner to the next, then of the interior.
struct Element {
  /// Bilinears with the nonconforming interior modes 4s(1 − s) and 4t(1 − t).
  static Element wilson() { return {Family::tensor, 1, true}; }

  int corners() const { return family == Family::triangle ? 3 : 4; }
  int side_modes() const { return degree - 1; }
  int boundary_modes() const { return corners() * degree; }
  int interior_modes() const;
  int size() const { return boundary_modes() + interior_modes(); }
  /// Gauss points along each axis.
  int quadrature_points() const { return degree + 3; }

  Family family = Family::tensor;
  int degree = 1;
  bool nonconforming = false;
};

/// For each point, each mode with its derivatives in the reference coordinates.
template <class Real>
using ShapeTable = std::vector<std::vector<Jet<Real>>>;

template <class Real>
ShapeTable<Real> tabulate(const Element& element, const Points<Real>& points);

/// A Gauss rule on the square, in rows, or that rule collapsed onto the triangle.
template <class Real>
struct ElementRule {
  explicit ElementRule(const Element& element);

  Points<Real> points;
  std::vector<Real> weights;
  ShapeTable<Real> shapes;
};

}  // namespace superconv
