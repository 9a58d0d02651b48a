#pragma once

/// Boundary value problems with a known solution.

#include "superconv/study.hpp"
#include "symbolic/evaluator.hpp"

namespace superconv {

/// −∇·(A∇u) + a1 u_x + a2 u_y + a0 u with a symmetric A (Zhang and Zhang, eq. 1.2). The default is −Δ.
struct Operator {
  Formula a11 = 1;
  Formula a12 = 0;
  Formula a22 = 1;
  Formula a1 = 0;
  Formula a2 = 0;
  Formula a0 = 0;

  Formula apply(const Formula& u) const;
  std::vector<Formula> coefficients() const { return {a11, a12, a22, a1, a2, a0}; }
  bool symmetric() const { return a1.is_zero() && a2.is_zero(); }
  bool has_lower_terms() const { return !symmetric() || !a0.is_zero(); }
  /// Whether it is −Δ + a0 after a stretch of the axes, which is when ultraconvergence is claimed.
  bool like_laplacian() const {
    return a11.is_constant() && a22.is_constant() && a12.is_zero() && symmetric();
  }
};

/// Refuses, with the place, a formula that is not finite somewhere in the unit interval, square or cube.
void check_finite(const Formula& formula, int dimension);

/// For an equation of that order. Refuses a formula whose lower derivatives along an axis are not finite
/// inside, since its source would be no function. If they, or those of that order, are unbounded at the
/// boundary, returns a remark that names the place.
std::string singularity_of(const Formula& formula, int dimension, const std::vector<Axis>& along,
                           int order = 2);

/// How a solve magnifies small changes of its load.
struct Conditioning {
  /// The growth of rounding errors, over that for the Laplacian.
  double rounding_growth = 1;
  /// Whether an eigenvalue is far nearer to zero than those of the leading terms.
  bool nearly_singular = false;
};

/// What a study must know of its solution.
struct SolutionTraits {
  /// See `singularity_of`.
  std::string singularity;
  /// About the largest of |u| and |∇u|, which sets the size of rounding errors.
  double size = 0;
  /// Whether the source is zero, up to rounding.
  bool homogeneous = true;
};

struct ModelProblem : SolutionTraits {
  /// Throws InputError, with the place, if an expression is not finite, or the operator is not elliptic
  /// somewhere in the unit square.
  explicit ModelProblem(const Problem& text);

  Formula solution;
  Operator op;
  Formula source;
  bool zero_on_boundary = true;
};

}  // namespace superconv
