#include "element/polynomials.hpp"

namespace superconv {

std::vector<Multivariate> complete_span(int degree, const std::vector<Multivariate>& more) {
  std::vector<Multivariate> span;
  for (const Powers& powers : monomials_up_to(degree, 2)) span.push_back(Multivariate::monomial(powers));
  span.insert(span.end(), more.begin(), more.end());
  return span;
}

std::vector<Multivariate> tensor_span(int degree) {
  std::vector<Multivariate> span;
  for (int j = 0; j <= degree; ++j) {
    for (int i = 0; i <= degree; ++i) span.push_back(xy(i, j));
  }
  return span;
}

Multivariate shifted_legendre(int degree) {
  std::vector<Multivariate::WholeTerm> terms;
  for (int k = 0; k <= degree; ++k)
    terms.push_back(
        {{k, 0, 0}, binomial(degree, k) * binomial(degree + k, k) * ((degree + k) % 2 == 0 ? 1 : -1)});
  return Multivariate(terms);
}

std::vector<Multivariate> scaled_jacobi(int degree, const Multivariate& x, const Multivariate& t, int alpha) {
  std::vector<Multivariate> p{1, x * ratio(alpha + 2, 2) + t * ratio(alpha, 2)};
  for (int n = 2; n <= degree; ++n) {
    const int m = 2 * n + alpha;
    const Multivariate factor = x * ((m - 1) * m * (m - 2)) + t * ((m - 1) * alpha * alpha);
    p.push_back((factor * p[n - 1] - t * t * p[n - 2] * (2 * (n + alpha - 1) * (n - 1) * m)) *
                Rational(Rational(1) / (2 * n * (n + alpha) * (m - 2))));
  }
  p.resize(std::max(degree + 1, 0));
  return p;
}

std::vector<Multivariate> dubiner_basis(int degree) {
  const Multivariate x = xy(1, 0), y = xy(0, 1);
  const std::vector<Multivariate> along = scaled_jacobi(degree, x * 2 + y - 1, 1 - y);
  std::vector<Multivariate> basis;
  for (int i = 0; i <= degree; ++i) {
    for (const Multivariate& across : scaled_jacobi(degree - i, y * 2 - 1, 1, 2 * i + 1))
      basis.push_back(along[i] * across);
  }
  return basis;
}

std::vector<Multivariate> legendre_products(int x_degree, int y_degree) {
  std::vector<Multivariate> basis;
  for (const Multivariate& in_y : scaled_jacobi(y_degree, xy(0, 1) * 2 - 1, 1)) {
    for (int i = 0; i <= x_degree; ++i) basis.push_back(shifted_legendre(i) * in_y);
  }
  return basis;
}

std::vector<Multivariate> orthogonal_basis(const Simplices& shape, int degree) {
  return shape == unit_triangle ? dubiner_basis(degree)
                                : legendre_products(degree, shape == unit_square ? degree : 0);
}

}  // namespace superconv
