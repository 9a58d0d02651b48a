#pragma once

#include "cell/cell.hpp"
#include "report/figure/drawing.hpp"

namespace superconv {

/// One panel for each cell, in physical coordinates, with the numbers of its vertices and elements.
Drawing draw_cells(const std::vector<PeriodicCell>& cells);

}  // namespace superconv
