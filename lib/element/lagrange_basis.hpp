#pragma once

/// The spans of Lagrange elements, and their ready-made bases. Parallelograms and bricks have products of
/// integrated Legendre polynomials. Simplices and prisms have Bernstein's, whose sides and faces need no
/// orientation. In floating point, triangles have a hierarchic basis.

#include "element/cell_space.hpp"

namespace superconv {

/// The least degree at which the span holds a monomial. The span is P_n on triangles and tetrahedra, and
/// P_n(x, y) P_n(z) on prisms. On parallelograms and bricks it is Q_n, Q_n ∩ P_{n+1}, or the monomials of
/// superlinear degree at most n.
int lagrange_order(ElementType type, const Powers& powers);

/// The nodes of the reference element, times the degree. Those on the border come first.
struct LagrangeNodes {
  LagrangeNodes(const PeriodicCell& cell, int degree);

  Point point(int node) const {
    return ratio(1, degree) * Point{indices[node][0], indices[node][1], indices[node][2]};
  }

  int degree;
  std::vector<Powers> indices;
  int shared = 0;
};

CellSpace lagrange_space(const FiniteElement& element, const PeriodicCell& cell, Arithmetic arithmetic);

}  // namespace superconv
