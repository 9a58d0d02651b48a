#pragma once

#include "zeros/exact_point.hpp"

namespace superconv {

/// The common zeros strictly inside a triangle, of polynomials that are not zero and have no common factor.
std::vector<ExactPoint> zeros_in_open_triangle(const std::vector<IntegerPolynomial>& system,
                                               const Polygon& triangle);

}  // namespace superconv
