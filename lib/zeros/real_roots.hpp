#pragma once

/// Real algebraic numbers, and the real roots of an integer polynomial by Descartes' rule of signs.

#include <optional>
#include <vector>

#include "exact/ball.hpp"

namespace superconv {

/// The one root of a squarefree polynomial in an open interval, or a rational number. Asking for more bits
/// narrows the interval in place, so an object is not for two threads at once.
class RealRoot {
 public:
  explicit RealRoot(const Rational& value);
  /// The polynomial must be squarefree, with one root in (low, high) and none at either end.
  RealRoot(Univariate polynomial, const Rational& low, const Rational& high);

  /// Squarefree, but not always irreducible.
  const Univariate& polynomial() const { return polynomial_; }
  /// The same number with its minimal polynomial.
  RealRoot minimal() const;
  /// The value, if it has shown itself to be rational.
  std::optional<Rational> known_rational() const;
  /// Holds the root, with a radius below 2^-bits.
  Ball enclose(long bits) const;
  /// Exact.
  bool is_root_of(const Univariate& p) const;

 private:
  int sign_at(const Ball& exact_point, long bits) const;
  Ball locate(long bits) const;

  Univariate polynomial_;
  /// The isolating interval, or twice the rational value.
  Rational low_;
  Rational high_;
  mutable std::optional<Ball> enclosure_;
};

/// The distinct roots in the closed interval, in rising order. The polynomial must not be zero.
std::vector<RealRoot> real_roots(const Univariate& p, const Rational& low, const Rational& high);

}  // namespace superconv
