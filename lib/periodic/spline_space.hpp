#pragma once

/// Periodic splines as a local space.

#include "periodic/local_space.hpp"

namespace superconv {

/// Those that do not vanish on the span [0, 1], by the Cox–de Boor recursion. Knot `degree − 1` is 0, and the
/// next is 1.
ProductFunctions b_splines(int degree, const std::vector<Rational>& knots);

/// Gives each element the B-splines that do not vanish on it. All are shared.
void add_splines(const Discretisation& scheme, LocalSpace& local);

}  // namespace superconv
