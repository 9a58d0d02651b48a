#pragma once

/// Named bases of the spaces of a cell, as `basis` lists them.

#include "literature/lin_zhang/hierarchic_basis.hpp"

namespace superconv {

struct NamedFunction {
  /// For tables, such as `x^3*y`.
  std::string name;
  /// For source code, such as `psi_x3y`.
  std::string identifier;
  PiecewisePolynomial pieces;
};

/// The error function of each leading term.
std::vector<NamedFunction> named_error_functions(const Discretisation& scheme,
                                                 const std::vector<LeadingTerm>& terms);

/// The hierarchic basis of V_n, or that of its periodic subspace.
std::vector<NamedFunction> named_modes(const Discretisation& scheme, Gluing gluing);

/// The basis of Ψ_{n+1}, named by the modes that lead it.
std::vector<NamedFunction> named_complement(const Discretisation& scheme);

/// The terms of degree n + 1 of φ_{n+1−j}(x) φ_j(y) for j = 0..n+1, which lead Lin and Zhang's basis of
/// Φ_{n+1}.
std::vector<LeadingTerm> legendre_terms(int degree);

/// A function on one element, as pairs of a name and a coefficient.
using Expansion = std::vector<std::pair<std::string, Rational>>;

/// For each function and element, the coefficients of all modes of the element, in the order of eq. 3.22. The
/// functions must lie in the space of that degree.
std::vector<std::vector<Expansion>> hierarchic_expansions(const PeriodicCell& cell, int degree,
                                                          const std::vector<NamedFunction>& functions);

/// The same for the error functions of `terms`, in the paper's form: first the products φ_i(x) φ_j(y) of
/// degree n + 1 that occur, and then the modes of V_n.
std::vector<std::vector<Expansion>> error_function_expansions(const Discretisation& scheme,
                                                              const std::vector<LeadingTerm>& terms);

}  // namespace superconv
