#pragma once

/// A simple zero of two polynomials, proved to exist and to be alone in a box by the interval Newton test.

#include "zeros/exact_point.hpp"

namespace superconv {

/// Two polynomials and their derivatives, shared by all their zeros.
struct PolynomialPair {
  PolynomialPair(IntegerPolynomial first, IntegerPolynomial second);

  IntegerPolynomial f, g;
  IntegerPolynomial fx, fy, gx, gy;
};

struct SimpleZero {
  /// True only if the box holds the other point, and false only if that is not this point.
  bool box_holds(const ExactPoint& other) const;

  ExactPoint point;
  /// The pair has no other zero here, and the point is not on its border.
  BallPoint box;
};

/// Refines a start with about `known_bits` right bits and proves the zero, in a box of radius at most
/// 2^-least_bits. Nothing if that fails.
std::optional<SimpleZero> prove_simple_zero(const std::shared_ptr<const PolynomialPair>& pair,
                                            const BallPoint& start, long known_bits, long least_bits = 0);

}  // namespace superconv
