#pragma once

#include <functional>
#include <vector>

#include "fem/factorisation.hpp"

namespace superconv {

/// Solves apply(u) = load by iterative refinement, with residuals in `Real` and steps from the factorisation
/// in double. The fixed unknowns keep the values of `guess`. Throws Unfinished if the steps stop shrinking
/// while they are above `noise()` roundings of the solution.
template <class Real>
std::vector<Real> refined(const Numbering& numbering, const Factorisation& factorisation,
                          const std::function<std::vector<Real>(const std::vector<Real>&)>& apply,
                          const std::vector<Real>& load, std::vector<Real> guess,
                          const std::function<double()>& noise);

}  // namespace superconv
