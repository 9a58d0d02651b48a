#pragma once

#include "zeros/exact_point.hpp"

namespace superconv {

/// The point (x, y). A polynomial is proved to vanish there when its value is below Liouville's bound.
/// `field_degree`, if known, bounds the degree of the number field that holds both coordinates.
ExactPoint algebraic_pair(RealRoot x, RealRoot y, std::optional<long> field_degree = std::nullopt);

}  // namespace superconv
