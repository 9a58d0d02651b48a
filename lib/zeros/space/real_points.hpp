#pragma once

#include "zeros/exact_point.hpp"
#include "zeros/space/ideal.hpp"
#include "zeros/space/region.hpp"

namespace superconv {

/// The real zeros in the closed region of an ideal with finitely many complex zeros, each once.
std::vector<ExactPoint> real_points(const Ideal& finite, const Region& region);

}  // namespace superconv
