#pragma once

/// The periodic finite element space of a cell, element by element.

#include "element/placed_dofs.hpp"
#include "element/product_functions.hpp"

namespace superconv {

/// The element's definition must outlive it.
struct CellSpace {
  /// For the monomials of one degree. Combined with the coefficients of u, they are u less an interpolant.
  /// That is periodic, since the span holds every lower degree.
  struct Seeds {
    /// The leading term of each. Monomials whose seed is zero may be left out.
    std::vector<Powers> leading;
    ProductFunctions functions;
  };

  struct Basis {
    /// On the reference element. Those that elements share come first.
    ProductFunctions functions;
    /// The coefficients of the function 1.
    std::vector<Rational> constant;
    /// A ready-made basis has them for the degree n + 1 alone.
    std::function<Seeds(int degree)> seeds;
  };

  struct Element {
    /// From the reference element.
    AffineMap map;
    int basis = 0;
    /// For each shared function: its anchor, and its periodic unknown. The constant has a part in unknown 0.
    std::vector<Anchor> anchors;
    std::vector<int> unknowns;
  };

  /// In the order in which the elements first have them.
  std::vector<Basis> bases;
  std::vector<Element> elements;
};

/// With the element's ready-made basis, or else its dual basis.
CellSpace cell_space(const FiniteElement& element, const PeriodicCell& cell,
                     Arithmetic arithmetic = Arithmetic::exact);

/// Each function has one degree of freedom that is 1, and the others 0. Throws InputError if the element is
/// not unisolvent on this cell, so that there are no such functions.
CellSpace dual_space(const FiniteElement& element, const PeriodicCell& cell);

/// How many periodic unknowns of one component are not inside an element. It makes no basis.
int shared_unknowns(const FiniteElement& element, const PeriodicCell& cell);

}  // namespace superconv
