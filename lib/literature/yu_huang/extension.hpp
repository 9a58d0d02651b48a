#pragma once

/// Yu and Huang's lemmas on the discrete harmonic extension g₂, in double precision.

#include "literature/claim.hpp"

namespace superconv::yu_huang {

/// Section 3: its formulas against a direct solve.
std::vector<Claim> check_extension();

/// Section 4: the least constant of each estimate, which must not grow with N.
std::vector<Claim> check_estimates();

}  // namespace superconv::yu_huang
