#pragma once

/// Real algebraic numbers, and the real roots of an integer polynomial.

#include <memory>
#include <optional>
#include <vector>

#include "exact/ball.hpp"

namespace superconv {

/// The one root of a squarefree polynomial in an open interval, or a rational number. Copies share the digits
/// found so far, and the roots of one polynomial share its gcds, so they are not for two threads at once.
class RealRoot {
 public:
  explicit RealRoot(const Rational& value);

  /// Squarefree, but not always irreducible.
  const Univariate& polynomial() const;
  /// The value, if it has shown itself to be rational.
  std::optional<Rational> known_rational() const;
  /// Holds the root, with a radius below 2^-bits.
  Ball enclose(long bits) const;
  /// Exact.
  bool is_root_of(const Univariate& p) const;

  friend std::vector<RealRoot> roots_of_squarefree(Univariate p, const Rational& low, const Rational& high);

 private:
  struct Equation;
  class Interval;

  RealRoot(std::shared_ptr<Equation> equation, const Rational& low, const Rational& high);

  std::shared_ptr<Interval> interval_;
};

/// The distinct roots in the closed interval, in rising order. The polynomial must not be zero.
std::vector<RealRoot> real_roots(const Univariate& p, const Rational& low, const Rational& high);

/// The same, for a polynomial that is known to be squarefree.
std::vector<RealRoot> roots_of_squarefree(Univariate p, const Rational& low, const Rational& high);

}  // namespace superconv
