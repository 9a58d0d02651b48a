#pragma once

#include "fem/grid_function.hpp"
#include "superconv/recovery.hpp"

namespace superconv {

/// Adds a warning to the recovery of `u` if rounding its values to multiples of `unit` has spoilt it.
void warn_if_rounded(const GridFunction<double>& u, double unit, Recovery& recovery);

}  // namespace superconv
