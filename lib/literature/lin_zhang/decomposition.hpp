#pragma once

/// Lin and Zhang's two routes to the error functions, in their hierarchic basis. They show the structure, and
/// check the fast route of error_functions.hpp, with which they share no basis and no assembly.

#include "literature/lin_zhang/hierarchic_basis.hpp"

namespace superconv {

/// Entry (m, f) is a(mode m, function f).
std::vector<std::vector<Rational>> energy_products(const Discretisation& scheme, const HierarchicBasis& basis,
                                                   const std::vector<PiecewisePolynomial>& functions);

/// A basis of Ψ_{n+1} (eqs. 3.11 and 3.12), which complements the periodic space of degree n in that of
/// degree n + 1 and is orthogonal to it.
struct OrthogonalComplement {
  explicit OrthogonalComplement(const Discretisation& scheme);

  /// The periodic basis of degree n + 1.
  HierarchicBasis basis;
  /// Its modes of order n + 1, and each of them less its projection. Like those modes, the functions are zero
  /// at the first vertex.
  std::vector<int> leading_modes;
  std::vector<PiecewisePolynomial> functions;
};

/// The first route (section 3.1.2): for each u of degree n + 1, the member of Ψ_{n+1} with the same modes of
/// order n + 1, less its mean.
std::vector<PiecewisePolynomial> error_functions_by_decomposition(const Discretisation& scheme,
                                                                  const std::vector<Polynomial>& terms);

/// The second route (eqs. 3.14 and 3.15): u − I u − z, where z is the periodic projection of u − I u.
std::vector<PiecewisePolynomial> error_functions_by_projection(const Discretisation& scheme,
                                                               const std::vector<Polynomial>& terms);

}  // namespace superconv
