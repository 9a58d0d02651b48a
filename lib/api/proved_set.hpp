#pragma once

/// An exact zero set as plain text and numbers, with proved digits.

#include "superconv/points.hpp"
#include "zeros/coordinate.hpp"
#include "zeros/zero_set.hpp"

namespace superconv::api {

/// Correctly rounded, with no search for a closed form.
inline ProvedNumber proved_digits(const Coordinate& value, int digits) {
  return {value.decimal(digits), value.nearest_double()};
}

/// `region` has the corners of where the set was sought. Points and lines are given with each axis stretched
/// by the root of `scale_squared`.
SuperconvergentSet proved_set(ZeroSet zeros, const std::vector<Point>& region, const PointSettings& settings,
                              const Point& scale_squared = {1, 1, 1}, int dimension = 2);

}  // namespace superconv::api
