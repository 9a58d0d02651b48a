#pragma once

/// The hierarchic shape functions of one element (Lin and Zhang, eqs. 3.4-3.7), in cell coordinates.

#include "cell/cell.hpp"
#include "exact/polynomial.hpp"

namespace superconv {

/// φ_0 = 1, φ_1 = x, and from there on φ_k = ∫ P_{k−1} from −1 to x (eq. 3.4).
Polynomial integrated_legendre(int k);

/// φ_i(x) φ_j(y)
Polynomial legendre_product(int i, int j);

struct ShapeFunction {
  enum Kind { nodal, side, internal };

  Kind kind = nodal;
  /// The least degree whose space holds it.
  int order = 1;
  /// A nodal function's corner. For a side mode, the side from this corner to the next. For an internal mode,
  /// its number within its order. All from 0.
  int index = 0;
  Polynomial polynomial;
  /// For an internal mode, the quotient by the element's bubble. These span the weights of eq. 3.18.
  Polynomial weight;
};

/// By order, and within each the sides and then the interior, as in eq. 3.22. A side mode of order k is φ_k
/// on its side, run from the lesser end (by x, then y) to the greater, and zero on the other sides. On a
/// triangle the internal modes are ν₁ν₂ν₃ P_{k−2−j}(x) P_{j−1}(y) for j = 1..k−2. On a parallelogram, taken
/// as [−1,1]², they are the products φ_i φ_j with i, j ≥ 2 that the family holds.
std::vector<ShapeFunction> shape_functions(ElementType type, const Polygon& corners, int degree);

}  // namespace superconv
