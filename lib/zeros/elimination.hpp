#pragma once

#include "zeros/subdivision.hpp"

namespace superconv {

/// The zeros in the open wedge, each once: those of the subdivision, and those that resultants find in its
/// unsettled boxes. The polynomials have no common factor.
std::vector<ExactPoint> complete_by_elimination(const std::vector<IntegerPolynomial>& system,
                                                Subdivision subdivision);

}  // namespace superconv
