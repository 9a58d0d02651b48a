#pragma once

/// Galerkin solutions on a tiling, with Dirichlet data.

#include <functional>
#include <vector>

#include "fem/field_problem.hpp"
#include "fem/numbering.hpp"
#include "fem/product_element.hpp"
#include "fem/tiling.hpp"

namespace superconv {

template <class Real>
struct TiledSolution {
  Numbering numbering;
  std::vector<Real> coefficients;
  /// For each element of the tiling.
  std::vector<int> kinds;
  /// A functional of each mode of a kind of element, at some points. Both are in cell coordinates.
  std::function<ValueTable<Real>(int kind, const Functional&, const std::vector<Point>&)> tabulate;
  /// About how many roundings of the solution the smooth error is that rounding the matrix causes.
  double smooth_rounding = 0;
};

/// For any constant form. Element matrices are exact, and boundary values are projected in L², which leaves
/// their error no mean that could spoil superconvergence inside.
template <class Real>
TiledSolution<Real> solve_on_tiling(const Discretisation& scheme, const Tiling& tiling,
                                    const FieldProblem& problem);

/// For a scalar equation in the plane, whose coefficients may vary.
template <class Real>
TiledSolution<Real> solve_on_tiling(const Discretisation& scheme, const Tiling& tiling,
                                    const ModelProblem& problem, Conditioning& conditioning);

}  // namespace superconv
