#pragma once

/// The periodic finite element space of a cell, element by element: Bernstein polynomials on simplices and
/// prisms, integrated Legendre polynomials on parallelograms and bricks, and B-splines on a line.

#include "periodic/discretisation.hpp"
#include "periodic/product_functions.hpp"

namespace superconv {

Simplices simplices_of(const PeriodicCell& cell);

/// Whether a monomial of the reference element belongs to the family's space of degree n.
bool in_family(Family family, int degree, const Powers& powers);

struct LocalSpace {
  explicit LocalSpace(const Discretisation& scheme);

  struct Basis {
    /// Those that elements share come first.
    ProductFunctions functions;
    /// One for each monomial of degree n + 1 that the space lacks, which is its index and its leading term.
    /// Combined with the coefficients of u, they are u less an interpolant: periodic, and smooth enough.
    ProductFunctions seeds;
  };

  struct Element {
    /// From the reference element.
    AffineMap map;
    int basis = 0;
    /// The periodic unknown of each shared function. The constant function has a part in unknown 0.
    std::vector<int> unknowns;
  };

  std::vector<Basis> bases;
  std::vector<Element> elements;
};

/// How many periodic unknowns of one component are not inside an element.
int shared_unknowns(const Discretisation& scheme);

}  // namespace superconv
