#pragma once

/// Contours as data files. docs/formats.md describes them.

#include "periodic/contour_map.hpp"
#include "report/table.hpp"

namespace superconv {

/// function, element, path, x, y and degree, with a row for each vertex. Paths are numbered through the
/// table.
Table contour_table(const std::vector<ContourMap>& maps, const std::string& title);

/// VTK's XML PolyData, with a cell for each path.
std::string contour_vtp(const std::vector<ContourMap>& maps);

}  // namespace superconv
