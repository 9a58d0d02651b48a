#pragma once

/// Integer polynomials in one variable, on FLINT.

#include <vector>

#include "exact/polynomial.hpp"

namespace superconv {

class Univariate {
 public:
  Univariate() { fmpz_poly_init(&polynomial_); }
  /// From the constant term upwards.
  explicit Univariate(const std::vector<Integer>& coefficients);
  Univariate(const Univariate& other) : Univariate() { fmpz_poly_set(get(), other.get()); }
  Univariate(Univariate&& other) noexcept : Univariate() { fmpz_poly_swap(get(), other.get()); }
  Univariate& operator=(Univariate other) noexcept {
    fmpz_poly_swap(get(), other.get());
    return *this;
  }
  ~Univariate() { fmpz_poly_clear(&polynomial_); }

  fmpz_poly_struct* get() { return &polynomial_; }
  const fmpz_poly_struct* get() const { return &polynomial_; }

  /// −1 for zero.
  int degree() const { return static_cast<int>(fmpz_poly_degree(get())); }
  bool is_zero() const { return degree() < 0; }
  /// For 0 ≤ power ≤ degree().
  const Integer& operator[](int power) const {
    return *reinterpret_cast<const Integer*>(polynomial_.coeffs + power);
  }
  /// The bits of the largest coefficient.
  long height_bits() const { return std::abs(fmpz_poly_max_bits(get())); }

  int sign_at(const Rational& point) const;
  Univariate derivative() const;
  /// A positive multiple of p(origin + step·t).
  Univariate shifted(const Rational& origin, const Rational& step) const;
  /// C(n, k) times the Bernstein coefficients on [0, 1].
  std::vector<Integer> scaled_bernstein() const;
  /// No complex root is larger in absolute value.
  Integer root_bound() const;

  friend bool operator==(const Univariate& a, const Univariate& b) {
    return fmpz_poly_equal(a.get(), b.get()) != 0;
  }

 private:
  fmpz_poly_struct polynomial_{};
};

Univariate gcd(const Univariate& a, const Univariate& b);
Univariate operator*(const Univariate& a, const Univariate& b);

/// A positive multiple of p / divisor, with coprime coefficients. The division must leave no remainder.
Univariate quotient(const Univariate& p, const Univariate& divisor);

/// The distinct irreducible factors of positive degree, primitive and with a positive leading coefficient.
std::vector<Univariate> irreducible_factors(const Univariate& p);

struct UnivariatePower {
  Univariate base;
  int exponent;
};

/// Squarefree and coprime bases. The product of the powers is p, up to a whole factor.
std::vector<UnivariatePower> squarefree_factors(const Univariate& p);

/// A positive multiple of t ↦ p(origin + t·direction).
Univariate restrict_to_line(const IntegerPolynomial& p, const Point& origin, const Point& direction);

}  // namespace superconv
