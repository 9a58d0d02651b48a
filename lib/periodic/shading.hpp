#pragma once

/// The region in which a polynomial is negative, for figures.

#include "zeros/contours.hpp"

namespace superconv {

/// By the even-odd rule.
bool is_filled(const std::vector<Polyline>& rings, Position at);

/// Closed rings whose even-odd fill is that region, in the coordinates of `view`. `paths` are the
/// polynomial's zero curves as `trace_contours` gives them, and it must change sign across each.
std::vector<Polyline> negative_region(const Polynomial& p, const std::vector<Polyline>& paths,
                                      const Polygon& region, const AffineMap& view);

}  // namespace superconv
