#include "exact/polynomial.hpp"

#include <algorithm>
#include <tuple>

#include "support/progress.hpp"

namespace superconv {

template <class C>
BasicPolynomial<C>::BasicPolynomial(std::vector<C> coefficients) : coefficients_(std::move(coefficients)) {
  trim();
}

template <class C>
void BasicPolynomial<C>::trim() {
  auto used = static_cast<int>(coefficients_.size());
  while (used > 0 && superconv::is_zero(coefficients_[used - 1])) --used;
  degree_ = -1;
  while (monomial_count(degree_) < used) ++degree_;
  coefficients_.resize(monomial_count(degree_));
}

template <class C>
BasicPolynomial<C> BasicPolynomial<C>::monomial(int x_power, int y_power, const C& coefficient) {
  std::vector<C> result(monomial_count(x_power + y_power));
  result[monomial_index(x_power, y_power)] = coefficient;
  return BasicPolynomial(std::move(result));
}

template <class C>
int BasicPolynomial<C>::degree_in(Axis axis) const {
  int result = -1;
  for_each_term([&](int i, int j, const C&) { result = std::max(result, axis == Axis::x ? i : j); });
  return result;
}

template <class C>
C BasicPolynomial<C>::coefficient(int x_power, int y_power) const {
  return x_power + y_power <= degree_ ? coefficients_[monomial_index(x_power, y_power)] : C();
}

template <class C>
BasicPolynomial<C> BasicPolynomial<C>::derivative(Axis axis) const {
  std::vector<C> result(coefficients_.size());
  for_each_term([&](int i, int j, const C& c) {
    if (axis == Axis::x && i > 0) result[monomial_index(i - 1, j)] = c * C(i);
    if (axis == Axis::y && j > 0) result[monomial_index(i, j - 1)] = c * C(j);
  });
  return BasicPolynomial(std::move(result));
}

template <class C>
BasicPolynomial<C> BasicPolynomial<C>::homogeneous_part(int degree) const {
  std::vector<C> result(monomial_count(degree));
  for (int j = 0; j <= degree; ++j) result[monomial_index(degree - j, j)] = coefficient(degree - j, j);
  return BasicPolynomial(std::move(result));
}

template <class C>
BasicPolynomial<C> BasicPolynomial<C>::power(int exponent) const {
  BasicPolynomial result = 1;
  for (int k = 0; k < exponent; ++k) result = result * *this;
  return result;
}

template <class C>
BasicPolynomial<C> BasicPolynomial<C>::transposed() const {
  std::vector<C> result(coefficients_.size());
  for_each_term([&](int i, int j, const C& c) { result[monomial_index(j, i)] = c; });
  return BasicPolynomial(std::move(result));
}

template <class C>
BasicPolynomial<C> BasicPolynomial<C>::substitute(const BasicPolynomial& new_x,
                                                  const BasicPolynomial& new_y) const {
  std::vector<BasicPolynomial> y_powers{1};
  for (int j = degree_in(Axis::y); j > 0; --j) y_powers.push_back(y_powers.back() * new_y);
  BasicPolynomial result;
  for (int i = degree_; i >= 0; --i) {
    checkpoint();
    result = result * new_x;
    for (int j = 0; j <= degree_ - i && j < y_powers.size(); ++j) {
      result.add(coefficients_[monomial_index(i, j)], y_powers[j]);
    }
  }
  return result;
}

template <class C>
BasicPolynomial<C>& BasicPolynomial<C>::add(const C& factor, const BasicPolynomial& other) {
  if (superconv::is_zero(factor)) return *this;
  if (other.degree_ > degree_) coefficients_.resize(other.coefficients_.size());
  for (int k = 0; k < other.coefficients_.size(); ++k) {
    if (!superconv::is_zero(other.coefficients_[k]))
      add_product(coefficients_[k], factor, other.coefficients_[k]);
  }
  trim();
  return *this;
}

template <class C>
BasicPolynomial<C> BasicPolynomial<C>::times(const BasicPolynomial& other) const {
  if (is_zero() || other.is_zero()) return {};
  if (degree_ > other.degree_) return other.times(*this);
  std::vector<C> result(monomial_count(degree_ + other.degree_));
  std::vector<std::tuple<int, int, const C*>> terms;
  for_each_term([&](int i, int j, const C& a) { terms.emplace_back(i, j, &a); });
  other.for_each_term([&](int k, int l, const C& b) {
    for (const auto& [i, j, a] : terms) add_product(result[monomial_index(i + k, j + l)], *a, b);
  });
  return BasicPolynomial(std::move(result));
}

template class BasicPolynomial<Rational>;
template class BasicPolynomial<Integer>;

namespace {

/// d^degree(p) × p ∘ map, where d is the common denominator of the map.
std::pair<IntegerPolynomial, Integer> compose_scaled(const IntegerPolynomial& p, const AffineMap& map) {
  const CommonDenominator entries(
      {map.origin.x, map.first.x, map.second.x, map.origin.y, map.first.y, map.second.y});
  const auto& m = entries.numerators;
  std::vector<Integer> scaled = p.coefficients();
  Integer factor = 1;
  for (int total = p.degree() - 1; total >= 0 && entries.denominator != 1; --total) {
    factor *= entries.denominator;
    for (int k = monomial_count(total - 1); k < monomial_count(total); ++k) scaled[k] *= factor;
  }
  return {IntegerPolynomial(std::move(scaled))
              .substitute(IntegerPolynomial({m[0], m[1], m[2]}), IntegerPolynomial({m[3], m[4], m[5]})),
          factor};
}

}  // namespace

IntegerPolynomial primitive(const Polynomial& p) {
  return primitive(IntegerPolynomial(CommonDenominator(p.coefficients()).numerators));
}

IntegerPolynomial primitive(const IntegerPolynomial& p) {
  Integer content;
  for (const Integer& c : p.coefficients()) {
    content = gcd(content, c);
    if (content == 1) return p;
  }
  std::vector<Integer> result = p.coefficients();
  for (Integer& c : result) c /= content;
  return IntegerPolynomial(std::move(result));
}

long norm_bits(const IntegerPolynomial& p) {
  Integer norm;
  for (const Integer& c : p.coefficients()) c.sign() < 0 ? norm -= c : norm += c;
  return norm.bits();
}

Polynomial to_rational(const IntegerPolynomial& p, const Rational& factor) {
  std::vector<Rational> result;
  result.reserve(p.coefficients().size());
  for (const Integer& c : p.coefficients()) result.push_back(to_rational(c) * factor);
  return Polynomial(std::move(result));
}

Rational evaluate(const Polynomial& p, const Point& point) {
  return p.substitute(point.x, point.y).coefficient(0, 0);
}

Polynomial component(const AffineMap& map, Axis axis) {
  const auto of = axis == Axis::x ? &Point::x : &Point::y;
  return Polynomial({map.origin.*of, map.first.*of, map.second.*of});
}

Polynomial compose(const Polynomial& p, const AffineMap& map) {
  checkpoint();
  CommonDenominator cleared(p.coefficients());
  const auto [composed, factor] = compose_scaled(IntegerPolynomial(std::move(cleared.numerators)), map);
  return to_rational(composed, 1 / to_rational(factor * cleared.denominator));
}

IntegerPolynomial compose(const IntegerPolynomial& p, const AffineMap& map) {
  return primitive(compose_scaled(p, map).first);
}

Rational integrate(const Polynomial& p, const Polygon& polygon) {
  Rational total = 0;
  for (const Polygon& triangle : fan(polygon)) {
    const AffineMap map = reference_map(triangle);
    Rational sum = 0;
    compose(p, map).for_each_term([&](int i, int j, const Rational& c) {
      sum = sum + c / to_rational(binomial(i + j, i) * (i + j + 1) * (i + j + 2));  // i! j! / (i + j + 2)!
    });
    total = total + sum * cln::abs(map.determinant());
  }
  return total;
}

Polynomial legendre(int k) {
  std::vector<Rational> result(monomial_count(k));
  for (int m = 0; 2 * m <= k; ++m) {
    result[monomial_index(k - 2 * m, 0)] =
        to_rational(binomial(k, m) * binomial(2 * k - 2 * m, k)) * power(2, -k) * (m % 2 == 0 ? 1 : -1);
  }
  return Polynomial(std::move(result));
}

}  // namespace superconv
