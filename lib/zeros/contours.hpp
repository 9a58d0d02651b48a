#pragma once

/// The zero curves of one polynomial in a triangle or parallelogram, as polylines.

#include "support/position.hpp"
#include "zeros/exact_point.hpp"

namespace superconv {

/// A closed loop repeats its first vertex. An isolated zero has one vertex.
using Polyline = std::vector<Position>;

/// Every polyline is within `tolerance` of the zero set, and every zero within `tolerance` of a polyline.
/// Branches share a vertex where they meet. The `marks`, which must be zeros of p in the region, are
/// vertices. The zero polynomial has no curves. The polylines and the tolerance are in the
/// coordinates that `view` gives, where the tolerance is at least 10⁻¹⁰ of the region and 10⁻¹⁴ of any
/// coordinate.
std::vector<Polyline> trace_contours(const IntegerPolynomial& p, const Polygon& region, double tolerance,
                                     const std::vector<ExactPoint>& marks = {}, const AffineMap& view = {});

}  // namespace superconv
