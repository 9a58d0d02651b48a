#pragma once

/// The two exact solves behind `ErrorFunctions`. Each finds every ψ up to its free constants.

#include "periodic/leading_terms.hpp"

namespace superconv {

struct CellSolution {
  struct Element {
    /// From the reference element.
    AffineMap map;
    /// Of ψ ∘ map, for each component of each ψ in turn. Zeros at the end may be left out.
    std::vector<std::vector<Integer>> coefficients;
  };

  /// The first is 1.
  std::vector<Powers> monomials;
  std::vector<Element> elements;
  Integer denominator = 1;
};

/// For every case: a seed with the right leading term, less its projection on the periodic space.
CellSolution galerkin_solve(const Discretisation& scheme, const std::vector<Field>& terms);

inline bool has_condensed_solve(const Discretisation& scheme) {
  return scheme.is_plane_lagrange_diffusion() && scheme.cell.element_type == ElementType::triangle;
}

/// For diffusion with Lagrange triangles, where the interior equations have a closed solution. That leaves 3n
/// unknowns in each element, and not n²/2.
CellSolution condensed_solve(const Discretisation& scheme, const std::vector<Field>& terms);

}  // namespace superconv
