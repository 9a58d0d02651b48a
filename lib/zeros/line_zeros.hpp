#pragma once

#include "zeros/zero_set.hpp"

namespace superconv {

/// The common zeros in [0, 1] of polynomials in x alone, as points of the x-axis. The ends are vertices.
ZeroSet unit_interval_zeros(const std::vector<IntegerPolynomial>& polynomials);

}  // namespace superconv
