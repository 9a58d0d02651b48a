#pragma once

/// A simple zero of two polynomials, proved to exist and to be alone in a box by the interval Newton test.

#include "zeros/coprime_pair.hpp"
#include "zeros/exact_point.hpp"

namespace superconv {

/// Two polynomials and their derivatives, shared by all their zeros.
struct PolynomialPair {
  PolynomialPair(IntegerPolynomial first, IntegerPolynomial second);

  IntegerPolynomial f, g;
  IntegerPolynomial fx, fy, gx, gy;
  /// The two without their common factor; made when first needed.
  mutable std::shared_ptr<const CoprimePair> coprime;
};

/// Refines a start with about `known_bits` right bits and proves the zero. Nothing if that fails.
std::optional<ExactPoint> prove_simple_zero(const std::shared_ptr<const PolynomialPair>& pair,
                                            const BallPoint& start, long known_bits);

}  // namespace superconv
