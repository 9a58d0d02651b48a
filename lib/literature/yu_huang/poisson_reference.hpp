#pragma once

#include "fem/grid_function.hpp"

namespace superconv {

/// The solution of −Δw = f that is zero on the boundary of the unit square, to about ten digits for an f of
/// mild variation. It stands in for solutions that have no closed form. Q_8 elements shrink towards the
/// boundary, because w behaves like r² log r at the corners.
GridFunction<double> poisson_reference(const Formula& f);

}  // namespace superconv
