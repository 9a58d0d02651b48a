#pragma once

/// Yu and Huang's terms G_m and W_m, read off the general expansion. Their smooth function is the value on
/// S₀, the class of nodes where the diagonals meet.

#include "cell/cell.hpp"
#include "symbolic/evaluator.hpp"

namespace superconv::yu_huang {

/// Each is a differential operator up to order 6, for h = 1: xᵃyᵇ stands for ∂ₓᵃ∂ᵧᵇ.
struct ExpansionTerms {
  /// The cell's vertices must be the points with whole coordinates, and the origin in S₀.
  explicit ExpansionTerms(const PeriodicCell& cell);

  /// Σ G_m on S₁. It is zero on S₀.
  Polynomial nodal;
  /// −Σ ΔW_m.
  Polynomial source;
};

/// The operator applied to u.
Formula differentiated(const Polynomial& symbol, const Formula& u);

}  // namespace superconv::yu_huang
