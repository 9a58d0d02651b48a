#pragma once

/// The spans and the orthogonal polynomials from which elements are made.

#include "element/reference_shape.hpp"

namespace superconv {

/// xⁱ yʲ
inline Multivariate xy(int i, int j) { return Multivariate::monomial({i, j, 0}); }

/// The monomials of P_n in the plane, and any more polynomials.
std::vector<Multivariate> complete_span(int degree, const std::vector<Multivariate>& more = {});
/// The monomials of Q_n in the plane.
std::vector<Multivariate> tensor_span(int degree);

/// Legendre's polynomial on [0, 1].
Multivariate shifted_legendre(int degree);

/// tʲ P_j(x/t) for j = 0..degree, where P_j is Jacobi's polynomial with the parameters (alpha, 0).
std::vector<Multivariate> scaled_jacobi(int degree, const Multivariate& x, const Multivariate& t,
                                        int alpha = 0);

/// Dubiner's orthogonal basis of P_n on the unit triangle. It is empty for a negative degree.
std::vector<Multivariate> dubiner_basis(int degree);

/// Products of Legendre's polynomials on the unit square, up to a degree in x and one in y.
std::vector<Multivariate> legendre_products(int x_degree, int y_degree);

/// An orthogonal basis of P_n on an interval or a triangle, or of Q_n on a square. The first is 1.
std::vector<Multivariate> orthogonal_basis(const Simplices& shape, int degree);

}  // namespace superconv
