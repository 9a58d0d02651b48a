#pragma once

#include "periodic/contour_map.hpp"
#include "report/figure/drawing.hpp"

namespace superconv {

/// A panel for each map, all of one cell and quantity, with axes and a legend.
Drawing contour_figure(const std::vector<ContourMap>& maps, const Quantity& quantity,
                       const std::string& title);

}  // namespace superconv
