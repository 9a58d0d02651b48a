#pragma once

/// Yu and Huang's stencil (1)-(2) and expansion terms (5)-(11), derived exactly from the mesh, with h = 1.
/// A polynomial here is a differential operator: xᵃyᵇ stands for ∂ₓᵃ∂ᵧᵇ. Index 0 is the node class S₀, where
/// the diagonals meet, and index 1 is S₁.

#include <array>
#include <map>

#include "cell/cell.hpp"
#include "symbolic/evaluator.hpp"

namespace superconv {

/// The step that removes the residual of one degree m (Lemma 2.1).
struct ExpansionStep {
  /// The terms of degree m in A(u − ū, φ), where ū holds the earlier steps.
  std::array<Polynomial, 2> residual;
  /// G_m on S₁. It is zero on S₀.
  Polynomial nodal;
  /// −ΔW_m.
  Polynomial source;
};

struct UnionJackTerms {
  /// The cell's vertices must be the points with whole coordinates. S₀ is the class of the origin.
  explicit UnionJackTerms(const PeriodicCell& cell);

  /// Solves residual = A(G, φ) + (−ΔW, φ) on both classes, for constant G on S₁ and constant ΔW.
  ExpansionStep step(const std::array<Polynomial, 2>& residual) const;

  /// A(φ, φ') by the offset between the nodes, without its zeros.
  std::array<std::map<Point, Rational>, 2> stencil;
  /// (1, φ).
  std::array<Rational, 2> mass;
  ExpansionStep second;
  ExpansionStep fourth;
  /// A(u − ū_e, φ), up to degree 6.
  std::array<Polynomial, 2> remainder;
};

/// The operator applied to u.
Formula differentiated(const Polynomial& symbol, const Formula& u);

}  // namespace superconv
