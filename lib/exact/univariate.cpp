#include "exact/univariate.hpp"

#include <flint/fmpz_poly_factor.h>

#include <algorithm>
#include <memory>

namespace superconv {
namespace {

std::vector<UnivariatePower> factors_by(void (*method)(fmpz_poly_factor_struct*, const fmpz_poly_struct*),
                                        const Univariate& p) {
  if (p.degree() < 1) return {};
  fmpz_poly_factor_struct factors;
  fmpz_poly_factor_init(&factors);
  const std::unique_ptr<fmpz_poly_factor_struct, void (*)(fmpz_poly_factor_struct*)> owner(
      &factors, fmpz_poly_factor_clear);
  method(&factors, p.get());
  std::vector<UnivariatePower> result(factors.num);
  for (int k = 0; k < factors.num; ++k) {
    fmpz_poly_primitive_part(result[k].base.get(), factors.p + k);
    result[k].exponent = static_cast<int>(factors.exp[k]);
  }
  return result;
}

/// Divides by the content, and keeps the sign.
Univariate without_content(Univariate p) {
  Integer content;
  fmpz_poly_content(content.get(), p.get());
  if (content > 1) fmpz_poly_scalar_divexact_fmpz(p.get(), p.get(), content.get());
  return p;
}

/// p ← p (a + b t), where p holds `length` coefficients and has room for one more.
void multiply_by_linear(std::vector<Integer>& p, int length, const Integer& a, const Integer& b) {
  for (int k = length; k >= 0; --k) {
    p[k] *= a;
    if (k > 0) add_product(p[k], p[k - 1], b);
  }
}

}  // namespace

Univariate::Univariate(const std::vector<Integer>& coefficients) : Univariate() {
  for (auto k = static_cast<long>(coefficients.size()) - 1; k >= 0; --k) {
    fmpz_poly_set_coeff_fmpz(get(), k, coefficients[k].get());
  }
}

int Univariate::sign_at(const Rational& point) const {
  const Integer top = numerator_of(point);
  const Integer bottom = denominator_of(point);
  Integer value;
  Integer scale = 1;
  for (int k = degree(); k >= 0; --k) {
    value *= top;
    add_product(value, (*this)[k], scale);
    scale *= bottom;
  }
  return value.sign();
}

Univariate Univariate::derivative() const {
  Univariate result;
  fmpz_poly_derivative(result.get(), get());
  return result;
}

Univariate Univariate::shifted(const Rational& origin, const Rational& step) const {
  if (is_zero()) return {};
  const CommonDenominator line({origin, step});
  Univariate result = *this;
  Integer scale = 1;
  for (int k = degree(); k >= 0; --k, scale *= line.denominator) {
    fmpz_mul(result.get()->coeffs + k, result.get()->coeffs + k, scale.get());
  }
  fmpz_poly_taylor_shift(result.get(), result.get(), line.numerators[0].get());
  scale = 1;
  for (int k = 0; k <= degree(); ++k, scale *= line.numerators[1]) {
    fmpz_mul(result.get()->coeffs + k, result.get()->coeffs + k, scale.get());
  }
  _fmpz_poly_normalise(result.get());
  return without_content(std::move(result));
}

std::vector<Integer> Univariate::scaled_bernstein() const {
  std::vector<Integer> result;
  for (int k = degree(); k >= 0; --k) result.push_back((*this)[k]);
  _fmpz_poly_taylor_shift(result.data()->get(), Integer(1).get(), degree() + 1);
  std::ranges::reverse(result);
  return result;
}

Integer Univariate::root_bound() const {
  // Fujiwara's bound, 2 max |aₖ/aₙ|^(1/(n − k)), as a power of two.
  long bits = 0;
  for (int k = 0; k < degree(); ++k)
    bits = std::max(bits, ((*this)[k].bits() - (*this)[degree()].bits()) / (degree() - k) + 1);
  return Integer(2) << bits;
}

Univariate gcd(const Univariate& a, const Univariate& b) {
  Univariate result;
  fmpz_poly_gcd(result.get(), a.get(), b.get());
  return result;
}

Univariate operator*(const Univariate& a, const Univariate& b) {
  Univariate result;
  fmpz_poly_mul(result.get(), a.get(), b.get());
  return result;
}

Univariate quotient(const Univariate& p, const Univariate& divisor) {
  Univariate result;
  fmpz_poly_div(result.get(), without_content(p).get(), without_content(divisor).get());
  return result;
}

std::vector<Univariate> irreducible_factors(const Univariate& p) {
  std::vector<Univariate> result;
  for (UnivariatePower& factor : factors_by(fmpz_poly_factor, p)) result.push_back(std::move(factor.base));
  return result;
}

std::vector<UnivariatePower> squarefree_factors(const Univariate& p) {
  return factors_by(fmpz_poly_factor_squarefree, p);
}

Univariate restrict_to_line(const IntegerPolynomial& p, const Point& origin, const Point& direction) {
  const int n = p.degree();
  const CommonDenominator line({origin.x, direction.x, origin.y, direction.y});
  const auto& m = line.numerators;
  std::vector<Integer> scales{1};
  std::vector<std::vector<Integer>> y_powers{{1}};
  for (int j = 1; j <= n; ++j) {
    scales.push_back(scales.back() * line.denominator);
    std::vector<Integer> next = y_powers.back();
    next.emplace_back();
    multiply_by_linear(next, j, m[2], m[3]);
    y_powers.push_back(std::move(next));
  }
  std::vector<Integer> result(n + 1);
  Integer term;
  for (int i = n; i >= 0; --i) {
    multiply_by_linear(result, n - i, m[0], m[1]);
    for (int j = 0; i + j <= n; ++j) {
      fmpz_mul(term.get(), p.coefficients()[monomial_index(i, j)].get(), scales[n - i - j].get());
      for (int k = 0; k <= j && !is_zero(term); ++k) add_product(result[k], term, y_powers[j][k]);
    }
  }
  return without_content(Univariate(result));
}

}  // namespace superconv
