#pragma once

#include "zeros/exact_point.hpp"

namespace superconv {

/// The common zeros strictly inside a convex polygon, of polynomials that are not zero and have no common
/// factor. Subdivision is tried for about as long as elimination would take, so neither's worst case costs
/// much.
std::vector<ExactPoint> interior_zeros(const std::vector<IntegerPolynomial>& system, const Polygon& region);

}  // namespace superconv
