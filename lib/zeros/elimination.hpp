#pragma once

#include "zeros/coprime_pair.hpp"
#include "zeros/exact_point.hpp"

namespace superconv {

/// The zeros of the pair in the closed box between two corners at which the whole system vanishes, each once.
std::vector<ExactPoint> zeros_by_elimination(const std::shared_ptr<const CoprimePair>& pair,
                                             const std::vector<IntegerPolynomial>& system, const Point& low,
                                             const Point& high);

}  // namespace superconv
