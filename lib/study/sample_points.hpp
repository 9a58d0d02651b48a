#pragma once

/// Where a study measures in one element. Points are in cell coordinates.

#include <vector>

#include <map>
#include "cell/cell.hpp"
#include "zeros/zero_set.hpp"

namespace superconv {

using PointsByElement = std::map<int, std::vector<Point>>;

/// Six points inside, on no line or plane of symmetry.
std::vector<Point> generic_points(const PeriodicCell& cell, int element);

/// The isolated points of a set, and samples of its curves and surfaces, to `bits` bits of the element's
/// size.
std::vector<Point> samples_of(const ZeroSet& zeros, const PeriodicCell& cell, int element, int bits);

}  // namespace superconv
