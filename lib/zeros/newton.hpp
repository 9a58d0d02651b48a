#pragma once

/// Newton's method in Boost.Multiprecision. Its results are guesses, which the caller must prove.
/// It aims at an error of 2^-bits, and carries `guard` more bits against cancellation. It returns
/// exact balls, or nothing if the iteration does not converge quadratically.

#include <optional>

#include "exact/ball.hpp"

namespace superconv {

/// The start has about `known_bits` right bits.
std::optional<BallPoint> newton_iterate(const IntegerPolynomial& f, const IntegerPolynomial& g,
                                        const BallPoint& start, long known_bits, long bits, long guard);

}  // namespace superconv
