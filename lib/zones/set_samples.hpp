#pragma once

/// A superconvergent set as a list of points in floating point.

#include "cell/cell.hpp"
#include "zeros/zero_set.hpp"
#include "zones/real_map.hpp"

namespace superconv::zones {

/// The isolated points of a set in the reference element of the cell; `count` Gauss points along each curve;
/// and their products on a surface, or in the element if all of it is superconvergent.
std::vector<Vector3> set_samples(const ZeroSet& set, const PeriodicCell& cell, int count);

}  // namespace superconv::zones
