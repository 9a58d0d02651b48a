#pragma once

#include "periodic/contour_map.hpp"
#include "report/figure/drawing.hpp"

namespace superconv {

/// The maps are of one cell and quantity. Each has a panel with axes, or one for each component of its zero
/// curves, above one legend.
Drawing contour_figure(const std::vector<ContourMap>& maps, const Quantity& quantity,
                       const std::string& title);

}  // namespace superconv
